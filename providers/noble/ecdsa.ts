import { type ECDSA, ecdsa } from '@noble/curves/abstract/weierstrass.js';
import { sha512 } from '@noble/hashes/sha2.js';
import type { NamedCurve } from '../common/ec/curves.js';
import type { EcKey } from '../common/ec/keys.js';
import { groupOf } from '../common/ec/points.js';
import { perKey } from '../common/memo.js';
import type { Hash } from '../common/primitives.js';
import { randomBytes } from '../common/random/draw.js';
import { type HashSource, overDigest } from '../common/signatures/over-digest.js';
import { encodePair, splitPair } from '../common/signatures/pair-encoding.js';
import type { PairBackend } from '../common/signatures/pair-services.js';

// The hash only derives nonces, by RFC 6979 with added randomness, so that a poor SecureRandom cannot reveal the key.
const schemeOf: (curve: NamedCurve) => ECDSA = /* @__PURE__ */ perKey((curve: NamedCurve) =>
  ecdsa(groupOf(curve), sha512),
);

// Java signs and accepts either of the two values of s.
const OVER_DIGEST = { prehash: false, lowS: false } as const;

/** ECDSA on noble. */
export function nobleEcdsa(hashOf: HashSource): PairBackend<EcKey, EcKey> {
  const hashFor = (digest: string): Hash | undefined => (digest === 'NONE' ? undefined : hashOf(digest));
  return {
    sign: ({ curve, bytes }, { digest: name, format }, { random }) =>
      overDigest(hashFor(name), (digest) => {
        const extraEntropy = randomBytes(random, curve.orderLength);
        const signature = schemeOf(curve).sign(digest.subarray(0, curve.orderLength), bytes, {
          ...OVER_DIGEST,
          extraEntropy,
        });
        return encodePair(splitPair(signature), format, curve.orderLength);
      }),
    verify: ({ curve, bytes }, { digest: name }, read) =>
      overDigest(hashFor(name), (digest, signature: Uint8Array) => {
        const pair = read(signature);
        if (!pair) return false;
        const compact = encodePair(pair, 'ieee-p1363', curve.orderLength);
        return schemeOf(curve).verify(compact, digest.subarray(0, curve.orderLength), bytes, OVER_DIGEST);
      }),
  };
}
