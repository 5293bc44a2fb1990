import { equalBytes } from '../src/bytes.js';
import { wasDeclined } from '../src/engines/choice.js';
import {
  CertificateException,
  type ExceptionClass,
  KeyStoreException,
  NoSuchAlgorithmException,
  NoSuchPaddingException,
} from '../src/exceptions.js';
import { toHex } from '../src/text.js';

/** The provider makes no claim to handle the case. */
class Unsupported extends Error {}

/** The provider gave a wrong answer. */
export class Mismatch extends Error {}

/** True if an error means "not offered" rather than "wrong": a missing name, or a request that was declined. */
export function isUnsupported(error: unknown): boolean {
  // As in Java, these two engines wrap a missing type in an exception of their own.
  const wrapped = error instanceof KeyStoreException || error instanceof CertificateException;
  const missing =
    (wrapped ? error.cause : error) instanceof NoSuchAlgorithmException || error instanceof NoSuchPaddingException;
  return missing || error instanceof Unsupported || wasDeclined(error);
}

/** Shortens a long value for a report. */
export function abridge(text: string): string {
  return text.length > 72 ? `${text.slice(0, 48)}…${text.slice(-16)}` : text;
}

/** Fails unless the bytes are the expected ones. */
export function expectBytes(what: string, actual: Uint8Array | null, expected: Uint8Array): void {
  if (actual && equalBytes(actual, expected)) return;
  throw new Mismatch(`${what} is ${actual && abridge(toHex(actual))}, expected ${abridge(toHex(expected))}.`);
}

/** Fails unless `attempt` gives the expected verdict. Throwing one of `refusals` counts as a verdict of false. */
export function expectVerdict(valid: boolean, refusals: readonly ExceptionClass[], attempt: () => boolean): void {
  let accepted = false;
  try {
    accepted = attempt();
  } catch (error) {
    if (valid || isUnsupported(error) || !refusals.some((type) => error instanceof type)) throw error;
  }
  if (accepted !== valid) throw new Mismatch(valid ? 'A valid case was rejected.' : 'An invalid case was accepted.');
}

/** Runs a step that is outside what Java promises, if `applies`. A provider may then refuse it with `Exception`. */
export function optional<T>(applies: boolean, reason: string, Exception: ExceptionClass, step: () => T): T {
  try {
    return step();
  } catch (error) {
    throw applies && error instanceof Exception ? new Unsupported(reason) : error;
  }
}
