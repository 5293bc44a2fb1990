// ChaCha20 and ChaCha20-Poly1305 (RFC 8439).
import { InvalidKeyException, UnsupportedOperationException } from '../../../src/exceptions.js';
import { ChaCha20ParameterSpec } from '../../../src/specs/chacha20.js';
import { IvParameterSpec } from '../../../src/specs/iv.js';
import type { CipherRequest, CipherSession } from '../../../src/spi/cipher.js';
import type { ServiceDefinition } from '../../../src/spi/services.js';
import { lengthBlock, noblePoly1305, type PolynomialParts, polynomialAead } from '../aead/polynomial.js';
import { aeadSession, checkLength } from '../aead/session.js';
import { POLY1305, poly1305Spi } from '../macs/one-time.js';
import { apply } from '../modes/blocks.js';
import { acrossWraps } from '../modes/counter.js';
import { Keystream } from '../modes/keystream.js';
import { wrongParams } from '../parameter-checks.js';
import { service } from '../service.js';
import { generateIv, ivOf, keyBytes, requireVariant } from './inputs.js';
import { keyGenerator, recipeOf } from './key-generator.js';
import { ivParameters } from './parameters.js';
import type { ChaCha20, KeyRules } from './primitives.js';

const STREAM = 'ChaCha20';
const AEAD = 'ChaCha20-Poly1305';
const KEYS: KeyRules = { name: STREAM, keySizes: [32] };
const BLOCK = 64;
const NONCE = 12;
const PERIOD = 2 ** 32 * BLOCK;

function streamSession(chacha: ChaCha20, key: Uint8Array, request: CipherRequest): CipherSession {
  const params = request.params ?? new ChaCha20ParameterSpec(generateIv(STREAM, request, NONCE), 1);
  if (!(params instanceof ChaCha20ParameterSpec)) throw wrongParams(STREAM, 'a ChaCha20ParameterSpec', params);
  const [iv, counter] = [params.getNonce(), params.getCounter() >>> 0];
  return {
    iv,
    params,
    unit: 1,
    nonceReuse: InvalidKeyException,
    outputSize: (length) => length,
    begin() {
      // As in Java, the counter wraps to 0 without a carry, and may not come round to its start.
      const run = acrossWraps(BLOCK, counter, (wraps) => chacha.stream(key, iv, wraps ? 0 : counter));
      const stream = new Keystream(run, BLOCK);
      let length = 0;
      const counted = (input: Uint8Array): Uint8Array => {
        length += input.length;
        checkLength(STREAM, length, PERIOD);
        return input;
      };
      return { update: (input) => stream.update(counted(input)), final: (input) => stream.final(counted(input)) };
    },
  };
}

/** Section 2.8: block 0 gives the one-time key, and the message starts at block 1. */
function aeadParts(chacha: ChaCha20, key: Uint8Array, nonce: Uint8Array): PolynomialParts {
  const keystream = chacha.stream(key, nonce, 0);
  const first = apply(keystream, new Uint8Array(BLOCK));
  const mac = (chacha.poly1305 ?? noblePoly1305)(first.slice(0, 32));
  first.fill(0);
  return {
    keystream,
    mac,
    tag(aadLength, length) {
      mac.update(lengthBlock(aadLength, length, true));
      return mac.finish();
    },
  };
}

function sealedSession(chacha: ChaCha20, key: Uint8Array, request: CipherRequest): CipherSession {
  const iv = ivOf(AEAD, request, NONCE);
  return aeadSession(request.encrypt, {
    name: AEAD,
    iv,
    params: request.params ?? new IvParameterSpec(iv),
    paramsAlgorithm: AEAD,
    unit: 1,
    nonceReuse: InvalidKeyException,
    tagLength: 16,
    limit: PERIOD - BLOCK,
    fast: chacha.aead?.(key, iv),
    plain: () => polynomialAead(BLOCK, 16, () => aeadParts(chacha, key, iv)),
  });
}

function cipherService(name: string, chacha: ChaCha20, session: typeof streamSession): ServiceDefinition {
  return service('Cipher', name, (variant) => {
    requireVariant(name, variant, 'None');
    return {
      blockSize: 0,
      init(request) {
        if (request.wrap)
          throw new UnsupportedOperationException(`${name} does not wrap keys. AES/KWP/NoPadding does.`);
        if (!request.encrypt && !request.params) {
          throw new InvalidKeyException(`To decrypt, ${name} needs the nonce that encrypted. Pass it to init.`);
        }
        const key = keyBytes(KEYS, request.key);
        return key && session(chacha, key, request);
      },
    };
  });
}

/** Every row that is built on ChaCha20 and Poly1305. */
export function chaCha20Services(chacha: ChaCha20): ServiceDefinition[] {
  const { poly1305 } = chacha;
  const rows = [
    cipherService(STREAM, chacha, streamSession),
    cipherService(AEAD, chacha, sealedSession),
    service('KeyGenerator', STREAM, () => keyGenerator(STREAM, recipeOf(KEYS))),
    service('AlgorithmParameters', AEAD, () => ivParameters(AEAD, NONCE)),
  ];
  if (!poly1305) return rows;
  return [
    ...rows,
    service('Mac', POLY1305.name, () => poly1305Spi(poly1305)),
    service('KeyGenerator', POLY1305.name, () => keyGenerator(POLY1305.name, recipeOf(POLY1305))),
  ];
}
