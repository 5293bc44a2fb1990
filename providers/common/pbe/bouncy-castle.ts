// Bouncy Castle's password-based ciphers, which Jasypt and Android programs use. They share the JDK's derivations, but
// take any salt, give the empty password no bytes, and let a factory derive the key.
import { IvParameterSpec } from '../../../src/specs/iv.js';
import { PBEParameterSpec } from '../../../src/specs/pbe.js';
import type { SecretKeyFactorySpi } from '../../../src/spi/algorithms.js';
import type { CipherRequest, CipherSession } from '../../../src/spi/cipher.js';
import { setParity } from '../cipher/des-keys.js';
import { ivOf } from '../cipher/inputs.js';
import { DerivedKey } from '../kdf/derived-key.js';
import { bmpPassword } from '../kdf/pkcs12.js';
import type { Parts } from '../parts.js';
import { stepsTask } from '../steps.js';
import { lowBytes, passwordKeyFactory, passwordOf, requireKeySpec } from './password-keys.js';
import { recipeSession } from './recipe-session.js';
import { deriveKeying, ivLengthOf, type Password, type Recipe } from './recipes.js';
import { givenParams, missingParams, paramsInKey } from './request-params.js';

/** Its own names for the recipes that the JDK also has, where they differ. */
export const OWN_NAMES: Readonly<Record<string, string>> = {
  PBEWithSHA1AndDESede: 'PBEWithSHAAnd3-KeyTripleDES-CBC',
  PBEWithSHA1AndRC2_40: 'PBEWithSHAAnd40BitRC2-CBC',
  PBEWithSHA1AndRC2_128: 'PBEWithSHAAnd128BitRC2-CBC',
  PBEWithSHA1AndRC4_40: 'PBEWithSHAAnd40BitRC4',
  PBEWithSHA1AndRC4_128: 'PBEWithSHAAnd128BitRC4',
};

/** The other spellings of one of its names. */
export function spellingsOf(name: string): string[] {
  const variations: [RegExp, string][] = [
    [/SHAAnd/, 'SHA1And'],
    [/SHA(1|256)(?=And.*AES)/, 'SHA-$1'],
    [/-CBC-BC/, '-BC'],
    [/KeyTripleDES/, 'KeyDESede'],
    [/And(DES|RC2)$/, '$&-CBC'],
    [/3-KeyTripleDES-CBC/, '3KeyTripleDES'],
  ];
  const all = variations.reduce(
    (names, [pattern, other]) => names.flatMap((each) => [each, each.replace(pattern, other)]),
    [name],
  );
  return [...new Set(all)].slice(1);
}

const encodings = (text: string): Password => ({ text: text || null, bytes: lowBytes(text) });

/** Its factory: without a salt the key is the password, and with one it is the derived cipher key. */
export function bouncyCastleFactory(parts: Parts, name: string, recipe: Recipe): SecretKeyFactorySpi {
  return {
    ...passwordKeyFactory(name, false),
    generateSecret(material) {
      const spec = requireKeySpec(name, material);
      const origin = { password: spec.getPassword(), salt: spec.getSalt(), iterations: spec.getIterationCount() };
      const password = encodings(origin.password);
      return stepsTask(function* () {
        if (!origin.salt)
          return new DerivedKey(name, recipe.kdf === 'pkcs12' ? bmpPassword(password.text) : password.bytes, origin);
        const { key } = yield* deriveKeying(recipe, parts.hash(recipe.hash), password, origin.salt, origin.iterations);
        return new DerivedKey(name, recipe.cipher.startsWith('DES') ? setParity(key) : key, origin);
      });
    },
  };
}

/** Its cipher's `init`. A key's own salt wins over the parameters', and a bare IV replaces the derived one. */
export function initBouncyCastle(
  parts: Parts,
  name: string,
  recipe: Recipe,
  request: CipherRequest,
): CipherSession | undefined {
  const password = passwordOf(name, request.key, true);
  const held = paramsInKey(request.key);
  const bareIv = held && request.params instanceof IvParameterSpec;
  const given = bareIv ? undefined : givenParams(name, request);
  const chosen = held ?? given;
  if (!chosen) throw missingParams(name);
  const params = new PBEParameterSpec(chosen.getSalt(), Math.max(1, chosen.getIterationCount()));
  const ivLength = ivLengthOf(recipe);
  const iv = bareIv && ivLength ? new IvParameterSpec(ivOf(name, request, ivLength)) : undefined;
  return (
    password &&
    recipeSession(parts, recipe, { name, password: encodings(password.text), params, encrypt: request.encrypt, iv })
  );
}
