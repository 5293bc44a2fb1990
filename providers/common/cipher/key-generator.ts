import { InvalidAlgorithmParameterException, InvalidParameterException } from '../../../src/exceptions.js';
import type { SecretKey } from '../../../src/keys/key.js';
import { takeSecretKey } from '../../../src/keys/secret-key-spec.js';
import type { GeneratorSpi } from '../../../src/spi/algorithms.js';
import type { RandomSource } from '../../../src/spi/request.js';
import { randomBytes } from '../random/draw.js';
import type { KeyRules } from './primitives.js';
import { listSizes } from './sizes.js';

/** The sizes that a KeyGenerator takes, and how it makes a key. */
export interface KeyRecipe {
  readonly defaultBits: number;
  /** Every allowed size, in ascending order. */
  readonly bits: readonly number[];
  /** Without it, a key is the generator's next bytes, as in Java. */
  readonly draw?: (bits: number, random: RandomSource) => Uint8Array;
}

/** The recipe that makes a key of any length that the rules allow. */
export function recipeOf({ keySizes, defaultKeySize = Math.max(...keySizes) }: KeyRules): KeyRecipe {
  return { defaultBits: 8 * defaultKeySize, bits: keySizes.map((size) => 8 * size) };
}

/** A KeyGenerator whose keys are labelled `name`. */
export function keyGenerator(name: string, { defaultBits, bits, draw }: KeyRecipe): GeneratorSpi<SecretKey> {
  return {
    init({ size, params, random }) {
      if (params) throw new InvalidAlgorithmParameterException(`The ${name} KeyGenerator takes a size, not a spec.`);
      const wanted = size ?? defaultBits;
      if (!bits.includes(wanted)) {
        const steps = bits.length > 5 && bits.every((each, i) => each === bits[0] + 8 * i);
        const allowed = steps ? `${bits[0]} to ${bits.at(-1)} bits in steps of 8` : `${listSizes(bits)} bits`;
        throw new InvalidParameterException(`${name} keys have ${allowed}, got ${wanted}.`);
      }
      return { run: () => takeSecretKey(draw?.(wanted, random) ?? randomBytes(random, Math.ceil(wanted / 8)), name) };
    },
  };
}
