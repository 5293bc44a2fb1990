import type { IvParameterSpec } from '../../../src/specs/iv.js';
import type { PBEParameterSpec } from '../../../src/specs/pbe.js';
import type { CipherSession } from '../../../src/spi/cipher.js';
import { startCipher } from '../cipher/inner-cipher.js';
import type { Parts } from '../parts.js';
import { deferredCipher } from './deferred.js';
import { deriveKeying, type Password, type Recipe, variantOf } from './recipes.js';

/** A checked request for a recipe's cipher. */
export interface RecipeRequest {
  /** The name of its rows. */
  readonly name: string;
  readonly password: Password;
  readonly params: PBEParameterSpec;
  readonly encrypt: boolean;
  /** Replaces the derived IV. */
  readonly iv?: IvParameterSpec;
}

/** A recipe's cipher under a password. */
export function recipeSession(
  parts: Parts,
  recipe: Recipe,
  { name, password, params, encrypt, iv }: RecipeRequest,
): CipherSession {
  const [hash, spi] = [parts.hash(recipe.hash), parts.cipher(recipe.cipher, variantOf(recipe))];
  return deferredCipher({ params, paramsAlgorithm: name, iv: iv?.getIV() }, function* () {
    const keying = yield* deriveKeying(recipe, hash, password, params.getSalt(), params.getIterationCount());
    return startCipher(spi, { ...keying, params: iv ?? keying.params }, encrypt);
  });
}
