import type { MacSpi } from '../../../src/spi/algorithms.js';
import type { ServiceDefinition } from '../../../src/spi/services.js';
import { utf8 } from '../../../src/text.js';
import { hmacName, pkcs12MacName } from '../hash-names.js';
import { pbkdf2 } from '../kdf/pbkdf2.js';
import { Purpose, pkcs12Kdf } from '../kdf/pkcs12.js';
import { hmac } from '../macs/hmac.js';
import type { Hash } from '../primitives.js';
import { service } from '../service.js';
import type { Steps } from '../steps.js';
import { deferredMac } from './deferred.js';
import { passwordOf } from './password-keys.js';
import { agreedParams, checkParams, missingParams } from './request-params.js';

type Derive = (password: string, salt: Uint8Array, iterations: number) => Steps<Uint8Array>;

function macService(hash: Hash, name: string, derive: Derive, weakness?: string): ServiceDefinition {
  const spi: MacSpi = {
    macLength: hash.digestLength,
    init(request) {
      const password = passwordOf(name, request.key, true);
      const params = agreedParams(name, request);
      if (!params) throw missingParams(name);
      checkParams(name, params);
      if (!password) return undefined;
      const session = deferredMac(function* () {
        const key = yield* derive(password.text, params.getSalt(), params.getIterationCount());
        const keyed = hmac(hash, key);
        key.fill(0);
        return keyed;
      });
      return { ...session, weakness };
    },
  };
  return service('Mac', name, () => spi);
}

/** The JDK's two password-based MACs over a hash: PKCS#12's, and HMAC under a short PBKDF2 key. */
export function passwordMacServices(hash: Hash): ServiceDefinition[] {
  const { digestLength, blockLength } = hash;
  return [
    macService(hash, pkcs12MacName(hash.name), (password, salt, count) =>
      pkcs12Kdf(hash, Purpose.MAC, password, salt, count, digestLength),
    ),
    // The JDK takes the hash's block length in bytes for the key's length in bits.
    macService(
      hash,
      `PBEWith${hmacName(hash.name)}`,
      (password, salt, count) => pbkdf2(hash, utf8(password), salt, count, blockLength / 8),
      blockLength < 128 ? `its key has only ${blockLength} bits` : undefined,
    ),
  ];
}
