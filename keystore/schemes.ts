// How keystores use the password-based schemes: the policy, the limits and the spellings of a password.
import type { PbeScheme } from '../providers/common/pbe/scheme.js';
import type { Steps } from '../providers/common/steps.js';
import { fromLatin1 } from '../providers/pkix/text/decode.js';
import { BadPaddingException, IOException, NoSuchAlgorithmException } from '../src/exceptions.js';
import type { ProtectionScheme } from '../src/keystore/protection.js';
import { checkLimit } from '../src/limits.js';
import { reportWeak } from '../src/policy.js';
import { utf8 } from '../src/text.js';
import { toUtf16 } from './utf16.js';

/** What encryption and MAC schemes have in common. */
export interface Scheme {
  readonly name: string;
  readonly iterations: number | null;
  readonly weakness?: string;
}

/** The least that RFC 8018 4.2 recommends. */
const FEWEST_ITERATIONS = 1000;

/** A scheme as `getProtection` shows it. */
export function describeScheme({ name, iterations, weakness }: Scheme): ProtectionScheme {
  const few = iterations !== null && iterations < FEWEST_ITERATIONS;
  const reason = few ? `an iteration count of ${iterations} makes guessing the password cheap` : null;
  return { algorithm: name, iterations, weakness: weakness ?? reason };
}

/** Tells the policy of a use of a scheme. The strict one refuses a weak scheme. */
export function applyPolicy({ name, weakness }: Scheme): void {
  reportWeak('KeyStore', name, weakness, NoSuchAlgorithmException);
}

/** The key derivation that loading one file may ask for. */
export class Budget {
  #spent = 0;

  /** Call it before the work, with as much of it as is known, so that a refusal comes at once. */
  spend(costs: readonly number[]): void {
    for (const cost of costs) this.#spent += cost;
    checkLimit('totalIterations', this.#spent, "The keystore's total iteration count", IOException);
  }
}

/** The passwords that other writers may have derived from when they were given this one, the standard one first. */
export function spellings(password: string | null): (string | null)[] {
  // RFC 7292 B.1 ends a password in a zero code unit. Writers differ on whether the empty one has it.
  if (!password) return password === null ? [null, ''] : ['', null];
  // OpenSSL before 1.1 widened each byte of UTF-8, and GnuTLS normalises.
  return [...new Set([password, fromLatin1(utf8(password)), password.normalize('NFC')])];
}

/** Decrypts with the first spelling that gives a plausible result. Undefined means that the password is wrong. */
export function* decrypt(
  scheme: PbeScheme,
  password: string | null,
  data: Uint8Array,
  plausible: (plain: Uint8Array) => boolean,
): Steps<Uint8Array | undefined> {
  applyPolicy(scheme);
  const candidates = spellings(password);
  // NSS before 3.31 gave the PKCS#5 schemes the password in its PKCS#12 form.
  if (password && /Hmac|And(DES|RC2)$/.test(scheme.name)) candidates.push(fromLatin1(toUtf16(`${password}\0`)));
  for (const candidate of candidates) {
    try {
      const plain = yield* scheme.decrypt(candidate, data);
      if (plausible(plain)) return plain;
    } catch (error) {
      if (!(error instanceof BadPaddingException)) throw error;
    }
  }
  return undefined;
}

/** Encrypts. No password counts as the empty one, as in Java. */
export function* encrypt(scheme: PbeScheme, password: string | null, data: Uint8Array): Steps<Uint8Array> {
  applyPolicy(scheme);
  return yield* scheme.encrypt(password ?? '', data);
}
