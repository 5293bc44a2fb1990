// DSA over modular exponentiation (FIPS 186-4, 4.6 and 4.7).
import { concatBytes } from '../../../src/bytes.js';
import { SignatureException } from '../../../src/exceptions.js';
import type { Operation } from '../../../src/spi/operation.js';
import type { RandomSource } from '../../../src/spi/request.js';
import { fromInteger, inverse, toInteger } from '../numbers/integers.js';
import { randomBelow } from '../numbers/random.js';
import type { Hash, ModPow } from '../primitives.js';
import { randomBytes } from '../random/draw.js';
import { platformRandom } from '../random/platform.js';
import { applyMask } from '../rsa/mgf1.js';
import { type HashSource, overDigest } from '../signatures/over-digest.js';
import { encodePair, type Pair } from '../signatures/pair-encoding.js';
import type { PairBackend } from '../signatures/pair-services.js';
import type { DsaKey } from './keys.js';

const RAW_DIGEST_LENGTH = 20;

/** The digest's leftmost bits, as many as q has. */
const digestValue = (digest: Uint8Array, { qBits }: DsaKey): bigint =>
  toInteger(digest) >> BigInt(Math.max(0, 8 * digest.length - qBits));

/** Hashes the key and the digest in with the random bytes, so that a poor SecureRandom cannot reveal the key. */
function drawNonce(key: DsaKey, digest: Uint8Array, random: RandomSource, hash: Hash): bigint {
  const seed = concatBytes([fromInteger(key.value, key.length), randomBytes(random, key.length), digest]);
  const wide = new Uint8Array(key.length + 16);
  applyMask(hash, seed, wide);
  seed.fill(0);
  return (toInteger(wide) % (key.q - 1n)) + 1n;
}

function sign(key: DsaKey, z: bigint, k: bigint, modPow: ModPow): Pair {
  const { p, q, g, qBits, value: x } = key;
  // Adding q once or twice gives every exponent the same length. The blind hides k and x from the inversion and product.
  const padded = k + q + q * (1n - ((k + q) >> BigInt(qBits)));
  const r = modPow(g, padded, p, qBits + 1) % q;
  const blind = randomBelow(platformRandom, q);
  const s = (((blind * z + ((blind * x) % q) * r) % q) * (inverse((blind * k) % q, q) ?? 0n)) % q;
  if (r === 0n || s === 0n)
    throw new SignatureException('Signing failed, so the DSA parameters are not a sound group.');
  return [r, s];
}

function verify(key: DsaKey, z: bigint, [r, s]: Pair, modPow: ModPow): boolean {
  const { p, q, g, qBits, value: y } = key;
  const w = inverse(s, q);
  return !!w && ((modPow(g, (z * w) % q, p, qBits) * modPow(y, (r * w) % q, p, qBits)) % p) % q === r;
}

/** The arithmetic for `dsaServices`. */
export function modPowDsa(modPow: ModPow, hashOf: HashSource): PairBackend<DsaKey, DsaKey> {
  function over<Result, Extra extends unknown[]>(
    name: string,
    finish: (digest: Uint8Array, ...extra: Extra) => Result,
  ): Operation<Result, Extra> {
    if (name !== 'NONE') return overDigest(hashOf(name), finish);
    return {
      run(digest, ...extra) {
        if (digest.length === RAW_DIGEST_LENGTH) return finish(digest, ...extra);
        throw new SignatureException(
          `NONEwithDSA takes a ${RAW_DIGEST_LENGTH}-byte digest, got ${digest.length} bytes.`,
        );
      },
    };
  }
  return {
    sign: (key, variant, { random }) =>
      over(variant.digest, (digest) => {
        const k = drawNonce(key, digest, random, hashOf('SHA-512'));
        return encodePair(sign(key, digestValue(digest, key), k, modPow), variant.format, key.length);
      }),
    verify: (key, variant, read) =>
      over(variant.digest, (digest, signature: Uint8Array) => {
        const pair = read(signature);
        return !!pair && verify(key, digestValue(digest, key), pair, modPow);
      }),
  };
}
