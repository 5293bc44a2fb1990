import { InvalidKeyException } from '../../../src/exceptions.js';
import { RSAPrivateCrtKey, RSAPrivateKey, RSAPublicKey } from '../../../src/keys/asymmetric.js';
import type { Key } from '../../../src/keys/key.js';
import { checkSizes, keyReader, UnsupportedKeyException } from '../key-reader.js';
import { bitLength, bytesFor, fromInteger } from '../numbers/integers.js';

/** What both halves of a validated RSA key have. */
export interface RsaModulus {
  readonly n: bigint;
  readonly bits: number;
  /** In bytes. */
  readonly length: number;
  /** n, in big-endian order. */
  readonly bytes: Uint8Array;
}

/** A validated RSA public key. */
export interface RsaPublic extends RsaModulus {
  readonly e: bigint;
}

/** A validated RSA private key. */
export interface RsaPrivate extends RsaModulus {
  readonly d: bigint;
  readonly crt?: Readonly<Record<'e' | 'p' | 'q' | 'dP' | 'dQ' | 'qInv', bigint>>;
}

function checkModulus(n: bigint): RsaModulus {
  const bits = bitLength(n);
  if (n <= 0n || n % 2n === 0n) throw new InvalidKeyException('An RSA modulus must be positive and odd.');
  // Java rounds the size up to whole bytes.
  if (bytesFor(bits) < 64) throw new UnsupportedKeyException(`An RSA key needs at least 512 bits, got ${bits}.`);
  return { n, bits, length: bytesFor(bits), bytes: fromInteger(n) };
}

/** True if a block of the modulus's length is below it. It reads every byte, since the block may be plaintext. */
export function isBelowModulus(block: Uint8Array, { bytes }: RsaModulus): boolean {
  let borrow = 0;
  for (let i = bytes.length - 1; i >= 0; i--) borrow = (block[i] - bytes[i] - borrow) >>> 31;
  return borrow === 1;
}

/** Why a public exponent does not suit a modulus of this size, if it does not. The bound keeps verifying cheap. */
export function exponentProblem(e: bigint, bits: number): string | undefined {
  if (e < 3n || e % 2n === 0n) return 'An RSA public exponent must be odd and at least 3.';
  const most = bits > 3072 ? 64 : bits;
  return bitLength(e) > most ? `The public exponent of a ${bits}-bit RSA key has at most ${most} bits.` : undefined;
}

function checkPublic(n: bigint, e: bigint): RsaPublic {
  checkSizes([n, e]);
  const modulus = checkModulus(n);
  const problem = e >= n ? 'An RSA public exponent must be below the modulus.' : exponentProblem(e, modulus.bits);
  if (problem) throw new InvalidKeyException(problem);
  return { ...modulus, e };
}

/** See `keyReader`. */
export const readRsaPublic: (key: Key) => RsaPublic | undefined = /* @__PURE__ */ keyReader(
  RSAPublicKey,
  'an RSA public key',
  (key) => checkPublic(key.getModulus(), key.getPublicExponent()),
);

/** See `keyReader`. */
export const readRsaPrivate: (key: Key) => RsaPrivate | undefined = /* @__PURE__ */ keyReader(
  RSAPrivateKey,
  'an RSA private key',
  (key): RsaPrivate => {
    const [n, d] = [key.getModulus(), key.getPrivateExponent()];
    checkSizes([n, d]);
    if (d <= 0n) throw new InvalidKeyException('An RSA private exponent must be positive.');
    if (!(key instanceof RSAPrivateCrtKey)) return { ...checkModulus(n), d };

    const { e, ...modulus } = checkPublic(n, key.getPublicExponent());
    const [p, q, qInv] = [key.getPrimeP(), key.getPrimeQ(), key.getCrtCoefficient()];
    const [dP, dQ] = [key.getPrimeExponentP(), key.getPrimeExponentQ()];
    checkSizes([p, q, dP, dQ, qInv]);
    const inverts = (exponent: bigint, prime: bigint): boolean => (e * exponent) % (prime - 1n) === 1n;
    if (!(p > 1n && q > 1n && p * q === n && (q * qInv) % p === 1n && inverts(dP, p) && inverts(dQ, q))) {
      throw new InvalidKeyException("The RSA private key's numbers do not belong together.");
    }
    return { ...modulus, d, crt: { e, p, q, dP: dP % (p - 1n), dQ: dQ % (q - 1n), qInv: qInv % p } };
  },
);

/** The numbers of RFC 8017 A.1.2, in its order. */
export type CrtNumbers = [n: bigint, e: bigint, d: bigint, p: bigint, q: bigint, dP: bigint, dQ: bigint, qInv: bigint];
