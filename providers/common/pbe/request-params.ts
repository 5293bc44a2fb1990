// How the JDK's password-based ciphers and MACs settle on a salt and a count.
import { equalBytes } from '../../../src/bytes.js';
import { InvalidAlgorithmParameterException } from '../../../src/exceptions.js';
import type { Key } from '../../../src/keys/key.js';
import { PBEKey } from '../../../src/keys/pbe-key.js';
import { PBEParameterSpec } from '../../../src/specs/pbe.js';
import type { CipherRequest } from '../../../src/spi/cipher.js';
import type { InitRequest } from '../../../src/spi/request.js';
import { wrongParams } from '../parameter-checks.js';
import { randomBytes } from '../random/draw.js';

const SHORTEST_SALT = 8;

/** The salt and count that a key brings along, if it has both. */
export function paramsInKey(key: Key): PBEParameterSpec | undefined {
  const salt = key instanceof PBEKey && key.getIterationCount() > 0 && key.getSalt();
  return salt ? new PBEParameterSpec(salt, (key as PBEKey).getIterationCount()) : undefined;
}

/** The request's own parameters, if any. */
export function givenParams(algorithm: string, { params }: InitRequest): PBEParameterSpec | undefined {
  if (!params || params instanceof PBEParameterSpec) return params ?? undefined;
  throw wrongParams(algorithm, 'a PBEParameterSpec', params);
}

/** The parameters of the request or of its key, which must agree if both have some. */
export function agreedParams(algorithm: string, request: InitRequest): PBEParameterSpec | undefined {
  const [given, held] = [givenParams(algorithm, request), paramsInKey(request.key)];
  if (
    given &&
    held &&
    !(equalBytes(given.getSalt(), held.getSalt()) && given.getIterationCount() === held.getIterationCount())
  ) {
    throw new InvalidAlgorithmParameterException('The key and the parameters differ in their salt or iteration count.');
  }
  return given ?? held;
}

/** The error for a request that cannot do without parameters. */
export function missingParams(algorithm: string): InvalidAlgorithmParameterException {
  return new InvalidAlgorithmParameterException(
    `${algorithm} needs the salt and iteration count. Pass a PBEParameterSpec to init.`,
  );
}

/** A random salt for an encryption that was given none. Decryption cannot do without. */
export function generateParams(
  algorithm: string,
  request: CipherRequest,
  saltLength: number,
  count: number,
): PBEParameterSpec {
  if (!request.encrypt) throw missingParams(algorithm);
  return new PBEParameterSpec(randomBytes(request.random, saltLength), count);
}

/** Checks a salt and count as the JDK does. With `exact`, the salt may be no longer than 8 bytes either. */
export function checkParams(algorithm: string, params: PBEParameterSpec, exact = false): PBEParameterSpec {
  const { length } = params.getSalt();
  if (length < SHORTEST_SALT || (exact && length > SHORTEST_SALT)) {
    throw new InvalidAlgorithmParameterException(
      `${algorithm} needs a salt of ${exact ? 'exactly' : 'at least'} ${SHORTEST_SALT} bytes, got ${length}.`,
    );
  }
  if (params.getIterationCount() < 1) {
    throw new InvalidAlgorithmParameterException(`${algorithm} needs an iteration count of 1 or more.`);
  }
  return params;
}
