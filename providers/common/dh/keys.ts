import { InvalidKeyException } from '../../../src/exceptions.js';
import { DHPrivateKey, DHPublicKey } from '../../../src/keys/asymmetric.js';
import type { Key } from '../../../src/keys/key.js';
import type { DHParameterSpec } from '../../../src/specs/dh.js';
import { checkSizes, keyReader } from '../key-reader.js';
import { bitLength, jacobi } from '../numbers/integers.js';

/** A Diffie-Hellman group whose numbers are in range. */
export interface DhGroup extends Readonly<Record<'p' | 'g', bigint>> {
  /** Of p. */
  readonly bits: number;
}

/** A validated Diffie-Hellman key. */
export interface DhKey extends DhGroup {
  /** x or y. */
  readonly value: bigint;
}

/** SP 800-56A, 5.6.2.3.2: this rules out the subgroups of order 1 and 2, the only small ones under a safe prime. */
export const isProperElement = (value: bigint, p: bigint): boolean => value > 1n && value < p - 1n;

/** A bound on a private value's length that tells little about it. */
export const exponentBitsOf = (x: bigint): number => 32 * Math.ceil(bitLength(x) / 32);

/** The checks that need no exponentiation. Primality is not tested. */
export function checkDhGroup(params: DHParameterSpec): DhGroup {
  const [p, g] = [params.getP(), params.getG()];
  checkSizes([p, g]);
  if (p % 2n === 1n && isProperElement(g, p)) return { p, g, bits: bitLength(p) };
  throw new InvalidKeyException('The Diffie-Hellman parameters need an odd prime p, and a g from 2 to p - 2.');
}

/** See `keyReader`. */
export const readDhPublic: (key: Key) => DhKey | undefined = /* @__PURE__ */ keyReader(
  DHPublicKey,
  'a Diffie-Hellman public key',
  (key) => {
    const group = checkDhGroup(key.getParams());
    const [{ p, g }, y] = [group, key.getY()];
    if (!isProperElement(y, p)) throw new InvalidKeyException('A Diffie-Hellman public value must be from 2 to p - 2.');
    // Every power of a square is one. Under a safe prime, this is SP 800-56A's full check (5.6.2.3.1), with no need of q.
    if (jacobi(g, p) === 1 && jacobi(y, p) !== 1) {
      throw new InvalidKeyException('The Diffie-Hellman public value is no power of g.');
    }
    return { ...group, value: y };
  },
);

/** See `keyReader`. */
export const readDhPrivate: (key: Key) => DhKey | undefined = /* @__PURE__ */ keyReader(
  DHPrivateKey,
  'a Diffie-Hellman private key',
  (key) => {
    const group = checkDhGroup(key.getParams());
    if (key.getX() > 0n && key.getX() < group.p - 1n) return { ...group, value: key.getX() };
    throw new InvalidKeyException('A Diffie-Hellman private value must be from 1 to p - 2.');
  },
);
