// How DES and DESede keys are made: at random, and from specs.
import { type ExceptionClass, InvalidKeyException, InvalidKeySpecException } from '../../../src/exceptions.js';
import { type Key, SecretKey } from '../../../src/keys/key.js';
import { SecretKeySpec, takeSecretKey } from '../../../src/keys/secret-key-spec.js';
import { typeName } from '../../../src/messages.js';
import type { DESedeKeySpec, DESKeySpec } from '../../../src/specs/des.js';
import { isInstance } from '../../../src/specs/spec.js';
import type { SecretKeyFactorySpi } from '../../../src/spi/algorithms.js';
import { randomBytes } from '../random/draw.js';
import { hasLabel } from './inputs.js';
import type { KeyRecipe } from './key-generator.js';
import type { KeyRules } from './primitives.js';
import { listSizes } from './sizes.js';

/** A DESede key as its three parts. */
export function threeKeys(key: Uint8Array): Uint8Array {
  const parts = new Uint8Array(24);
  for (let i = 0; i < parts.length; i++) parts[i] = key[i % key.length];
  return parts;
}

/** Gives each byte odd parity through its lowest bit, in place (FIPS 46-3). */
export function setParity(key: Uint8Array): Uint8Array {
  key.forEach((byte, i) => {
    let fold = byte ^ (byte >> 4);
    fold ^= fold >> 2;
    key[i] ^= ~(fold ^ (fold >> 1)) & 1;
  });
  return key;
}

/** The DES KeyGenerator. Its size leaves out the parity bits. */
export const DES_KEYS: KeyRecipe = {
  defaultBits: 56,
  bits: [56],
  draw: (_, random) => setParity(randomBytes(random, 8)),
};

/** The DESede KeyGenerator, for two keys or three. */
export const DESEDE_KEYS: KeyRecipe = {
  defaultBits: 168,
  bits: [112, 168],
  draw: (bits, random) => threeKeys(setParity(randomBytes(random, bits / 7))),
};

/** The SecretKeyFactory of DES or DESede. As in Java, it cuts a longer key short and sets the parity bits. */
export function desKeyFactory(rules: KeyRules, Spec: typeof DESKeySpec | typeof DESedeKeySpec): SecretKeyFactorySpi {
  const { name, keySizes } = rules;
  const length = Math.max(...keySizes);
  const specOf = (key: Key, Exception: ExceptionClass): DESKeySpec | DESedeKeySpec => {
    const bytes = key.getEncoded();
    if (!bytes || (bytes.length < length && !keySizes.includes(bytes.length))) {
      throw new Exception(`${name} needs a key of ${listSizes(keySizes)} bytes, got ${bytes?.length ?? 'none'}.`);
    }
    return new Spec(bytes.length < length ? threeKeys(bytes) : bytes);
  };
  const ownSpecOf = (key: Key, Exception: ExceptionClass): DESKeySpec | DESedeKeySpec => {
    if (key instanceof SecretKey && hasLabel(rules, key)) return specOf(key, Exception);
    throw new Exception(`The ${name} factory takes a ${name} secret key, not this ${key}.`);
  };
  const keyOf = (spec: DESKeySpec | DESedeKeySpec): SecretKey => takeSecretKey(setParity(spec.getKey()), name);
  return {
    generateSecret(material) {
      const spec = material instanceof SecretKeySpec ? specOf(material, InvalidKeySpecException) : material;
      if (spec instanceof Spec) return { run: () => keyOf(spec) };
      throw new InvalidKeySpecException(`The ${name} factory takes a ${name}KeySpec, got ${typeName(spec)}.`);
    },
    getKeySpec(key, type) {
      const spec = ownSpecOf(key, InvalidKeySpecException);
      if (isInstance(spec, type)) return spec;
      throw new InvalidKeySpecException(`The ${name} factory gives a ${name}KeySpec, not a ${typeName(type)}.`);
    },
    translateKey: (key) => keyOf(ownSpecOf(key, InvalidKeyException)),
  };
}
