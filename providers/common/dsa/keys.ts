import { InvalidKeyException } from '../../../src/exceptions.js';
import { DSAPrivateKey, DSAPublicKey } from '../../../src/keys/asymmetric.js';
import type { Key } from '../../../src/keys/key.js';
import type { DSAParameterSpec } from '../../../src/specs/dsa.js';
import { checkSizes, keyReader, UnsupportedKeyException } from '../key-reader.js';
import { bitLength, bytesFor } from '../numbers/integers.js';
import { bigintModPow } from '../numbers/mod-pow.js';

/** A DSA group whose numbers are in range. */
export interface DsaGroup extends Readonly<Record<'p' | 'q' | 'g', bigint>> {
  /** Of p. */
  readonly bits: number;
  readonly qBits: number;
  /** Of q, in bytes. */
  readonly length: number;
}

/** A validated DSA key. */
export interface DsaKey extends DsaGroup {
  /** x or y. */
  readonly value: bigint;
}

/** The checks that need no exponentiation. Primality is not tested. */
export function checkDsaGroup(params: DSAParameterSpec | null): DsaGroup {
  if (!params) throw new InvalidKeyException("The DSA key has no parameters. They come from its certificate's issuer.");
  const [p, q, g] = [params.getP(), params.getQ(), params.getG()];
  checkSizes([p, q, g]);
  const [bits, qBits] = [bitLength(p), bitLength(q)];
  if (bits < 512 || qBits < 160 || qBits > 512) {
    throw new UnsupportedKeyException(
      `DSA needs a p of 512 bits or more and a q of 160 to 512, got ${bits} and ${qBits}.`,
    );
  }
  if (!(g > 1n && g < p && q > 0n && (p & q & 1n) === 1n && p % q === 1n)) {
    throw new InvalidKeyException('The DSA parameters do not form a group.');
  }
  return { p, q, g, bits, qBits, length: bytesFor(qBits) };
}

/** SP 800-89, 5.3.1: the value is in range, and of order q. */
export function checkElement(value: bigint, { p, q, qBits }: DsaGroup, what: string): bigint {
  if (value > 1n && value < p && bigintModPow(value, q, p, qBits) === 1n) return value;
  throw new InvalidKeyException(`The DSA ${what} is not in the subgroup of order q.`);
}

/** A private value, which must be in range. */
export function checkDsaExponent(x: bigint, { q }: DsaGroup): bigint {
  if (x > 0n && x < q) return x;
  throw new InvalidKeyException('The DSA private value is out of range.');
}

function fullyChecked(params: DSAParameterSpec | null): DsaGroup {
  const group = checkDsaGroup(params);
  checkElement(group.g, group, 'generator');
  return group;
}

/** See `keyReader`. */
export const readDsaPublic: (key: Key) => DsaKey | undefined = /* @__PURE__ */ keyReader(
  DSAPublicKey,
  'a DSA public key',
  (key) => {
    const group = fullyChecked(key.getParams());
    return { ...group, value: checkElement(key.getY(), group, 'public value') };
  },
);

/** See `keyReader`. */
export const readDsaPrivate: (key: Key) => DsaKey | undefined = /* @__PURE__ */ keyReader(
  DSAPrivateKey,
  'a DSA private key',
  (key) => {
    const group = fullyChecked(key.getParams());
    return { ...group, value: checkDsaExponent(key.getX(), group) };
  },
);
