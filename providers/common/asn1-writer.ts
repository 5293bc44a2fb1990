// DER from encoded parts, so that what was read can be written again byte for byte.
import { type BaseBlock, Integer, ObjectIdentifier, Primitive } from 'asn1js';
import { concatBytes } from '../../src/bytes.js';
import { Tag } from './asn1-reader.js';

/** An encoded element, or a falsy value for an optional field that is left out. */
type Part = Uint8Array | undefined | null | false;

const present = (parts: readonly Part[]): Uint8Array[] => parts.filter((part) => part instanceof Uint8Array);

/** The DER of an asn1js node, such as a pkijs structure's `toSchema()`. */
export function encode(block: Pick<BaseBlock, 'toBER'>): Uint8Array {
  return new Uint8Array(block.toBER());
}

/** A primitive element. `tag` is as in `Tag`, with a number below 31. */
export function primitive(tag: number, content: Uint8Array): Uint8Array {
  const idBlock = { tagClass: (tag >> 6) + 1, tagNumber: tag & 31 };
  return encode(new Primitive({ idBlock, valueHex: content as Uint8Array<ArrayBuffer> }));
}

/** A constructed element. */
export function constructed(tag: number, parts: readonly Part[]): Uint8Array {
  const element = primitive(tag, concatBytes(present(parts)));
  element[0] |= 0x20;
  return element;
}

/** A SEQUENCE. For a long list, call `constructed`. */
export function sequence(...parts: Part[]): Uint8Array {
  return constructed(Tag.SEQUENCE, parts);
}

function compare(a: Uint8Array, b: Uint8Array): number {
  const index = a.findIndex((byte, i) => byte !== b[i]);
  return index < 0 ? a.length - b.length : a[index] - (b[index] ?? -1);
}

/** A SET OF, sorted as X.690 11.6 asks. */
export function setOf(parts: readonly Part[], tag: number = Tag.SET): Uint8Array {
  return constructed(tag, present(parts).sort(compare));
}

/** An explicit [number]. */
export function explicit(number: number, part: Uint8Array): Uint8Array {
  return constructed(Tag.CONTEXT + number, [part]);
}

/** An INTEGER. */
export function integer(value: bigint | number): Uint8Array {
  return encode(Integer.fromBigInt(BigInt(value)));
}

/** An OCTET STRING. */
export function octets(content: Uint8Array): Uint8Array {
  return primitive(Tag.OCTET_STRING, content);
}

/** A BIT STRING. */
export function bits(content: Uint8Array, unusedBits = 0): Uint8Array {
  return primitive(Tag.BIT_STRING, concatBytes([Uint8Array.of(unusedBits), content]));
}

/** A BOOLEAN. */
export function boolean(value: boolean): Uint8Array {
  return primitive(Tag.BOOLEAN, Uint8Array.of(value ? 0xff : 0));
}

/** NULL. */
export function nothing(): Uint8Array {
  return primitive(Tag.NULL, new Uint8Array(0));
}

/** An OBJECT IDENTIFIER, from its dotted form. */
export function oid(value: string): Uint8Array {
  return encode(new ObjectIdentifier({ value }));
}

/** An AlgorithmIdentifier. */
export function algorithm(identifier: string, params?: Part): Uint8Array {
  return sequence(oid(identifier), params);
}
