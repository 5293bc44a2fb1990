import { fromHex, toHex } from '../../src/text.js';

/**
 * Calls that run alike on the JDK and here, since the names are the same. A step is a line of tokens:
 *
 *     TARGET METHOD ARGUMENT... MARK [RESULT]
 *
 * The target is `$n`, the value of step n, or a class. The method `new` constructs, `.NAME` reads a constant, and the
 * class `Script` holds a few helpers. The mark is `=` if every run must give the same result, or `~` if it is random.
 * A random step that already has a result passes that on in place of its own: one side makes, and the other reads.
 *
 * Values: `#hex` bytes, `'text` (URL-encoded), `Nhex` bigint, a decimal number, `@Class`, `true`, `false`, `null`.
 * A result may also be `*` for an object or nothing, or `!Name` for an exception, which ends the script.
 */
export interface Script {
  /** The engine whose `getInstance` calls go to the provider under test. */
  readonly type: string;
  readonly algorithm: string;
  /** The Java provider that serves that engine, if it is not one of the JDK's. */
  readonly javaProvider?: string;
  readonly steps: readonly string[];
}

/** A step's parts. */
export interface Step {
  readonly call: readonly string[];
  readonly random: boolean;
  readonly result: string | undefined;
}

/** Splits a step. */
export function parseStep(line: string): Step {
  const tokens = line.split(' ');
  const mark = tokens.findIndex((token) => token === '=' || token === '~');
  return { call: tokens.slice(0, mark), random: tokens[mark] === '~', result: tokens[mark + 1] };
}

/** The token for a value. */
export function toToken(value: unknown): string {
  if (value instanceof Uint8Array) return `#${toHex(value)}`;
  if (typeof value === 'string') return `'${encodeURIComponent(value)}`;
  if (typeof value === 'bigint') return `N${value.toString(16)}`;
  return value === null || typeof value === 'number' || typeof value === 'boolean' ? String(value) : '*';
}

/** The value of a token that is not a reference or a class. */
export function fromToken(token: string): unknown {
  const body = token.slice(1);
  if (token[0] === '#') return fromHex(body);
  if (token[0] === "'") return decodeURIComponent(body);
  if (token[0] === 'N') return body[0] === '-' ? -BigInt(`0x${body.slice(1)}`) : BigInt(`0x${body}`);
  return JSON.parse(token);
}
