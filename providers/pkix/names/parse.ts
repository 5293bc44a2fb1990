// Reads a distinguished name in the forms of RFC 1779 and RFC 2253, as Java does.
import { IllegalArgumentException } from '../../../src/exceptions.js';
import { quote, suggest } from '../../../src/messages.js';
import { fromHex, toUtf8String, utf8 } from '../../../src/text.js';
import { readAsn1 } from '../../common/asn1-reader.js';
import { primitive } from '../../common/asn1-writer.js';
import { isOid } from '../x509/fields.js';
import { type Attribute, AttributeType, KEYWORDS, type Rdns, StringTag } from './attribute.js';
import { trim } from './format.js';

const SYNONYMS = { S: 'ST', E: 'EMAILADDRESS', EMAIL: 'EMAILADDRESS', DNQUALIFIER: 'DNQ' };
const SEPARATORS = ',;+';

function standardKeywords(): Map<string, string> {
  const oids = new Map(Object.entries(KEYWORDS).map(([oid, keyword]) => [keyword, oid]));
  for (const [synonym, keyword] of Object.entries(SYNONYMS)) oids.set(synonym, oids.get(keyword) as string);
  return oids;
}

class NameParser {
  readonly #text: string;
  readonly #oids: ReadonlyMap<string, string>;
  #position = 0;
  /** Java writes a value with a hexadecimal escape as UTF8String, whatever its characters. */
  #sawHex = false;

  constructor(text: string, keywords: Iterable<[string, string]>) {
    this.#text = text;
    this.#oids = new Map([...standardKeywords(), ...keywords]);
  }

  parse(): Rdns {
    const rdns: Attribute[][] = [];
    for (let separator = this.#text && ','; separator; separator = this.#text[this.#position++]) {
      if (separator !== '+') rdns.push([]);
      const oid = this.#type();
      rdns[rdns.length - 1].push({ oid, value: this.#value(oid) });
    }
    return rdns.reverse();
  }

  #fail(problem: string, advice = ''): never {
    throw new IllegalArgumentException(`${quote(this.#text)} is not a distinguished name: ${problem}.${advice}`);
  }

  #take(sticky: RegExp): string {
    sticky.lastIndex = this.#position;
    const taken = sticky.exec(this.#text)?.[0] ?? '';
    this.#position += taken.length;
    return taken;
  }

  #type(): string {
    const keyword = trim(this.#take(/[^=,;+]*/y)).toUpperCase();
    if (!this.#take(/=/y)) {
      const advice = ' Write it as CN=name, O=company, with a backslash before a comma or plus sign in a value.';
      this.#fail(keyword ? `the part ${quote(keyword)} has no "="` : 'a part is empty', advice);
    }
    const oid = this.#oids.get(keyword) ?? keyword.replace(/^OID\./, '');
    return isOid(oid)
      ? oid
      : this.#fail(`the keyword ${quote(keyword)} is unknown`, suggest(keyword, this.#oids.keys()));
  }

  #value(oid: string): Uint8Array {
    this.#take(/[ \n]*/y);
    this.#sawHex = false;
    if (this.#take(/#/y)) return this.#encodedValue();
    const isQuoted = this.#take(/"/y);
    const written = isQuoted ? this.#quotedText() : this.#plainText();
    const text = isQuoted ? trim(written) : written;
    if (oid === AttributeType.EMAIL || oid === AttributeType.DOMAIN_COMPONENT) {
      if (/\P{ASCII}/u.test(text)) this.#fail(`${KEYWORDS[oid]} takes only ASCII`, ' Write a domain in its xn-- form.');
      return primitive(StringTag.IA5, utf8(text));
    }
    const printable = !this.#sawHex && !/[^A-Za-z\d '()+,./:=?-]/.test(written);
    return primitive(printable ? StringTag.PRINTABLE : StringTag.UTF8, utf8(text));
  }

  #encodedValue(): Uint8Array {
    const digits = this.#take(/[^,;+]*/y).trim();
    if (!digits || digits.length % 2 || /[^\da-f]/i.test(digits)) this.#fail('a value after "#" is not hexadecimal');
    return readAsn1(fromHex(digits), { what: 'A value after "#"', Exception: IllegalArgumentException }).encoded;
  }

  #quotedText(): string {
    let text = this.#take(/[^"\\]*/y);
    while (this.#text[this.#position] === '\\') text += this.#escape() + this.#take(/[^"\\]*/y);
    if (!this.#take(/"[ \n]*/y)) this.#fail('a quotation mark is not closed');
    if (!this.#atEndOfValue()) this.#fail('text follows a closing quotation mark');
    return text;
  }

  #plainText(): string {
    let text = '';
    while (!this.#atEndOfValue()) {
      const spaces = this.#take(/ +/y);
      if (this.#atEndOfValue()) break;
      const next = this.#text[this.#position];
      if ('"<>'.includes(next)) this.#fail(`${next} needs a backslash before it`);
      text += spaces + (next === '\\' ? this.#escape() : this.#take(/[^ ,;+"<>\\]+/y));
    }
    return text;
  }

  #escape(): string {
    let digits = '';
    for (let pair = this.#take(/\\[\da-f]{2}/iy); pair; pair = this.#take(/\\[\da-f]{2}/iy)) digits += pair.slice(1);
    this.#sawHex ||= digits !== '';
    if (digits) return toUtf8String(fromHex(digits));
    return this.#take(/\\[,=+<>#;"\\ \r\n]/y)[1] ?? this.#fail('a backslash escapes nothing', ' Write it twice.');
  }

  #atEndOfValue(): boolean {
    return this.#position >= this.#text.length || SEPARATORS.includes(this.#text[this.#position]);
  }
}

/** Parses a name. `keywords` maps further upper-case keywords to OIDs. Throws IllegalArgumentException. */
export function parseName(text: string, keywords: Iterable<[string, string]>): Rdns {
  return new NameParser(text, keywords).parse();
}
