// The small ASN.1 types that X.509 structures share.

import { Time } from 'pkijs';
import { IllegalArgumentException } from '../../../src/exceptions.js';
import { quote, typeName } from '../../../src/messages.js';
import { type Asn1, Tag } from '../../common/asn1-reader.js';
import { bits } from '../../common/asn1-writer.js';
import { fromLatin1 } from '../text/decode.js';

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

/** A Time that pkijs read from `element`, in milliseconds. By itself it would take 30 February for a day in March. */
export function checkedTime({ type, value }: Time, element: Asn1): number {
  const [, digits, zone] = /^(\d+)(?:[.,]\d+)?(Z|[+-]\d{4})$/.exec(fromLatin1(element.content(element.tag))) ?? [];
  const read = (value.toJSON() ?? '').replace(/\D/g, '').slice(type === 0 ? 2 : 0);
  if (!zone || !read || (zone === 'Z' && !read.startsWith(digits))) element.fail('a date is not valid');
  return value.getTime();
}

/** A Time to the second. RFC 5280 4.1.2.5: a UTCTime from 1950 to 2049, and otherwise a GeneralizedTime. */
export function toTime(date: Date): Time {
  const value = new Date(Math.floor(timeOf(date) / 1000) * 1000);
  const year = value.getUTCFullYear();
  if (year < 0 || year > 9999) throw new IllegalArgumentException('X.509 dates run from the year 0 to 9999.');
  return new Time({ type: year >= 1950 && year < 2050 ? 0 : 1, value });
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
