import {
  AEADBadTagException,
  BadPaddingException,
  IllegalBlockSizeException,
  InvalidAlgorithmParameterException,
} from '../../src/exceptions.js';
import { IvParameterSpec } from '../../src/specs/iv.js';
import type { CipherRequest, CipherSession, CipherSpi } from '../../src/spi/cipher.js';
import type { ServiceDefinition } from '../../src/spi/services.js';
import { nonceAndTagOf } from '../common/aead/session.js';
import { ivOf, keyBytes } from '../common/cipher/inputs.js';
import { service } from '../common/service.js';
import { heldBy } from './held-keys.js';
import { keySource } from './key-import.js';
import { synchronousCipher } from './stand-in.js';
import { decrypted, source, withStandIn } from './subtle.js';

/** A mode under one request: what its session reports, and what a call to the API needs. */
interface Setting extends Omit<CipherSession, 'begin'> {
  options(aad: Uint8Array): object;
  /** Throws for a ciphertext whose length is wrong. Returns true if the plaintext is empty without asking the API. */
  screen?(length: number): boolean;
  badInput(): Error;
}

/** Node refuses about 2 GiB with the same error as a wrong tag or padding. */
const LONGEST_INPUT = 2 ** 31 - 64;

type Mode = (request: CipherRequest) => Setting | undefined;

const gcm: Mode = (request) => {
  const { params, iv, tagLength } = nonceAndTagOf('AES/GCM', request, [12, 13, 14, 15, 16]);
  // All runtimes agree only on the usual lengths. For a non-extractable key no other provider could do better.
  if (heldBy(request.key) ? iv.length < 12 || iv.length > 128 : iv.length !== 12 || tagLength !== 16) return undefined;
  const badInput = (): Error =>
    new AEADBadTagException('The AES/GCM tag does not match: the key, IV, additional data or ciphertext is wrong.');
  return {
    iv,
    params,
    paramsAlgorithm: 'GCM',
    authenticated: true,
    nonceReuse: InvalidAlgorithmParameterException,
    outputSize: (length) => (request.encrypt ? length + tagLength : Math.max(0, length - tagLength)),
    options: (aad) => ({ iv, additionalData: source(aad), tagLength: 8 * tagLength }),
    screen(length) {
      if (length < tagLength) throw badInput();
      return false;
    },
    badInput,
  };
};

function withIv(name: string, request: CipherRequest): Pick<Setting, 'iv' | 'params' | 'paramsAlgorithm' | 'badInput'> {
  const iv = ivOf(name, request, 16);
  const badInput = (): Error => new BadPaddingException(`${name} cannot decrypt: the key, IV or ciphertext is wrong.`);
  return { iv, params: request.params ?? new IvParameterSpec(iv), paramsAlgorithm: 'AES', badInput };
}

const cbc: Mode = (request) => {
  const common = withIv('AES/CBC', request);
  return {
    ...common,
    outputSize: (length) => (request.encrypt ? length + 16 - (length % 16) : length),
    options: () => ({ iv: common.iv }),
    screen(length) {
      if (length % 16) throw new IllegalBlockSizeException(`An AES/CBC ciphertext of ${length} bytes is cut short.`);
      return length === 0;
    },
  };
};

const ctr: Mode = (request) => {
  const common = withIv('AES/CTR', request);
  // Java's counter is the whole block.
  return { ...common, nonceReuse: 'weak', outputSize: Number, options: () => ({ counter: common.iv, length: 128 }) };
};

/** Chromium has no AES-192, so only a key that is already a CryptoKey may have that size. */
function takesKey({ key, wrap }: CipherRequest, keySizes: readonly number[]): boolean {
  if (wrap || key.isDestroyed()) return false;
  const bytes = keyBytes({ name: 'AES', keySizes, keyAlgorithms: ['AES', 'Rijndael'] }, key)?.fill(0);
  if (bytes) return bytes.length !== 24;
  const held = heldBy(key);
  return !!held && keySizes.includes((held.algorithm as AesKeyAlgorithm).length / 8);
}

function aesSpi(transformation: string, mode: Mode, keySizes: readonly number[]): CipherSpi {
  const algorithm = { name: `AES-${transformation.split('/')[1]}` };
  return {
    blockSize: 16,
    init(request) {
      const setting = takesKey(request, keySizes) && mode(request);
      const key = setting && keySource(request.key, algorithm, request.encrypt ? 'encrypt' : 'decrypt');
      if (!setting || !key) return undefined;
      const run = async (aad: Uint8Array, input: Uint8Array): Promise<Uint8Array> => {
        const params = { ...algorithm, ...setting.options(aad) };
        if (request.encrypt) return new Uint8Array(await crypto.subtle.encrypt(params, await key(), source(input)));
        if (setting.screen?.(input.length)) return new Uint8Array(0);
        const work = crypto.subtle.decrypt(params, await key(), source(input));
        return input.length + aad.length > LONGEST_INPUT
          ? new Uint8Array(await work)
          : decrypted(work, setting.badInput);
      };
      return {
        ...setting,
        begin: (aad) => ({
          finalAsync: (input) =>
            withStandIn(
              algorithm,
              () => run(aad, input),
              () => synchronousCipher(transformation, { ...request, params: setting.params ?? null }, aad, input),
            ),
        }),
      };
    },
  };
}

/** AES in GCM, padded CBC and CTR. */
export function aesServices(): ServiceDefinition[] {
  const row = (name: string, mode: Mode, keySizes = [16, 24, 32], aliases?: string[]): ServiceDefinition =>
    service('Cipher', name, () => aesSpi(name, mode, keySizes), { aliases });
  return [
    row('AES/GCM/NoPadding', gcm),
    row('AES_128/GCM/NoPadding', gcm, [16]),
    row('AES_256/GCM/NoPadding', gcm, [32]),
    row('AES/CBC/PKCS5Padding', cbc, undefined, ['AES/CBC/PKCS7Padding']),
    row('AES/CTR/NoPadding', ctr),
  ];
}
