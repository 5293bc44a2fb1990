import { EncryptedPrivateKeyInfo } from '../../providers/common/pbe/encrypted-private-key-info.js';
import * as pkix from '../../providers/pkix/index.js';
import { concatBytes } from '../../src/bytes.js';
import * as core from '../../src/index.js';
import type { VectorCase } from '../case.js';
import { abridge, isUnsupported, Mismatch } from '../verdicts.js';
import { fromToken, parseStep, type Script, toToken } from './script.js';

type Members = Record<string, unknown>;

/** What the two languages cannot say in the same words. Replay.java has the same methods. */
const HELPERS = {
  /** Feeds an engine in slices that end at `cuts`, and returns all that a cipher puts out. */
  feed(engine: core.Cipher | core.Mac, data: Uint8Array, ...cuts: number[]): Uint8Array | null {
    const ends = [0, ...cuts.map((cut) => Math.min(cut, data.length))];
    const outputs = ends.slice(1).map((end, i) => engine.update(data.subarray(ends[i], end)));
    const rest = data.subarray(ends.at(-1));
    if (engine instanceof core.Cipher) return concatBytes([...(outputs as Uint8Array[]), engine.doFinal(rest)]);
    engine.update(rest);
    return null;
  },
  flip: (data: Uint8Array, index: number): Uint8Array =>
    data.map((byte, i) => (i === index % data.length ? byte ^ 1 : byte)),
  length: (data: Uint8Array): number => data.length,
  bitLength: (value: bigint): number => value.toString(2).length,
  draw(random: core.SecureRandom, length: number): Uint8Array {
    const bytes = new Uint8Array(length);
    random.nextBytes(bytes);
    return bytes;
  },
  only: (items: unknown[]): unknown => (items.length === 1 ? items[0] : null),
  list: (...items: unknown[]): unknown[] => items,
  set: (...items: unknown[]): Set<unknown> => new Set(items),
  date: (seconds: number): Date => new Date(1000 * seconds),
  store: (store: core.KeyStore, password: string): Uint8Array => store.store(password),
};

const CLASSES: Members = { ...core, ...pkix, EncryptedPrivateKeyInfo, Script: HELPERS };

function named(name: string): unknown {
  if (!Object.hasOwn(CLASSES, name)) throw new Mismatch(`There is no class ${name}.`);
  return CLASSES[name];
}

function invoke(target: unknown, method: string, args: unknown[]): unknown {
  if (method === 'new') return Reflect.construct(target as new () => unknown, args);
  if (method.startsWith('.')) return (target as Members)[method.slice(1)];
  return Reflect.apply((target as Members)[method] as () => unknown, target, args);
}

/**
 * Runs a script, and returns its steps with this side's results. With `adopt`, a random step passes on the result that
 * it came with. An error that means "not offered" is thrown, unless it is what the script expects of the
 * installed providers.
 */
export function replay(script: Script, provider: core.Provider | undefined, adopt: boolean): string[] {
  const values: unknown[] = [];
  const steps: string[] = [];
  const evaluate = (token: string): unknown =>
    token[0] === '$' ? values[Number(token.slice(1))] : token[0] === '@' ? named(token.slice(1)) : fromToken(token);

  for (const line of script.steps) {
    const { call, random, result } = parseStep(line);
    const [target, method, ...tokens] = call;
    const done = (outcome: string): number => steps.push([...call, random ? '~' : '=', outcome].join(' '));
    const args = tokens.map(evaluate);
    if (provider && method === 'getInstance' && target === script.type) args.push(provider);
    try {
      const value = invoke(target[0] === '$' ? evaluate(target) : named(target), method, args);
      values.push(adopt && random && result && !'*!'.includes(result[0]) ? fromToken(result) : value);
      done(toToken(value));
    } catch (error) {
      if (!(error instanceof core.JcaException)) throw error;
      if (isUnsupported(error) && (provider || (result !== undefined && result !== `!${error.name}`))) throw error;
      done(`!${error.name}`);
      return result === undefined || result === `!${error.name}` ? steps : [...steps, error.message];
    }
  }
  return steps;
}

/** Fails at the first step whose results differ, apart from the values of random steps. */
export function compareSteps(actual: readonly string[], expected: readonly string[]): void {
  for (const [index, line] of expected.entries()) {
    const { call, random, result = '' } = parseStep(line);
    const other = parseStep(actual[index] ?? '=').result ?? 'nothing';
    if (other === result || (random && other[0] === result[0] && result[0] !== '!')) continue;
    const detail = other[0] === '!' && actual.length === index + 2 ? ` (${actual[index + 1]})` : '';
    throw new Mismatch(
      `Step ${index}, ${call.map(abridge).join(' ')}, gave ${abridge(other)}${detail}, expected ${abridge(result)}.`,
    );
  }
}

/** Cases from scripts with Java's results. Each reads what Java made, and then what it made itself. */
export function* scriptCases(scripts: Iterable<Script>): Generator<VectorCase> {
  let number = 0;
  for (const script of scripts) {
    const check = (provider: core.Provider | undefined): void => {
      compareSteps(replay(script, provider, true), script.steps);
      if (script.steps.some((line) => parseStep(line).random))
        compareSteps(replay(script, provider, false), script.steps);
    };
    yield {
      algorithm: script.type === 'Cipher' ? script.algorithm : `${script.type}.${script.algorithm}`,
      id: `script ${++number}`,
      check,
    };
  }
}
