// AES under a token's key. The token runs ECB, CBC and GCM, and the library builds the other modes on those.
import type { SecretKey, ServiceDefinition } from '../../src/index.js';
import { type Aead, type BlockKey, blockCipherServices, type Transform } from '../common/index.js';
import { ck, type Mechanism, toBuffer } from './binding.js';
import { returnValueOf } from './errors.js';
import { objectOf } from './keys.js';
import type { TokenObject } from './objects.js';
import type { Slot } from './slot.js';

const BLOCK = 16;

/** SoftHSM takes a longer one without complaint, and gives wrong bytes. */
const LONGEST_GCM_NONCE = 128;

/** Version 2.40 names no value for a wrong tag, so tokens differ. 3.0's own value has no name in pkcs11js. */
const WRONG_TAG = /^CKR_(ENCRYPTED_DATA_INVALID|SIGNATURE_INVALID|GENERAL_ERROR|FUNCTION_FAILED)$/;
const AEAD_DECRYPT_FAILED = 0x35;

/** One whole operation, into a new array. It takes the key, not its object, so that the key is not collected. */
function crypt(key: SecretKey, encrypt: boolean, mechanism: Mechanism, input: Uint8Array): Uint8Array {
  const object = objectOf(key) as TokenObject;
  const room = Buffer.alloc(input.length + 2 * BLOCK);
  try {
    return object.token.call(encrypt ? 'encrypt' : 'decrypt', (api, session) => {
      api[encrypt ? 'C_EncryptInit' : 'C_DecryptInit'](session, mechanism, object.handle);
      return new Uint8Array(api[encrypt ? 'C_Encrypt' : 'C_Decrypt'](session, toBuffer(input), room));
    });
  } finally {
    room.fill(0);
  }
}

function cryptInto(key: SecretKey, encrypt: boolean, mechanism: Mechanism, input: Uint8Array, out: Uint8Array): void {
  if (input.length === 0) return;
  const result = crypt(key, encrypt, mechanism, input);
  out.set(result);
  result.fill(0);
}

/** Each piece is an operation of its own, chained by its IV, so that an abandoned Cipher holds nothing on the token. */
function cbc(key: SecretKey, encrypt: boolean, iv: Uint8Array): Transform {
  const parameter = Buffer.from(iv);
  return (input, output) => {
    cryptInto(key, encrypt, { mechanism: ck('CKM_AES_CBC'), parameter }, input, output);
    if (input.length) parameter.set((encrypt ? output : input).subarray(input.length - BLOCK, input.length));
  };
}

function gcm(key: SecretKey, nonce: Uint8Array, tagLength: number): Aead {
  const mechanism = (aad: Uint8Array): Mechanism => ({
    mechanism: ck('CKM_AES_GCM'),
    parameter: {
      type: ck('CK_PARAMS_AES_GCM_v240'),
      iv: toBuffer(nonce),
      ivBits: 8 * nonce.length,
      aad: toBuffer(aad),
      tagBits: 8 * tagLength,
    },
  });
  return {
    seal: (aad, plaintext) => crypt(key, true, mechanism(aad), plaintext),
    open(aad, sealed) {
      try {
        return crypt(key, false, mechanism(aad), sealed);
      } catch (error) {
        const code = ((error as Error).cause as { code?: number } | undefined)?.code;
        if (code === AEAD_DECRYPT_FAILED || WRONG_TAG.test(returnValueOf(error) ?? '')) return undefined;
        throw error;
      }
    },
  };
}

function blockKey(slot: Slot, key: SecretKey): BlockKey {
  const ecb = (encrypt: boolean) => (blocks: Uint8Array) => {
    // One block of CBC with a zero IV is one block of ECB, which some tokens switch off.
    if (slot.offers('CKM_AES_ECB')) return cryptInto(key, encrypt, { mechanism: ck('CKM_AES_ECB') }, blocks, blocks);
    for (let at = 0; at < blocks.length; at += BLOCK) {
      const block = blocks.subarray(at, at + BLOCK);
      cbc(key, encrypt, new Uint8Array(BLOCK))(block.slice(), block);
    }
  };
  return {
    encrypt: ecb(true),
    decrypt: ecb(false),
    mode: (mode, encrypt, iv) => (mode === 'CBC' && slot.offers('CKM_AES_CBC') ? cbc(key, encrypt, iv) : undefined),
    gcm: (nonce, tagLength) =>
      slot.offers('CKM_AES_GCM') && nonce.length <= LONGEST_GCM_NONCE ? gcm(key, nonce, tagLength) : undefined,
  };
}

/** The ciphers and the MAC over the token's AES keys. They decline a key whose bytes can be read. */
export function aesServices(slot: Slot): ServiceDefinition[] {
  if (!slot.offers('CKM_AES_ECB') && !slot.offers('CKM_AES_CBC')) return [];
  return blockCipherServices({
    name: 'AES',
    blockSize: BLOCK,
    keySizes: [16, 24, 32],
    keyAlgorithms: ['AES'],
    withKey: () => undefined,
    withUnreadableKey: (key) => slot.own(key) && blockKey(slot, key),
  }).filter(({ type }) => type !== 'KeyGenerator');
}
