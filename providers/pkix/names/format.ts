// The string forms of a distinguished name, as Java writes them.
import { toHex } from '../../../src/text.js';
import { type Attribute, type Rdns, RFC2253_KEYWORDS, StringTag, textOf } from './attribute.js';

type Keywords = Readonly<Record<string, string>>;

/** Where `text` starts and ends without the characters that `isPadding` picks. */
function innerRange(text: string, isPadding: (character: string) => boolean): [start: number, end: number] {
  let [start, end] = [0, text.length];
  while (start < end && isPadding(text[start])) start++;
  while (end > start && isPadding(text[end - 1])) end--;
  return [start, end];
}

/** Java's `String.trim`. */
export const trim = (text: string): string => text.slice(...innerRange(text, (character) => character <= ' '));

const hexOf = ({ value }: Attribute): string => `#${toHex(value)}`;

function quoted(text: string): string {
  if (text.length > 1 && text.startsWith('"') && text.endsWith('"')) {
    return `"${text.slice(1, -1).replace(/["\\]/g, '\\$&')}"`;
  }
  return /[,+=\n<>#;\\"]|^ | $| {2}/.test(text) ? `"${text.replace(/["\\]/g, '\\$&')}"` : text;
}

/** RFC 1779's form, which with more keywords is also that of `toString`. */
export function formatRfc1779(rdns: Rdns, keywords: Keywords): string {
  const format = (attribute: Attribute): string => {
    const text = textOf(attribute);
    return `${keywords[attribute.oid] ?? `OID.${attribute.oid}`}=${text === undefined ? hexOf(attribute) : quoted(text)}`;
  };
  return rdns
    .map((rdn) => rdn.map(format).join(' + '))
    .reverse()
    .join(', ');
}

function escaped(text: string): string {
  const [start, end] = innerRange(text, (character) => character === ' ' || character === '\r');
  const edge = (part: string): string => part.replace(/./gs, '\\$&');
  const inner = text
    .slice(start, end)
    .replace(/[,=+<>#;"\\]/g, '\\$&')
    .replaceAll('\0', '\\00');
  return edge(text.slice(0, start)) + inner + edge(text.slice(end));
}

/** RFC 2253's form. By its section 2.4, the value of a type with no keyword is in hexadecimal. */
export function formatRfc2253(rdns: Rdns, keywords: Keywords): string {
  const format = (attribute: Attribute): string => {
    const keyword = keywords[attribute.oid];
    const text = keyword && attribute.value[0] !== StringTag.UNIVERSAL ? textOf(attribute) : undefined;
    return `${keyword ?? attribute.oid}=${text === undefined ? hexOf(attribute) : escaped(text)}`;
  };
  return rdns
    .map((rdn) => rdn.map(format).join('+'))
    .reverse()
    .join(',');
}

const fold = (text: string): string => text.toUpperCase().toLowerCase().normalize('NFKD');

function canonicalAttribute(attribute: Attribute): string {
  const keyword = RFC2253_KEYWORDS[attribute.oid];
  const isText = keyword && (attribute.value[0] === StringTag.UTF8 || attribute.value[0] === StringTag.PRINTABLE);
  const value = isText
    ? trim((textOf(attribute) as string).replace(/^#|[,+<>;"\\]/g, '\\$&').replace(/ +/g, ' '))
    : hexOf(attribute);
  return fold(`${keyword ?? attribute.oid}=${value}`);
}

/** The form by which Java compares names. Within a relative name, types with a keyword sort first. */
export function formatCanonical(rdns: Rdns): string {
  const format = (rdn: readonly Attribute[]): string => {
    const parts = rdn.map(canonicalAttribute).sort();
    return [...parts.filter((part) => part >= 'a'), ...parts.filter((part) => part < 'a')].join('+');
  };
  return rdns.map(format).reverse().join(',');
}

/**
 * A key by which RFC 5280 7.1 matches relative names. Unlike the canonical form it ignores which string type was
 * used, so that a name cannot slip past a constraint by its encoding.
 */
export function matchKey(rdn: readonly Attribute[]): string {
  const keyOf = (attribute: Attribute): string => {
    const text = textOf(attribute);
    // Bytes that are not valid text all read as U+FFFD, and must not all match.
    if (text === undefined || text.includes('\ufffd')) return attribute.oid + hexOf(attribute);
    // RFC 4518 2.2: format characters count for nothing.
    const prepared = fold(text.normalize('NFKD'))
      .replace(/\p{Cf}/gu, '')
      .replace(/\s+/g, ' ')
      .trim();
    return `${attribute.oid}=${prepared}`;
  };
  return JSON.stringify(rdn.map(keyOf).sort());
}
