import { SecretKey } from '../../src/keys/key.js';
import type { MacSpi, MessageDigestSpi } from '../../src/spi/algorithms.js';
import type { ServiceDefinition } from '../../src/spi/services.js';
import { hmacName } from '../common/hash-names.js';
import { refuseParams } from '../common/parameter-checks.js';
import { service } from '../common/service.js';
import { keySource } from './key-import.js';
import { synchronous, webOperation } from './stand-in.js';
import { DIGEST_LENGTHS, source } from './subtle.js';

function digestSpi(name: string, digestLength: number): MessageDigestSpi {
  const digest = async (message: Uint8Array): Promise<Uint8Array> =>
    new Uint8Array(await crypto.subtle.digest(name, source(message)));
  return { digestLength, ...webOperation({ name }, digest, () => synchronous('MessageDigest', name, (spi) => spi)) };
}

function hmacSpi(name: string, hash: string, macLength: number): MacSpi {
  const algorithm = { name: 'HMAC', hash };
  return {
    macLength,
    init(request) {
      refuseParams(request, name);
      // A key that was wiped after `init` still serves in the provider that has its copy.
      const usable = request.key instanceof SecretKey && !request.key.isDestroyed();
      const key = usable && keySource(request.key, algorithm, 'sign');
      if (!key) return undefined;
      return webOperation(
        algorithm,
        async (message) => new Uint8Array(await crypto.subtle.sign('HMAC', await key(), source(message))),
        () => synchronous('Mac', name, (spi) => spi.init(request)),
      );
    },
  };
}

/** The digests, and HMAC over each. */
export function hashServices(): ServiceDefinition[] {
  return [...DIGEST_LENGTHS].flatMap(([hash, length]) => {
    const [digest, name] = [digestSpi(hash, length), hmacName(hash)];
    const aliases = [`HMAC-${name.slice(4)}`, `HMAC/${name.slice(4)}`];
    return [
      service('MessageDigest', hash, () => digest),
      service('Mac', name, () => hmacSpi(name, hash, length), { aliases }),
    ];
  });
}
