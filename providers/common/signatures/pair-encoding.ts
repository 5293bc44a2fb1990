// DSA and ECDSA signatures are a pair of numbers (r, s), in one of two encodings.
import { concatBytes, equalBytes } from '../../../src/bytes.js';
import { SignatureException } from '../../../src/exceptions.js';
import { readAsn1 } from '../asn1-reader.js';
import { integer, sequence } from '../asn1-writer.js';
import { fromInteger, toInteger } from '../numbers/integers.js';

/** A DER SEQUENCE, or r‖s at the order's length. */
export type PairFormat = 'der' | 'ieee-p1363';

/** The numbers of a signature. */
export type Pair = readonly [r: bigint, s: bigint];

// Far above any group's, and small enough that parsing costs nothing.
const LONGEST_SIGNATURE = 1024;

/** `length` is the order's, in bytes. */
export function encodePair(pair: Pair, format: PairFormat, length: number): Uint8Array {
  return format === 'der' ? sequence(...pair.map(integer)) : concatBytes(pair.map((half) => fromInteger(half, length)));
}

/** Reads strict DER, so that a signature has one encoding. The numbers keep their signs. */
export function decodeDerPair(signature: Uint8Array): Pair {
  if (signature[0] !== 0x30 || signature.length > LONGEST_SIGNATURE) {
    throw new SignatureException('The signature is not DER. For r‖s, use the name that ends in inP1363Format.');
  }
  const root = readAsn1(signature, { what: 'The signature', Exception: SignatureException, strict: true });
  const [r, s] = root.items(2, 2).map((item) => item.bigint());
  if (!equalBytes(signature, encodePair([r, s], 'der', 0))) root.fail('it is not in its shortest form');
  return [r, s];
}

/** Cuts r‖s in the middle. */
export function splitPair(signature: Uint8Array): Pair {
  const middle = signature.length >> 1;
  return [toInteger(signature.subarray(0, middle)), toInteger(signature.subarray(middle))];
}

/** True if both numbers are from 1 to `order` - 1. */
export const inRange = (pair: Pair, order: bigint): boolean => pair.every((half) => half > 0n && half < order);
