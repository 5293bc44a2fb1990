import type { Script } from './script.js';

/** Scripts as they are shipped. In a step, `&n` stands for `values[n]`, so that a key is written once. */
export interface Archive {
  readonly values: readonly string[];
  readonly scripts: readonly Script[];
}

const LONG_VALUE = /(?<= )[#N][\da-f]{40,}/g;

/** Shortens scripts for shipping. */
export function pack(scripts: readonly Script[]): Archive {
  const seen = new Set<string>();
  const repeated = new Map<string, string>();
  for (const value of scripts.flatMap(({ steps }) => steps.flatMap((step) => step.match(LONG_VALUE) ?? []))) {
    if (seen.has(value) && !repeated.has(value)) repeated.set(value, `&${repeated.size}`);
    seen.add(value);
  }
  const shorten = (step: string): string => step.replace(LONG_VALUE, (value) => repeated.get(value) ?? value);
  return {
    values: [...repeated.keys()],
    scripts: scripts.map((script) => ({ ...script, steps: script.steps.map(shorten) })),
  };
}

/** The scripts that `pack` was given. */
export function unpack({ values, scripts }: Archive): Script[] {
  const restore = (step: string): string => step.replace(/&(\d+)/g, (_, index: string) => values[Number(index)]);
  return scripts.map((script) => ({ ...script, steps: script.steps.map(restore) }));
}
