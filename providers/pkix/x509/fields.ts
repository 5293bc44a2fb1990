// The small ASN.1 types that X.509 structures share.
import { IllegalArgumentException } from '../../../src/exceptions.js';
import { quote, typeName } from '../../../src/messages.js';
import { utf8 } from '../../../src/text.js';
import { type Asn1, Tag } from '../../common/asn1-reader.js';
import { bits, primitive } from '../../common/asn1-writer.js';
import { fromLatin1 } from '../text/decode.js';

const UTC_TIME = 23;
/** The tag of a GeneralizedTime. */
export const GENERALIZED_TIME = 24;

/** True for a dotted OID. */
export function isOid(text: unknown): text is string {
  const pattern = /^([01]\.[1-3]?\d|2\.(0|[1-9]\d*))(\.(0|[1-9]\d*))*$/;
  return typeof text === 'string' && text.length <= 256 && pattern.test(text);
}

/** Checks an OID argument. */
export function requireOid(text: string): string {
  if (isOid(text)) return text;
  throw new IllegalArgumentException(`${quote(text)} is not an OID, such as 2.5.29.17.`);
}

/** Checks a date argument, and gives its milliseconds. */
export function timeOf(date: Date): number {
  const time = typeof date?.getTime === 'function' ? date.getTime() : Number.NaN;
  if (!Number.isNaN(time)) return time;
  throw new IllegalArgumentException(`Expected a valid Date, got ${date instanceof Date ? date : typeName(date)}.`);
}

/** A time for a message, to the second. */
export function showTime(time: number): string {
  return new Date(time).toISOString().replace('.000', '');
}

/** True for a UTCTime or a GeneralizedTime. */
export function isTime(element: { tag: number } | undefined): boolean {
  return element?.tag === UTC_TIME || element?.tag === GENERALIZED_TIME;
}

/** A Time in milliseconds, or a GeneralizedTime under an implicit tag. Like Java, it allows offsets and no seconds. */
export function readTime(element: Asn1, tag: number = element.tag === UTC_TIME ? UTC_TIME : GENERALIZED_TIME): number {
  const text = fromLatin1(element.content(tag));
  // RFC 5280 4.1.2.5.1: two-digit years run from 1950 to 2049.
  const century = tag !== UTC_TIME ? '' : text < '50' ? '20' : '19';
  const match = /^(\d{4})(\d\d)(\d\d)(\d\d)(\d\d)(?:(\d\d)(?:[.,](\d+))?)?(?:Z|([+-]\d\d)(\d\d))$/.exec(century + text);
  if (!match) return element.fail('a date is not valid');
  const [, year, month, day, hour, minute, second = '00', fraction = '', zoneHour = '+00', zoneMinute = '00'] = match;
  const local = `${year}-${month}-${day}T${hour}:${minute}:${second}.${fraction.padEnd(3, '0').slice(0, 3)}`;
  const time = Date.parse(`${local}${zoneHour}:${zoneMinute}`);
  // Date.parse would take 30 February for a day in March.
  if (Number.isNaN(time) || new Date(`${local}Z`).getUTCDate() !== Number(day)) element.fail('a date is not valid');
  return time;
}

/** A Time to the second, or with a `tag` always a GeneralizedTime. */
export function writeTime(time: number, tag?: number): Uint8Array {
  const year = new Date(time).getUTCFullYear();
  if (!(year >= 0 && year <= 9999)) throw new IllegalArgumentException('X.509 dates run from the year 0 to 9999.');
  const text = new Date(time).toISOString().replace(/[-:T]|\.\d+/g, '');
  const short = tag === undefined && year >= 1950 && year < 2050;
  return short ? primitive(UTC_TIME, utf8(text.slice(2))) : primitive(tag ?? GENERALIZED_TIME, utf8(text));
}

// Named bits and unique identifiers are short, and each bit becomes an array element.
const LONGEST_FLAGS = 4096;

/** The bits of a BIT STRING. */
export function readFlags(element: Asn1, tag: number = Tag.BIT_STRING): boolean[] {
  const content = element.content(tag);
  const length = 8 * (content.length - 1) - content[0];
  if (!(content[0] < 8 && length >= 0 && content.length <= LONGEST_FLAGS)) element.fail('a bit string is not valid');
  return Array.from({ length }, (_, i) => (content[1 + (i >> 3)] & (0x80 >> (i & 7))) !== 0);
}

/** A BIT STRING of named bits, which by X.690 11.2.2 ends at the last one that is set. */
export function writeFlags(flags: readonly boolean[]): Uint8Array {
  const length = flags.lastIndexOf(true) + 1;
  const content = new Uint8Array(Math.ceil(length / 8));
  for (let i = 0; i < length; i++) if (flags[i]) content[i >> 3] |= 0x80 >> (i & 7);
  return bits(content, -length & 7);
}

/** The same element under an implicit [number]. */
export function implicit(number: number, element: Uint8Array): Uint8Array {
  return element.with(0, (element[0] & 0x20) | (Tag.CONTEXT + number));
}

/** Optional fields [0] to [count - 1], by their numbers. They must come in order, once each. */
export function taggedFields(elements: readonly Asn1[], count: number): (Asn1 | undefined)[] {
  const fields: (Asn1 | undefined)[] = [];
  for (const element of elements) {
    const number = element.tag - Tag.CONTEXT;
    if (number < fields.length || number >= count) element.fail('a field is unknown or out of order');
    fields[number] = element;
  }
  return fields;
}
