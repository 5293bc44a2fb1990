import { type ExceptionClass, IllegalArgumentException } from './exceptions.js';
import { quote, suggest } from './messages.js';

/** Bounds on the work that untrusted input may ask for. Change them with `Security.setLimits`. */
export interface Limits {
  /** Bytes in a keystore, certificate or key file. */
  fileSize: number;
  /** Levels of nesting in ASN.1 and in keystore bags. */
  nestingDepth: number;
  /** Iterations of one key derivation whose count comes from encoded input. */
  iterations: number;
  /** Iterations of all the derivations in one file. */
  totalIterations: number;
  /** Bytes of memory for scrypt or Argon2. */
  kdfMemory: number;
  /** Bits in an RSA, DSA or Diffie-Hellman modulus. */
  keySize: number;
  /** Candidate certificates that one path search may try. */
  pathSteps: number;
}

/** The limits in force. */
export const limits: Limits = {
  fileSize: 64 * 2 ** 20,
  nestingDepth: 64,
  iterations: 5_000_000,
  totalIterations: 50_000_000,
  kdfMemory: 256 * 2 ** 20,
  keySize: 16_384,
  pathSteps: 1_000,
};

/** Changes all of the given limits, or none if one is invalid. */
export function setLimits(changes: Partial<Limits>): void {
  if (!changes || typeof changes !== 'object') throw new IllegalArgumentException('setLimits takes an object.');
  for (const [name, value] of Object.entries(changes)) {
    if (!Object.hasOwn(limits, name)) {
      throw new IllegalArgumentException(`There is no limit ${quote(name)}.${suggest(name, Object.keys(limits))}`);
    }
    if (typeof value !== 'number' || !(value > 0)) {
      throw new IllegalArgumentException(`The limit ${name} must be a positive number.`);
    }
  }
  Object.assign(limits, changes);
}

/** Refuses a value past a limit. `what` starts the message, as in "The MAC's iteration count". */
export function checkLimit(name: keyof Limits, value: number | bigint, what: string, Exception: ExceptionClass): void {
  if (value > limits[name]) {
    throw new Exception(
      `${what} is ${Number(value)}, past the limit of ${limits[name]}. If you trust the input, raise it with Security.setLimits({ ${name} }).`,
    );
  }
}
