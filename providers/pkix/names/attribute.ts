import { toUtf8String } from '../../../src/text.js';
import type { Asn1 } from '../../common/asn1-reader.js';
import { outline } from '../outline.js';
import { fromLatin1, fromUtf16, fromUtf32 } from '../text/decode.js';

/** One AttributeTypeAndValue of a distinguished name. */
export interface Attribute {
  readonly oid: string;
  /** The value's whole encoding. */
  readonly value: Uint8Array;
}

/** A name's relative names in the order of the encoding, which is the reverse of the text's. */
export type Rdns = readonly (readonly Attribute[])[];

/** The tags of ASN.1's string types. */
export const StringTag = {
  UTF8: 12,
  PRINTABLE: 19,
  TELETEX: 20,
  IA5: 22,
  GENERAL: 27,
  UNIVERSAL: 28,
  BMP: 30,
} as const;

/** The keywords that RFC 1779 defines. */
export const RFC1779_KEYWORDS: Readonly<Record<string, string>> = {
  '2.5.4.3': 'CN',
  '2.5.4.6': 'C',
  '2.5.4.7': 'L',
  '2.5.4.8': 'ST',
  '2.5.4.9': 'STREET',
  '2.5.4.10': 'O',
  '2.5.4.11': 'OU',
};

/** Attribute types that have rules of their own. */
export const AttributeType = {
  COMMON_NAME: '2.5.4.3',
  DOMAIN_COMPONENT: '0.9.2342.19200300.100.1.25',
  EMAIL: '1.2.840.113549.1.9.1',
} as const;

/** The keywords that RFC 2253 defines. */
export const RFC2253_KEYWORDS: Readonly<Record<string, string>> = {
  ...RFC1779_KEYWORDS,
  [AttributeType.DOMAIN_COMPONENT]: 'DC',
  '0.9.2342.19200300.100.1.1': 'UID',
};

/** The keywords that Java shows in `toString`. */
export const KEYWORDS: Readonly<Record<string, string>> = {
  ...RFC2253_KEYWORDS,
  [AttributeType.EMAIL]: 'EMAILADDRESS',
  '2.5.4.4': 'SURNAME',
  '2.5.4.5': 'SERIALNUMBER',
  '2.5.4.12': 'T',
  '2.5.4.42': 'GIVENNAME',
  '2.5.4.43': 'INITIALS',
  '2.5.4.44': 'GENERATION',
  '2.5.4.46': 'DNQ',
  '1.3.6.1.4.1.42.2.11.2.1': 'IP',
};

/** The text of an attribute's value, or undefined if it is no string. */
export function textOf({ value }: Attribute): string | undefined {
  const { tag, content } = outline(value);
  switch (tag) {
    case StringTag.UTF8:
    case StringTag.PRINTABLE:
    case StringTag.IA5:
    case StringTag.GENERAL:
      return toUtf8String(content);
    case StringTag.TELETEX:
      return fromLatin1(content);
    case StringTag.BMP:
      return fromUtf16(content, false);
    case StringTag.UNIVERSAL:
      return fromUtf32(content, false);
    default:
      return undefined;
  }
}

/** The attributes of a RelativeDistinguishedName, or of one under an implicit `tag`. pkijs loses the grouping. */
export function readRdn(rdn: Asn1, tag?: number): Attribute[] {
  return (tag === undefined ? rdn.set() : rdn.items(1, undefined, tag)).map((attribute) => {
    const [type, value] = attribute.items(2, 2);
    return { oid: type.oid(), value: value.encoded };
  });
}
