// The checks that every symmetric cipher makes of its transformation, key and IV.

import {
  InvalidAlgorithmParameterException,
  InvalidKeyException,
  NoSuchAlgorithmException,
  NoSuchPaddingException,
} from '../../../src/exceptions.js';
import { type Key, SecretKey } from '../../../src/keys/key.js';
import { quote } from '../../../src/messages.js';
import { IvParameterSpec } from '../../../src/specs/iv.js';
import type { CipherRequest, CipherVariant } from '../../../src/spi/cipher.js';
import { wrongParams } from '../parameter-checks.js';
import { randomBytes } from '../random/draw.js';
import type { BlockCipher, BlockKey, KeyRules } from './primitives.js';
import { listSizes } from './sizes.js';

/** For a cipher with one mode and padding, refuses a transformation that names others. */
export function requireVariant(name: string, variant: CipherVariant, mode: string, padding = 'NoPadding'): void {
  if (variant.mode && variant.mode !== mode.toUpperCase()) {
    throw new NoSuchAlgorithmException(`${name} has only the mode ${mode}.`);
  }
  if (variant.padding && variant.padding !== padding.toUpperCase()) {
    throw new NoSuchPaddingException(`${name} takes only ${padding}.`);
  }
}

/** True if the key carries one of the labels that the rules allow. */
export function hasLabel({ keyAlgorithms }: KeyRules, key: Key): boolean {
  const label = key.getAlgorithm();
  return keyAlgorithms?.some((each) => each === label || each.toUpperCase() === label.toUpperCase()) ?? true;
}

/** Refuses a public or private key. */
export function requireSecretKey(name: string, key: Key): SecretKey {
  if (key instanceof SecretKey) return key;
  throw new InvalidKeyException(`${name} needs a secret key, not this ${key}.`);
}

/** A checked copy of a key's bytes, or undefined if they cannot be read. */
export function keyBytes(rules: KeyRules, key: Key): Uint8Array | undefined {
  const { name, keySizes } = rules;
  requireSecretKey(name, key);
  if (!hasLabel(rules, key)) {
    throw new InvalidKeyException(
      `${name} needs a key labelled ${name}, not ${quote(key.getAlgorithm())}. Relabel it with new SecretKeySpec(key.getEncoded(), '${name}').`,
    );
  }
  const bytes = key.getEncoded();
  if (!bytes || keySizes.includes(bytes.length)) return bytes ?? undefined;
  throw new InvalidKeyException(
    `${name} needs a key of ${listSizes(keySizes)} bytes, got ${bytes.length}. To derive one from a password, use PBKDF2WithHmacSHA256.`,
  );
}

/** The cipher under a checked key, or undefined if it declines the key. */
export function blockKeyOf(cipher: BlockCipher, key: Key): BlockKey | undefined {
  const bytes = keyBytes(cipher, key);
  return bytes ? cipher.withKey(bytes) : cipher.withUnreadableKey?.(key as SecretKey);
}

/** A random IV for an encryption that was given none. Decryption cannot do without. */
export function generateIv(name: string, { encrypt, random }: CipherRequest, length: number): Uint8Array {
  if (encrypt) return randomBytes(random, length);
  throw new InvalidAlgorithmParameterException(`To decrypt, ${name} needs the IV that encrypted. Pass it to init.`);
}

/** The request's IvParameterSpec, checked, or a generated IV. */
export function ivOf(name: string, request: CipherRequest, length: number): Uint8Array {
  const { params } = request;
  if (!params) return generateIv(name, request, length);
  if (!(params instanceof IvParameterSpec)) throw wrongParams(name, 'an IvParameterSpec', params);
  const iv = params.getIV();
  if (iv.length === length) return iv;
  throw new InvalidAlgorithmParameterException(`${name} needs an IV of ${length} bytes, got ${iv.length}.`);
}
