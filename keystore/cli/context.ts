import type { Options } from './arguments/options.js';
import type { Terminal } from './io/terminal.js';

/** What a command works with. */
export interface Context {
  readonly options: Options;
  readonly terminal: Terminal;
}

/** The alias that `-alias` names, or keytool's default. */
export function aliasOf({ options }: Context): string {
  return options.get('alias') ?? 'mykey';
}

/** Prints a result as text, or as JSON under `-json`. */
export function report({ options, terminal }: Context, lines: readonly string[], json: () => object): void {
  if (options.has('json')) terminal.printJson(json());
  else terminal.print(lines);
}
