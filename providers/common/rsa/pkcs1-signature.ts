// RSASSA-PKCS1-v1_5 (RFC 8017, 8.2).
import { concatBytes, equalBytes } from '../../../src/bytes.js';
import { InvalidKeyException, SignatureException } from '../../../src/exceptions.js';
import type { Key } from '../../../src/keys/key.js';
import type { SignatureSpi } from '../../../src/spi/algorithms.js';
import type { ServiceDefinition } from '../../../src/spi/services.js';
import { algorithm, nothing, octets, sequence } from '../asn1-writer.js';
import { compactName } from '../hash-names.js';
import { shared } from '../memo.js';
import { oidsOf } from '../oids.js';
import { refuseParams } from '../parameter-checks.js';
import type { Hash } from '../primitives.js';
import { service } from '../service.js';
import { type HashSource, overDigest, SIGNATURE_DIGESTS } from '../signatures/over-digest.js';
import { type RsaModulus, readRsaPrivate, readRsaPublic } from './keys.js';
import { PKCS1_OVERHEAD, padForSigning } from './pkcs1-padding.js';
import { openSignature, type RsaPrimitive } from './primitive.js';

/** The digests that RSA signatures are offered with, MD2 aside. */
export const RSA_DIGESTS: readonly string[] = /* @__PURE__ */ SIGNATURE_DIGESTS.concat(
  'SHA-512/224',
  'SHA-512/256',
  'MD5',
);

/** What comes before the digest in a DigestInfo: first as we write it, then without the NULL, which Java also accepts. */
export function digestInfoPrefixes(oid: string, digestLength: number): readonly Uint8Array[] {
  return [nothing(), undefined].map((params) =>
    sequence(algorithm(oid, params), octets(new Uint8Array(digestLength))).slice(0, -digestLength),
  );
}

/** RFC 4055, 1.2: a key marked for PSS makes no other signature. */
export function refusePssKey(key: Key): void {
  if (key.getAlgorithm() === 'RSASSA-PSS')
    throw new InvalidKeyException('An RSASSA-PSS key is for RSASSA-PSS signatures alone.');
}

function checkKey(key: Key, { length, bits }: RsaModulus, hash: Hash, prefix: Uint8Array): void {
  refusePssKey(key);
  if (length < prefix.length + hash.digestLength + PKCS1_OVERHEAD) {
    throw new InvalidKeyException(`A ${bits}-bit RSA key is too short for a ${hash.name} digest.`);
  }
}

/** The signature over one digest. */
function pkcs1Signature(primitive: RsaPrimitive, hashOf: () => Hash, oid: string): SignatureSpi {
  const prefixesOf = shared(() => digestInfoPrefixes(oid, hashOf().digestLength));
  return {
    initSign(request) {
      refuseParams(request, 'An RSA PKCS#1 v1.5 signature');
      const key = readRsaPrivate(request.key);
      if (!key) return undefined;
      const hash = hashOf();
      const [prefix] = prefixesOf();
      checkKey(request.key, key, hash, prefix);
      const apply = primitive.forPrivate(key);
      return apply && overDigest(hash, (digest) => apply(padForSigning(concatBytes([prefix, digest]), key.length)));
    },
    initVerify(request) {
      refuseParams(request, 'An RSA PKCS#1 v1.5 signature');
      const key = readRsaPublic(request.key);
      if (!key) return undefined;
      const hash = hashOf();
      const forms = prefixesOf();
      checkKey(request.key, key, hash, forms[0]);
      const apply = primitive.forPublic(key);
      if (!apply) return undefined;
      // The block is compared with the one expected, never parsed, which leaves a forger no slack.
      return overDigest(hash, (digest, signature: Uint8Array) => {
        const block = openSignature(apply, key, signature);
        return (
          !!block && forms.some((prefix) => equalBytes(block, padForSigning(concatBytes([prefix, digest]), key.length)))
        );
      });
    },
  };
}

/** NONEwithRSA: the caller's bytes are padded and signed as they are. */
export function rawPkcs1Signature(primitive: RsaPrimitive): SignatureSpi {
  return {
    initSign(request) {
      refuseParams(request, 'NONEwithRSA');
      refusePssKey(request.key);
      const key = readRsaPrivate(request.key);
      const apply = key && primitive.forPrivate(key);
      if (!apply) return undefined;
      const most = key.length - PKCS1_OVERHEAD;
      return {
        run(message) {
          if (message.length <= most) return apply(padForSigning(message, key.length));
          throw new SignatureException(`NONEwithRSA signs at most ${most} bytes with this key, got ${message.length}.`);
        },
      };
    },
    initVerify(request) {
      refuseParams(request, 'NONEwithRSA');
      refusePssKey(request.key);
      const key = readRsaPublic(request.key);
      const apply = key && primitive.forPublic(key);
      if (!apply) return undefined;
      return {
        // Java treats this one as a cipher, so a signature may lack its leading zeros.
        run(message, signature) {
          const zeros = new Uint8Array(Math.max(0, key.length - signature.length));
          const block = openSignature(apply, key, concatBytes([zeros, signature]));
          return (
            !!block &&
            message.length <= key.length - PKCS1_OVERHEAD &&
            equalBytes(block, padForSigning(message, key.length))
          );
        },
      };
    },
  };
}

/** The rows of these digests. `extend` lets a provider add to each SPI. */
export function pkcs1Services(
  primitive: RsaPrimitive,
  hashOf: HashSource,
  digests: readonly string[],
  extend: (spi: SignatureSpi, digest: string) => SignatureSpi = (spi) => spi,
): ServiceDefinition[] {
  return digests.map((digest) => {
    const name = `${compactName(digest)}withRSA`;
    const create = (): SignatureSpi =>
      extend(
        pkcs1Signature(primitive, () => hashOf(digest), oidsOf(digest)[0]),
        digest,
      );
    const bouncyCastle = name.replace(/\/(\d+)/, '($1)');
    return service('Signature', name, shared(create), {
      aliases: [
        `${bouncyCastle}Encryption`,
        bouncyCastle.replace('with', '/'),
        ...(bouncyCastle === name ? [] : [bouncyCastle]),
      ],
    });
  });
}
