import { InvalidAlgorithmParameterException, InvalidParameterException } from '../../../src/exceptions.js';
import type { SecretKey } from '../../../src/keys/key.js';
import { takeSecretKey } from '../../../src/keys/secret-key-spec.js';
import type { GeneratorSpi, MacSpi } from '../../../src/spi/algorithms.js';
import type { ServiceDefinition } from '../../../src/spi/services.js';
import { requireSecretKey } from '../cipher/inputs.js';
import { hmacName } from '../hash-names.js';
import { refuseParams } from '../parameter-checks.js';
import type { Hash } from '../primitives.js';
import { randomBytes } from '../random/draw.js';
import { service } from '../service.js';
import { hmac } from './hmac.js';

const LEAST_KEY_BITS = 40;

function macSpi(hash: Hash, algorithm: string): MacSpi {
  return {
    macLength: hash.digestLength,
    init(request) {
      refuseParams(request, algorithm);
      const bytes = requireSecretKey(algorithm, request.key).getEncoded();
      if (!bytes) return undefined;
      const session = hmac(hash, bytes);
      bytes.fill(0);
      return session;
    },
  };
}

function generatorSpi(hash: Hash, algorithm: string): GeneratorSpi<SecretKey> {
  // Java's two oldest generators default to a whole block, and take any size.
  const old = hash.name === 'MD5' || hash.name === 'SHA-1';
  return {
    init({ size, params, random }) {
      if (params) throw new InvalidAlgorithmParameterException(`${algorithm} keys take a size, not parameters.`);
      const bits = size ?? 8 * (old ? hash.blockLength : hash.digestLength);
      if ((bits < LEAST_KEY_BITS && !old) || bits >= 2 ** 31) {
        throw new InvalidParameterException(`${algorithm} keys have ${LEAST_KEY_BITS} to 2^31 - 1 bits, got ${bits}.`);
      }
      return { run: () => takeSecretKey(randomBytes(random, Math.ceil(bits / 8)), algorithm) };
    },
  };
}

/** The Mac and KeyGenerator rows of HMAC over a hash, with Bouncy Castle's spellings. */
export function hmacServices(hash: Hash): ServiceDefinition[] {
  const name = hmacName(hash.name);
  const aliases = ['-', '/'].map((mark) => name.replace('Hmac', `HMAC${mark}`));
  const mac = macSpi(hash, name);
  return [
    service('Mac', name, () => mac, { aliases, oids: [hash.oids?.hmac ?? []].flat() }),
    service('KeyGenerator', name, () => generatorSpi(hash, name), { aliases }),
  ];
}
