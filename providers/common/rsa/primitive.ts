import { ProviderException, SignatureException } from '../../../src/exceptions.js';
import { perKey } from '../memo.js';
import { bitLength, fromInteger, inverse, toInteger } from '../numbers/integers.js';
import { randomBelow } from '../numbers/random.js';
import type { ModPow } from '../primitives.js';
import { platformRandom } from '../random/platform.js';
import { isBelowModulus, type RsaPrivate, type RsaPublic } from './keys.js';

/** Raw RSA on a block of the modulus's length, whose value is below the modulus. */
export type RsaFunction = (block: Uint8Array) => Uint8Array;

/** What a provider supplies to get every RSA padding. Each method may decline. */
export interface RsaPrimitive {
  forPublic(key: RsaPublic): RsaFunction | undefined;
  forPrivate(key: RsaPrivate): RsaFunction | undefined;
}

type Power = (value: bigint) => bigint;

const USES_OF_A_BLIND = 64;
const USUAL_EXPONENTS: readonly bigint[] = [65537n, 3n, 17n];

/** A random r and its inverse. The inversion is blinded too, since its time depends on its input. */
function randomUnit(n: bigint): [bigint, bigint] {
  for (;;) {
    const [r, mask] = [randomBelow(platformRandom, n), randomBelow(platformRandom, n)];
    const masked = inverse((r * mask) % n, n);
    if (masked) return [r, (masked * mask) % n];
  }
}

/** Blinds `power` with pairs (a, a^-d) from `fresh`. Between fresh pairs, each use squares the last. */
function blinded(n: bigint, power: Power, fresh: () => [bigint, bigint]): Power {
  let [blind, unblind, uses] = [0n, 0n, 0];
  return (value) => {
    [blind, unblind] = uses % USES_OF_A_BLIND ? [(blind * blind) % n, (unblind * unblind) % n] : fresh();
    // Counted only now, so that a `fresh` that throws is tried again, and the zeros never serve.
    uses++;
    return (power((value * blind) % n) * unblind) % n;
  };
}

function unblindedPower({ n, d, bits, crt }: RsaPrivate, modPow: ModPow): Power {
  if (!crt) return (value) => modPow(value, d, n, Math.max(bits, bitLength(d)));
  const { p, q, dP, dQ, qInv } = crt;
  const [pBits, qBits] = [bitLength(p), bitLength(q)];
  return (value) => {
    const [modP, modQ] = [modPow(value % p, dP, p, pBits), modPow(value % q, dQ, q, qBits)];
    return modQ + q * (((modP + p - (modQ % p)) * qInv) % p);
  };
}

/** The private operation, blinded, and checked so that a fault cannot release a result that reveals a prime. */
function privatePower(key: RsaPrivate, modPow: ModPow): Power {
  const { n } = key;
  const raise = (value: bigint, e: bigint): bigint => modPow(value, e, n, bitLength(e));
  const plain = unblindedPower(key, modPow);
  let e = key.crt?.e;
  if (!e) {
    const probe = randomUnit(n)[0];
    const root = plain(probe);
    e = USUAL_EXPONENTS.find((candidate) => raise(root, candidate) === probe);
  }
  const power = blinded(n, plain, () => {
    const [r, rInverse] = randomUnit(n);
    return e ? [raise(r, e), rInverse] : [r, plain(rInverse)];
  });
  return (value) => {
    const result = power(value);
    // With no public exponent to check by, a second run under another blind must agree.
    if (e ? raise(result, e) === value : power(value) === result) return result;
    throw new ProviderException('An RSA result failed its check and was withheld. The key or the machine is faulty.');
  };
}

/** Raw RSA over modular exponentiation. */
export function modPowRsa(modPow: ModPow): RsaPrimitive {
  const powerOf = perKey((key: RsaPrivate) => privatePower(key, modPow));
  return {
    forPublic:
      ({ n, e, length }) =>
      (block) =>
        fromInteger(modPow(toInteger(block), e, n, bitLength(e)), length),
    forPrivate: (key) => (block) => fromInteger(powerOf(key)(toInteger(block)), key.length),
  };
}

/** The public operation on a signature of the modulus's length, or undefined if it is not below the modulus. */
export function openSignature(apply: RsaFunction, key: RsaPublic, signature: Uint8Array): Uint8Array | undefined {
  if (signature.length !== key.length) {
    throw new SignatureException(`This key's signatures have ${key.length} bytes, got ${signature.length}.`);
  }
  return isBelowModulus(signature, key) ? apply(signature) : undefined;
}
