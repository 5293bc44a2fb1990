import { type Bytes, toBytes } from '../../../src/bytes.js';
import type { NameFormat, Principal } from '../../../src/cert/principal.js';
import { IllegalArgumentException } from '../../../src/exceptions.js';
import { escapeControls, quote, typeName } from '../../../src/messages.js';
import { type Asn1, readAsn1, Tag } from '../../common/asn1-reader.js';
import { constructed, oid, sequence, setOf } from '../../common/asn1-writer.js';
import { KEYWORDS, type Rdns, RFC1779_KEYWORDS, RFC2253_KEYWORDS, readRdn } from './attribute.js';
import { formatCanonical, formatRfc1779, formatRfc2253, matchKey } from './format.js';
import { parseName } from './parse.js';

type StringMap = ReadonlyMap<string, string> | Readonly<Record<string, string>>;

interface State {
  readonly rdns: Rdns;
  encoded?: Uint8Array;
  canonical?: string;
  key?: string;
}

// Private fields would make the class a different type from the `Principal` that certificates return.
const states = new WeakMap<Principal, State>();
const stateOf = (name: Principal): State => states.get(name) as State;

const entriesOf = (map: StringMap | undefined): [string, string][] =>
  map instanceof Map ? [...map] : Object.entries(map ?? {});

const stateFrom = (name: Asn1): State => ({ rdns: name.items().map((rdn) => readRdn(rdn)), encoded: name.encoded });

/** An X.500 distinguished name, such as `CN=server, O=Example, C=US`. */
export class X500Principal implements Principal {
  /** The format with `, ` between parts and quotation marks around special values. */
  static readonly RFC1779 = 'RFC1779';
  /** The default format, with `,` between parts and backslashes before special characters. */
  static readonly RFC2253 = 'RFC2253';
  /** The lower-case, normalised format by which names are compared. */
  static readonly CANONICAL = 'CANONICAL';

  /** A name from text or DER. `keywordMap` maps further upper-case keywords to OIDs. */
  constructor(name: string | Bytes, keywordMap?: StringMap) {
    const source = { what: 'The distinguished name', Exception: IllegalArgumentException };
    const state =
      typeof name === 'string'
        ? { rdns: parseName(name, entriesOf(keywordMap)) }
        : stateFrom(readAsn1(toBytes(name, source.what).slice(), source));
    states.set(this, state);
  }

  getName(format: NameFormat = 'RFC2253', oidMap?: StringMap): string {
    const state = stateOf(this);
    const further = entriesOf(oidMap);
    const improper = further.find(([, keyword]) => !/^[A-Za-z]\w*$/.test(keyword));
    if (improper) throw new IllegalArgumentException(`${quote(improper[1])} cannot be a keyword.`);
    const wanted = String(format).toUpperCase();
    if (wanted === 'RFC2253') return formatRfc2253(state.rdns, { ...RFC2253_KEYWORDS, ...Object.fromEntries(further) });
    if (wanted === 'RFC1779') return formatRfc1779(state.rdns, { ...RFC1779_KEYWORDS, ...Object.fromEntries(further) });
    if (wanted !== 'CANONICAL' || further.length > 0) {
      throw new IllegalArgumentException('The format is RFC2253, RFC1779 or, without an OID map, CANONICAL.');
    }
    state.canonical ??= formatCanonical(state.rdns);
    return state.canonical;
  }

  getEncoded(): Uint8Array {
    const state = stateOf(this);
    state.encoded ??= constructed(
      Tag.SEQUENCE,
      state.rdns.map((rdn) => setOf(rdn.map((attribute) => sequence(oid(attribute.oid), attribute.value)))),
    );
    return state.encoded.slice();
  }

  equals(other: unknown): boolean {
    return other instanceof X500Principal && other.getName('CANONICAL') === this.getName('CANONICAL');
  }

  hashCode(): number {
    const units = this.getName('CANONICAL').split('');
    return units.reduce((hash, unit) => (Math.imul(hash, 31) + unit.charCodeAt(0)) | 0, 0);
  }

  toString(): string {
    return formatRfc1779(stateOf(this).rdns, KEYWORDS);
  }

  toJSON(): string {
    return this.toString();
  }

  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return `[X500Principal ${escapeControls(this.toString())}]`;
  }
}

class DisplayName extends X500Principal {
  override getName(...form: Parameters<Principal['getName']>): string {
    return form.length > 0 ? super.getName(...form) : this.toString();
  }
}

/** What Java's `getSubjectDN` returns: a name whose default form is that of `toString`. */
export function displayName(name: Principal): Principal {
  return new DisplayName(name.getEncoded());
}

/** The name in an element that is already parsed, and whose bytes will not change. */
export function readName(name: Asn1): Principal {
  const principal: Principal = Object.create(X500Principal.prototype);
  states.set(principal, stateFrom(name));
  return principal;
}

/** A name in any form that a setter takes. */
export type NameArgument = Principal | string | Bytes;

/** Checks a name argument. */
export function toName(name: NameArgument): Principal {
  if (name instanceof X500Principal) return name;
  if (typeof name === 'string' || ArrayBuffer.isView(name) || name instanceof ArrayBuffer)
    return new X500Principal(name);
  throw new IllegalArgumentException(`Expected an X500Principal, its text or its DER, got ${typeName(name)}.`);
}

/** A name's relative names, the most general first. */
export function rdnsOf(name: Principal): Rdns {
  return (states.get(name) ?? stateOf(new X500Principal(name.getEncoded()))).rdns;
}

/** A string that is the same for names that match by RFC 5280 7.1, and starts with that of each name above. */
export function nameKey(name: Principal): string {
  const state = states.get(name) ?? { rdns: rdnsOf(name) };
  state.key ??= state.rdns.map(matchKey).join('');
  return state.key;
}

/** True if two names match by RFC 5280 7.1. */
export function sameName(a: Principal, b: Principal): boolean {
  return nameKey(a) === nameKey(b);
}
