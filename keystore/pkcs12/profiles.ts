import { type MacScheme, newMacScheme } from '../../providers/common/pbe/mac-scheme.js';
import { newScheme, type PbeScheme } from '../../providers/common/pbe/scheme.js';
import { SecureRandom } from '../../src/engines/secure-random.js';
import { IllegalArgumentException } from '../../src/exceptions.js';
import type { PasswordProtection } from '../../src/keystore/password-protection.js';
import { checkLimit } from '../../src/limits.js';
import { quote } from '../../src/messages.js';
import { PBEParameterSpec } from '../../src/specs/pbe.js';
import type { KeyStoreWriteOptions } from '../../src/spi/keystore.js';
import type { RandomSource } from '../../src/spi/request.js';
import { tolerate } from '../errors.js';

/** Makes a file's schemes, each with a fresh salt. */
export interface Profile {
  cipher(): PbeScheme;
  mac(): MacScheme;
}

/** JDK 17's count. */
const DEFAULT_ITERATIONS = 10_000;
const AES = 'PBEWithHmacSHA256AndAES_256';

// The legacy profile is Java's, but for 3DES in place of 40-bit RC2, which OpenSSL 3 and Node refuse.
const PROFILES = {
  default: { cipher: AES, count: DEFAULT_ITERATIONS, mac: 'HmacPBESHA256', macCount: DEFAULT_ITERATIONS },
  legacy: { cipher: 'PBEWithSHA1AndDESede', count: 50_000, mac: 'HmacPBESHA1', macCount: 100_000 },
  pbmac1: { cipher: AES, count: DEFAULT_ITERATIONS, mac: 'PBMAC1WithHmacSHA256', macCount: DEFAULT_ITERATIONS },
} as const;

/** A count past the limit would make a file that we refuse to read. */
function checkCount(iterations: number): number {
  if (!Number.isInteger(iterations) || iterations < 1) {
    throw new IllegalArgumentException('The iteration count must be a whole number, at least 1.');
  }
  checkLimit('iterations', iterations, 'The iteration count', IllegalArgumentException);
  return iterations;
}

/** The profile that the options ask for. */
export function profileOf({ profile = 'default', iterations }: KeyStoreWriteOptions): Profile {
  if (!Object.hasOwn(PROFILES, profile)) {
    throw new IllegalArgumentException(`The profile is 'default', 'legacy' or 'pbmac1', not ${quote(profile)}.`);
  }
  if (iterations !== undefined) checkCount(iterations);
  const { cipher, count, mac, macCount } = PROFILES[profile];
  return {
    cipher: () => newScheme(cipher, iterations ?? count, new SecureRandom()),
    mac: () => newMacScheme(mac, iterations ?? macCount, new SecureRandom()),
  };
}

/** A fresh scheme for one key. */
export function keyScheme(algorithm?: string | null, iterations: number = DEFAULT_ITERATIONS): PbeScheme {
  return newScheme(algorithm ?? AES, checkCount(iterations), new SecureRandom());
}

/** The scheme that a PasswordProtection asks for. Of its parameters the count is taken: a salt is never used twice. */
export function schemeFor(protection: PasswordProtection): PbeScheme {
  const params = protection.getProtectionParameters();
  if (params && !(params instanceof PBEParameterSpec)) {
    throw new IllegalArgumentException("A PasswordProtection's parameters are a PBEParameterSpec.");
  }
  return keyScheme(protection.getProtectionAlgorithm(), params?.getIterationCount());
}

/** A loaded file's scheme with a fresh salt. A lower count than ours is raised, since it would give the password away. */
export function renewed<S extends { name: string; iterations: number; renew(random: RandomSource): S }>(
  scheme: S,
  byName: (name: string, iterations: number, random: RandomSource) => S,
): S {
  const random = new SecureRandom();
  const raised =
    scheme.iterations < DEFAULT_ITERATIONS && tolerate(() => byName(scheme.name, DEFAULT_ITERATIONS, random));
  return raised || scheme.renew(random);
}
