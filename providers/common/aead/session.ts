import {
  AEADBadTagException,
  IllegalBlockSizeException,
  InvalidAlgorithmParameterException,
} from '../../../src/exceptions.js';
import { GCMParameterSpec, IvParameterSpec } from '../../../src/specs/iv.js';
import type { CipherMessage, CipherRequest, CipherSession } from '../../../src/spi/cipher.js';
import { generateIv } from '../cipher/inputs.js';
import type { Aead, Sealer } from '../cipher/primitives.js';
import { listSizes } from '../cipher/sizes.js';
import { wrongParams } from '../parameter-checks.js';

/** An AEAD under one key and nonce, and what its session reports. */
export interface AeadSetting extends Pick<CipherSession, 'iv' | 'params' | 'paramsAlgorithm' | 'unit' | 'nonceReuse'> {
  readonly name: string;
  readonly tagLength: number;
  /** The longest plaintext, in bytes. */
  readonly limit: number;
  /** The plain construction. It has `begin` if there is a `unit`. */
  readonly plain: () => Aead;
  readonly fast?: Aead;
}

/**
 * The request's nonce and tag length, checked, or a generated 12-byte nonce. An IvParameterSpec is taken only with
 * `ivTagBits`, which is then the default tag length too.
 */
export function nonceAndTagOf(
  name: string,
  request: CipherRequest,
  tagLengths: readonly number[],
  ivTagBits?: number,
): { params: GCMParameterSpec; iv: Uint8Array; tagLength: number } {
  let params = request.params ?? new GCMParameterSpec(ivTagBits ?? 128, generateIv(name, request, 12));
  if (ivTagBits && params instanceof IvParameterSpec) params = new GCMParameterSpec(ivTagBits, params.getIV());
  if (!(params instanceof GCMParameterSpec)) throw wrongParams(name, 'a GCMParameterSpec(128, iv)', params);
  const tagLength = params.getTLen() / 8;
  if (tagLengths.includes(tagLength)) return { params, iv: params.getIV(), tagLength };
  const allowed = listSizes(tagLengths.map((length) => 8 * length));
  throw new InvalidAlgorithmParameterException(`${name} needs a tag of ${allowed} bits, got ${params.getTLen()}.`);
}

/** Refuses a message that would run a counter round. */
export function checkLength(name: string, length: number, limit: number): void {
  if (length > limit) throw new IllegalBlockSizeException(`${name} takes at most ${limit} bytes under this nonce.`);
}

/** The session of an AEAD. Decryption has no unit, so the engine releases nothing before the tag holds. */
export function aeadSession(encrypt: boolean, setting: AeadSetting): CipherSession {
  const { iv, params, paramsAlgorithm, unit, nonceReuse, tagLength } = setting;
  return {
    iv,
    params,
    paramsAlgorithm,
    nonceReuse,
    authenticated: true,
    unit: encrypt ? unit : undefined,
    outputSize: (length) => (encrypt ? length + tagLength : Math.max(0, length - tagLength)),
    begin: (aad) => (encrypt ? sealing(setting, aad) : { final: (input) => open(setting, aad, input) }),
  };
}

function sealing({ name, limit, fast, plain }: AeadSetting, aad: Uint8Array): CipherMessage {
  let sealer: Sealer | undefined;
  let length = 0;
  return {
    update(input) {
      length += input.length;
      checkLength(name, length, limit);
      sealer ??= fast?.begin?.(aad) ?? (plain() as Required<Aead>).begin(aad);
      return sealer.update(input);
    },
    final(input) {
      checkLength(name, length + input.length, limit);
      return sealer ? sealer.final(input) : (fast ?? plain()).seal(aad, input);
    },
  };
}

function open({ name, tagLength, limit, fast, plain }: AeadSetting, aad: Uint8Array, sealed: Uint8Array): Uint8Array {
  if (sealed.length < tagLength) {
    throw new AEADBadTagException(`${name} input ends in a tag of ${tagLength} bytes, but has only ${sealed.length}.`);
  }
  // Another thread could change shared memory between the check of the tag and the decryption.
  const steady = sealed.buffer instanceof ArrayBuffer ? sealed : sealed.slice();
  const plaintext = steady.length - tagLength <= limit && (fast ?? plain()).open(aad, steady);
  if (plaintext) return plaintext;
  throw new AEADBadTagException(
    `The ${name} tag does not match: the key, IV, tag length or additional data is wrong, or the ciphertext was changed.`,
  );
}
