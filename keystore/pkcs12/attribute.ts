import { type Asn1, type Asn1Source, readAsn1, Tag } from '../../providers/common/asn1-reader.js';
import * as der from '../../providers/common/asn1-writer.js';
import { StringTag } from '../../providers/pkix/names/attribute.js';
import { isOid } from '../../providers/pkix/x509/fields.js';
import { type Bytes, equalBytes, toBytes } from '../../src/bytes.js';
import { IllegalArgumentException } from '../../src/exceptions.js';
import type { Attribute } from '../../src/keystore/entries.js';
import { quote } from '../../src/messages.js';
import { fromHex, toHex, toUtf8String, utf8 } from '../../src/text.js';
import { tolerate } from '../errors.js';
import { fromUtf16 } from '../utf16.js';

const SOURCE: Asn1Source = { what: 'The attribute', Exception: IllegalArgumentException };
// UTF8String, PrintableString, TeletexString, IA5String, the two times and GeneralString.
const TEXT_TAGS: readonly number[] = [StringTag.UTF8, 19, 20, 22, 23, 24, 27];

/** @internal The text of a string of any type. */
export function textOf(value: Asn1): string | undefined {
  if (value.tag === StringTag.BMP) return fromUtf16(value.octets(StringTag.BMP));
  return TEXT_TAGS.includes(value.tag) ? toUtf8String(value.octets(value.tag)) : undefined;
}

const hexPairs = (bytes: Uint8Array): string => toHex(bytes).replace(/..(?!$)/g, '$&:');

function show(value: Asn1): string {
  const shown = tolerate(() => {
    if (value.tag === Tag.OID) return value.oid();
    if (value.tag === Tag.INTEGER) return String(value.bigint());
    if (value.tag === Tag.BOOLEAN) return String(value.boolean());
    return textOf(value);
  });
  const { idBlock, lenBlock } = value.block;
  return shown ?? hexPairs(value.encoded.subarray(idBlock.blockLength + lenBlock.blockLength));
}

function encodeValue(value: string): Uint8Array {
  return /^[\da-f]{2}(:[\da-f]{2})+$/i.test(value)
    ? der.octets(fromHex(value))
    : der.primitive(StringTag.UTF8, utf8(value));
}

/** An attribute of a PKCS#12 entry: an OID and its values. */
export class PKCS12Attribute implements Attribute {
  readonly #name: string;
  readonly #value: string;
  readonly #encoded: Uint8Array;

  /** From an OID and a value: text, hex pairs joined by colons, or a list of those as `[a, b]`. */
  constructor(name: string, value: string);
  /** From its DER. */
  constructor(encoded: Bytes);
  constructor(first: string | Bytes, value?: string) {
    if (typeof first === 'string') {
      if (!isOid(first)) throw new IllegalArgumentException(`An attribute's name is an OID, not ${quote(first)}.`);
      if (typeof value !== 'string') throw new IllegalArgumentException("An attribute's value is a string.");
      const values = /^\[.*\]$/s.test(value) ? value.slice(1, -1).split(', ') : [value];
      // Java keeps the order of a list, so this SET is not sorted.
      this.#encoded = der.sequence(der.oid(first), der.constructed(Tag.SET, values.map(encodeValue)));
      this.#name = first;
      this.#value = value;
    } else {
      this.#encoded = toBytes(first, 'The attribute').slice();
      const [type, values] = readAsn1(this.#encoded, SOURCE).items(2, 2);
      const shown = values.set().map(show);
      this.#name = type.oid();
      this.#value = shown.length === 1 ? shown[0] : `[${shown.join(', ')}]`;
    }
  }

  /** The OID, dotted. */
  getName(): string {
    return this.#name;
  }

  /** The value as text, in the forms that the constructor takes. */
  getValue(): string {
    return this.#value;
  }

  /** A new copy of the DER. */
  getEncoded(): Uint8Array {
    return this.#encoded.slice();
  }

  /** True for the same encoding. */
  equals(other: unknown): boolean {
    return other instanceof PKCS12Attribute && equalBytes(this.#encoded, other.#encoded);
  }

  toString(): string {
    return `${this.#name}=${this.#value}`;
  }
}
