// Finds where BER elements start and end without looking inside them. asn1js can only build a whole tree, at a
// kilobyte a node, which is too much for a bundle or a long revocation list, and gives nothing for a file cut short.
import { headerAt, INDEFINITE } from '../common/asn1-cost.js';

/** An element's place in its input. */
export interface Outline {
  /** The first identifier octet, with its constructed bit. */
  readonly tag: number;
  readonly encoded: Uint8Array;
  readonly content: Uint8Array;
  /** False if the input ends before the element does. */
  readonly whole: boolean;
}

/** The identifier octet of a SEQUENCE. */
export const SEQUENCE = 0x30;

function endOfIndefinite(bytes: Uint8Array, start: number): number {
  let offset = start;
  for (let depth = 1; depth > 0; ) {
    if (offset >= bytes.length) return Number.POSITIVE_INFINITY;
    const inner = headerAt(bytes, offset);
    if (inner.length === INDEFINITE) depth++;
    else if (bytes[offset] === 0) depth--;
    offset = inner.start + Math.max(inner.length, 0);
  }
  return offset;
}

/** The element at the start of `bytes`. */
export function outline(bytes: Uint8Array): Outline {
  const { start, length } = headerAt(bytes, 0);
  const end = length === INDEFINITE ? endOfIndefinite(bytes, start) : start + length;
  const content = bytes.subarray(start, length === INDEFINITE ? end - 2 : end);
  return { tag: bytes[0], encoded: bytes.subarray(0, end), content, whole: end <= bytes.length };
}

/** The element at the start of `bytes` if only white space, as an editor adds, follows it. Otherwise all the bytes. */
export function trimDer(bytes: Uint8Array): Uint8Array {
  const { encoded } = outline(bytes);
  return bytes.subarray(encoded.length).every((byte) => byte <= 0x20) ? encoded : bytes;
}

/** The elements that follow one another in `bytes`. Only the last can be less than whole. */
export function* outlines(bytes: Uint8Array): Generator<Outline> {
  for (let offset = 0; offset < bytes.length; ) {
    const element = outline(bytes.subarray(offset));
    offset += element.encoded.length;
    yield element;
  }
}

/** Up to `most` of the first elements inside a constructed one. */
export function fieldsOf(parent: Outline | undefined, most: number): Outline[] {
  const fields: Outline[] = [];
  if (!parent || !(parent.tag & 0x20)) return fields;
  for (const field of outlines(parent.content)) if (fields.push(field) === most) break;
  return fields;
}
