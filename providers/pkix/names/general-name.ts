// Not pkijs's GeneralName, which wraps an otherName in one more tag each time it is written, and flattens names.
import type { Principal } from '../../../src/cert/principal.js';
import { CertificateParsingException, IllegalArgumentException } from '../../../src/exceptions.js';
import { quote } from '../../../src/messages.js';
import { toHex, utf8 } from '../../../src/text.js';
import { type Asn1, readAsn1, Tag } from '../../common/asn1-reader.js';
import { constructed, oid, primitive, sequence } from '../../common/asn1-writer.js';
import { outline } from '../outline.js';
import { fromLatin1 } from '../text/decode.js';
import { isOid } from '../x509/fields.js';
import { formatIpAddress, parseIpAddress } from './ip-address.js';
import { nameKey, readName, X500Principal } from './x500-principal.js';

/** RFC 5280 4.2.1.6: the choices of GeneralName. */
export const NameType = { OTHER: 0, EMAIL: 1, DNS: 2, X400: 3, DIRECTORY: 4, EDI: 5, URI: 6, IP: 7, OID: 8 } as const;

/** A name of any kind. */
export interface GeneralName {
  readonly type: number;
  /** The content octets, which for a directory name are the Name's DER. */
  readonly value: Uint8Array;
}

const CONSTRUCTED: readonly number[] = [NameType.OTHER, NameType.X400, NameType.DIRECTORY, NameType.EDI];
const SOURCE = { what: 'A general name', Exception: CertificateParsingException };

/** Reads one GeneralName. */
export function readGeneralName(element: Asn1): GeneralName {
  const type = element.tag - Tag.CONTEXT;
  if (type < 0 || type > NameType.OID) element.fail('a general name is of no known type');
  if (!CONSTRUCTED.includes(type)) return { type, value: element.content(element.tag) };
  if (type === NameType.DIRECTORY) readName(element.explicit(type));
  else element.items(1, undefined, element.tag);
  return { type, value: outline(element.encoded).content };
}

/** Reads GeneralNames, or the same under an implicit `tag`. */
export function readGeneralNames(element: Asn1, tag?: number): GeneralName[] {
  return element.items(0, undefined, tag).map(readGeneralName);
}

/** The DER of one GeneralName. */
export function writeGeneralName({ type, value }: GeneralName): Uint8Array {
  return CONSTRUCTED.includes(type) ? constructed(Tag.CONTEXT + type, [value]) : primitive(Tag.CONTEXT + type, value);
}

/** The DER of GeneralNames, or of the same under an implicit `tag`. */
export function writeGeneralNames(names: readonly GeneralName[], tag: number = Tag.SEQUENCE): Uint8Array {
  return constructed(tag, names.map(writeGeneralName));
}

/** A distinguished name as a general name. */
export function directoryName(name: Principal): GeneralName {
  return { type: NameType.DIRECTORY, value: name.getEncoded() };
}

/** The distinguished name in a directory name. */
export function principalOf({ value }: GeneralName): Principal {
  return readName(readAsn1(value, SOURCE));
}

const ascii = (text: string, pattern: RegExp): Uint8Array | undefined =>
  pattern.test(text) && !/[^!-~]/.test(text) ? utf8(text) : undefined;

// A leading dot, and an email or URI that is only a host, are the forms of name constraints.
const PARSERS: Readonly<Record<number, readonly [noun: string, (text: string) => Uint8Array | undefined]>> = {
  [NameType.EMAIL]: ['an email address in ASCII', (text) => ascii(text, /[^@]$/)],
  [NameType.DNS]: [
    'a DNS name in ASCII (write other letters in the xn-- form)',
    (text) => (text.length > 255 ? undefined : ascii(text, /^(\*?\.)?[\w-]{1,63}(\.[\w-]{1,63})*$/)),
  ],
  [NameType.DIRECTORY]: ['a distinguished name', (text) => new X500Principal(text).getEncoded()],
  [NameType.URI]: ['a URI in ASCII', (text) => ascii(text, /^([a-z][a-z\d+.-]*:.|[\w.-]+$)/i)],
  [NameType.IP]: ['an IP address', parseIpAddress],
  [NameType.OID]: ['an OID', (text) => (isOid(text) ? outline(oid(text)).content : undefined)],
};

/** A general name from its text, or from the DER of its value. Throws IllegalArgumentException. */
export function generalName(type: number, name: string | Uint8Array): GeneralName {
  if (typeof name !== 'string') {
    const source = { ...SOURCE, Exception: IllegalArgumentException };
    const { encoded } = readAsn1(name.slice(), source);
    const value = type === NameType.DIRECTORY ? encoded : outline(encoded).content;
    return readGeneralName(readAsn1(writeGeneralName({ type, value }), source));
  }
  if (!Object.hasOwn(PARSERS, type))
    throw new IllegalArgumentException(`Names of type ${quote(type)} have no text form.`);
  const [noun, parse] = PARSERS[type];
  const value = parse(name);
  if (!value) throw new IllegalArgumentException(`${quote(name)} is not ${noun}.`);
  return { type, value };
}

/** A name as Java lists it: text where its type has a text form, and otherwise DER. */
export function generalNameText(name: GeneralName): string | Uint8Array {
  const { type, value } = name;
  if (type === NameType.DIRECTORY) return principalOf(name).getName();
  if (CONSTRUCTED.includes(type)) return sequence(value);
  if (type === NameType.OID) return readAsn1(primitive(Tag.OID, value), SOURCE).oid();
  if (type !== NameType.IP) return fromLatin1(value);
  const address = formatIpAddress(value);
  if (!address) throw new CertificateParsingException(`An IP address has ${value.length} bytes.`);
  return address;
}

/** A string that is the same for names that match. Host names ignore case. */
export function generalNameKey(name: GeneralName): string {
  const { type, value } = name;
  if (type === NameType.DIRECTORY) return `${type}:${nameKey(principalOf(name))}`;
  const caseBlind = type === NameType.DNS || type === NameType.EMAIL;
  return `${type}:${caseBlind ? fromLatin1(value).toLowerCase() : toHex(value)}`;
}
