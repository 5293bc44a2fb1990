import { AES } from '../common/cipher/aes-services.js';
import { threeKeys } from '../common/cipher/des-keys.js';
import { DESEDE } from '../common/cipher/des-services.js';
import type { Aead, BlockCipher, BlockKey, FastMode, Transform } from '../common/cipher/primitives.js';
import { hasCipher, opensslAead, opensslTransform } from './openssl-cipher.js';

/** OpenSSL 3 refuses a longer one. */
const LONGEST_GCM_NONCE = 128;

/** A key for the OpenSSL ciphers whose names start with `family`, such as `aes-128`. */
class OpensslKey implements BlockKey {
  readonly #family: string;
  readonly #key: Uint8Array;
  #encryption: Transform | undefined;
  #decryption: Transform | undefined;

  constructor(family: string, key: Uint8Array) {
    this.#family = family;
    this.#key = key;
  }

  // Node reads a slice before it is written back, so these transforms can work in place.
  encrypt(blocks: Uint8Array): void {
    this.#encryption ??= opensslTransform(`${this.#family}-ecb`, this.#key, true, null);
    this.#encryption(blocks, blocks);
  }

  decrypt(blocks: Uint8Array): void {
    this.#decryption ??= opensslTransform(`${this.#family}-ecb`, this.#key, false, null);
    this.#decryption(blocks, blocks);
  }

  mode(mode: FastMode, encrypt: boolean, iv: Uint8Array): Transform | undefined {
    const name = `${this.#family}-${mode.toLowerCase()}`;
    return hasCipher(name) ? opensslTransform(name, this.#key, encrypt, mode === 'ECB' ? null : iv) : undefined;
  }

  gcm(nonce: Uint8Array, tagLength: number): Aead | undefined {
    const name = `${this.#family}-gcm`;
    const able = hasCipher(name) && nonce.length <= LONGEST_GCM_NONCE;
    return able ? opensslAead(name, this.#key, nonce, tagLength) : undefined;
  }
}

function opensslKey(family: string, key: Uint8Array): BlockKey | undefined {
  return hasCipher(`${family}-ecb`) ? new OpensslKey(family, key) : undefined;
}

/** AES on OpenSSL. */
export const nodeAes: BlockCipher = { ...AES, withKey: (key) => opensslKey(`aes-${8 * key.length}`, key) };

/** Camellia or ARIA on OpenSSL. As in Bouncy Castle, a key may carry any label, and a new one has 256 bits. */
export function wideCipher(name: string): BlockCipher {
  const withKey = (key: Uint8Array): BlockKey | undefined => opensslKey(`${name.toLowerCase()}-${8 * key.length}`, key);
  return { name, blockSize: 16, keySizes: AES.keySizes, withKey };
}

/** DESede on OpenSSL. */
export const nodeDesEde: BlockCipher = { ...DESEDE, withKey: (key) => opensslKey('des-ede3', threeKeys(key)) };
