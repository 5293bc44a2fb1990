import { InvalidKeyException, InvalidKeySpecException } from '../../../src/exceptions.js';
import type { Key, SecretKey } from '../../../src/keys/key.js';
import { PBEKey } from '../../../src/keys/pbe-key.js';
import { typeName } from '../../../src/messages.js';
import { PBEKeySpec } from '../../../src/specs/pbe.js';
import type { SecretKeyFactorySpi } from '../../../src/spi/algorithms.js';
import { runSteps, type Steps, stepsTask } from '../steps.js';
import { DerivedKey, type KeyOrigin } from './derived-key.js';

/** A PBEKeySpec that has all four of its parts. */
export interface Derivation extends KeyOrigin {
  readonly salt: Uint8Array;
  /** In bytes. As in Java, bits round down. */
  readonly length: number;
}

function readFullSpec(algorithm: string, spec: unknown): Derivation {
  const needs = `${algorithm} needs new PBEKeySpec(password, salt, iterationCount, keyLength)`;
  if (!(spec instanceof PBEKeySpec)) throw new InvalidKeySpecException(`${needs}, got ${typeName(spec)}.`);
  const salt = spec.getSalt();
  if (!salt || !spec.getKeyLength()) {
    throw new InvalidKeySpecException(`${needs}, but the ${salt ? 'key length' : 'salt'} is missing.`);
  }
  return { password: spec.getPassword(), salt, iterations: spec.getIterationCount(), length: spec.getKeyLength() >> 3 };
}

/** A factory that derives a key from a whole PBEKeySpec. `threaded` is as in `Hash`. */
export function passwordFactory(
  algorithm: string,
  derive: (request: Derivation) => Steps<Uint8Array>,
  threaded = false,
): SecretKeyFactorySpi {
  function* generate(request: Derivation): Steps<SecretKey> {
    return new DerivedKey(algorithm, yield* derive(request), request);
  }
  const specOf = (key: Key): PBEKeySpec | undefined => {
    if (!(key instanceof PBEKey)) return undefined;
    const [salt, bytes] = [key.getSalt(), key.getEncoded()];
    if (!salt?.length || !bytes?.length || key.getIterationCount() < 1) return undefined;
    return new PBEKeySpec(key.getPassword(), salt, key.getIterationCount(), 8 * bytes.length);
  };
  return {
    generateSecret(spec) {
      const request = readFullSpec(algorithm, spec);
      return stepsTask(() => generate(request), !threaded);
    },
    getKeySpec(key, type) {
      const spec = specOf(key);
      if (spec && type === PBEKeySpec) return spec;
      throw new InvalidKeySpecException(`${algorithm} turns only a derived PBEKey into a PBEKeySpec.`);
    },
    translateKey(key) {
      const spec = key.getAlgorithm().toUpperCase() === algorithm.toUpperCase() ? specOf(key) : undefined;
      if (!spec) throw new InvalidKeyException(`Expected a PBEKey of ${algorithm}, not this ${key}.`);
      return key instanceof DerivedKey ? key : runSteps(generate(readFullSpec(algorithm, spec)));
    },
  };
}
