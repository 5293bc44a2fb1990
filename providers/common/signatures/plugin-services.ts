import { concatBytes } from '../../../src/bytes.js';
import { IllegalArgumentException } from '../../../src/exceptions.js';
import type { Key } from '../../../src/keys/key.js';
import type { SignatureSpi } from '../../../src/spi/algorithms.js';
import type { Operation } from '../../../src/spi/operation.js';
import type { ServiceDefinition } from '../../../src/spi/services.js';
import { installedServices } from '../find-service.js';
import { compactName } from '../hash-names.js';
import { shared } from '../memo.js';
import { oidsOf } from '../oids.js';
import type { Hash } from '../primitives.js';
import { digestInfoPrefixes, refusePssKey } from '../rsa/pkcs1-signature.js';
import { service } from '../service.js';
import { overDigest } from './over-digest.js';
import { pairServices } from './pair-services.js';

/** Hashes, and hands the digest to the first installed provider whose `raw` signature takes the key. */
function overRawSignature(raw: string, hash: Hash, prefix: () => Uint8Array[] = () => []): SignatureSpi {
  function delegate<Result, Extra extends unknown[]>(
    key: Key,
    init: (spi: SignatureSpi) => Operation<Result, Extra> | undefined,
  ): Operation<Result, Extra> | undefined {
    refusePssKey(key);
    for (const row of installedServices('Signature', raw)) {
      const inner = init(row.newInstance());
      if (inner?.run) {
        const run = inner.run.bind(inner);
        return overDigest(hash, (digest, ...extra: Extra) => run(concatBytes([...prefix(), digest]), ...extra));
      }
    }
    return undefined;
  }
  return {
    initSign: (request) => delegate(request.key, (spi) => spi.initSign(request)),
    initVerify: (request) => delegate(request.key, (spi) => spi.initVerify(request)),
  };
}

/**
 * Signatures over a plugin's own digest: `NAMEwithRSA`, `NAMEwithECDSA` and `NAMEwithECDSAinP1363Format`. The installed
 * providers do the arithmetic. `oid` is the digest's, which an RSA signature carries; a standard digest needs none.
 * RSASSA-PSS and OAEP find an installed digest by themselves.
 */
export function signatureServices(hash: Hash, oid: string | undefined = oidsOf(hash.name)[0]): ServiceDefinition[] {
  if (!oid) throw new IllegalArgumentException(`RSA signatures over ${hash.name} need the digest's OID.`);
  const prefix = shared(() => digestInfoPrefixes(oid, hash.digestLength).slice(0, 1));
  return [
    service('Signature', `${compactName(hash.name)}withRSA`, () => overRawSignature('NONEwithRSA', hash, prefix)),
    ...pairServices('ECDSA', [hash.name], ({ format }) =>
      overRawSignature(format === 'der' ? 'NONEwithECDSA' : 'NONEwithECDSAinP1363Format', hash),
    ),
  ];
}
