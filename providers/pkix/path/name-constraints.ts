// RFC 5280 4.2.1.10. A name that cannot be compared with a constraint of its type never passes.

import { equalBytes } from '../../../src/bytes.js';
import type { X509Certificate } from '../../../src/cert/certificate.js';
import { quote } from '../../../src/messages.js';
import { utf8 } from '../../../src/text.js';
import { oid } from '../../common/asn1-writer.js';
import { extensionOf } from '../extensions/codec.js';
import { type NameConstraints, type Subtree, subjectAltName } from '../extensions/names.js';
import { groupBy } from '../group.js';
import { AttributeType, textOf } from '../names/attribute.js';
import { directoryName, type GeneralName, generalNameText, NameType, principalOf } from '../names/general-name.js';
import { parseIpAddress } from '../names/ip-address.js';
import { nameKey, rdnsOf } from '../names/x500-principal.js';
import { outline } from '../outline.js';
import { fromLatin1 } from '../text/decode.js';

/** Whether a subtree, as `prepareBase` gives it, holds the name. `partly` also counts a part of a wildcard's names. */
type Test = (base: Base, partly: boolean) => boolean;

interface Base extends GeneralName {
  /** A host, or the key of a directory name. */
  readonly text: string;
  readonly mailbox?: string;
}

const HOST_TYPES: readonly number[] = [NameType.DNS, NameType.EMAIL, NameType.URI];
const SMTP_UTF8_MAILBOX = '1.3.6.1.5.5.7.8.9';

const withoutRoot = (host: string): string => host.toLowerCase().replace(/\.$/, '');
const isHost = (text: string): boolean => text.length < 256 && /^[\w*-]+(\.[\w*-]+)*$/.test(text);

/** In email and URI constraints, a leading dot means the hosts below, and none the host itself. */
const hostMatches = (host: string, base: string): boolean =>
  base === '' || (base.startsWith('.') ? host.endsWith(base) : host === base);

function dnsTest(name: string): Test | undefined {
  const host = withoutRoot(name);
  if (!isHost(host)) return undefined;
  const parent = (text: string): string => text.slice(text.indexOf('.') + 1);
  const isWild = host.split('.')[0].includes('*');
  return ({ text }, partly) =>
    hostMatches(host, text) || host.endsWith(`.${text}`) || (partly && isWild && parent(text) === parent(host));
}

function emailTest(name: string): Test | undefined {
  const at = name.lastIndexOf('@');
  const [local, host] = [name.slice(0, at), withoutRoot(name.slice(at + 1))];
  if (at < 1 || !isHost(host) || /[^ -~\x80-\xff]/.test(local)) return undefined;
  const mailbox = /^".*"$/.test(local) ? local.slice(1, -1).replace(/\\(.)/g, '$1') : local;
  // RFC 5280 7.5 compares mailboxes exactly. Most hosts ignore their case, so an exclusion does too.
  return (base, partly) =>
    base.mailbox === undefined
      ? hostMatches(host, base.text)
      : base.text === host &&
        (partly ? base.mailbox.toLowerCase() === mailbox.toLowerCase() : base.mailbox === mailbox);
}

function uriTest(name: string): Test | undefined {
  const authority = /^[a-z][a-z\d+.-]*:\/\/(?:[^/?#@\\]*@)?([^/?#:]*)(?::\d*)?(?:[/?#]|$)/i.exec(name);
  const host = withoutRoot(authority?.[1] ?? '');
  return isHost(host) && !parseIpAddress(host) ? ({ text }) => hostMatches(host, text) : undefined;
}

function ipTest(address: Uint8Array): Test | undefined {
  const { length } = address;
  if (length !== 4 && length !== 16) return undefined;
  return ({ value }) =>
    value.length === 2 * length && address.every((byte, i) => ((byte ^ value[i]) & value[length + i]) === 0);
}

function testFor(name: GeneralName): Test | undefined {
  switch (name.type) {
    case NameType.DIRECTORY: {
      const key = nameKey(principalOf(name));
      return ({ text }) => key.startsWith(text);
    }
    case NameType.DNS:
      return dnsTest(fromLatin1(name.value));
    case NameType.EMAIL:
      return emailTest(fromLatin1(name.value));
    case NameType.URI:
      return uriTest(fromLatin1(name.value));
    case NameType.IP:
      return ipTest(name.value);
    default:
      return undefined;
  }
}

/** Undefined for a subtree that RFC 5280 does not allow. */
function prepareBase({ base, minimum, maximum }: Subtree): Base | undefined {
  const isBadRange = base.type === NameType.IP && base.value.length !== 8 && base.value.length !== 32;
  if (minimum || maximum !== undefined || isBadRange) return undefined;
  if (base.type === NameType.DIRECTORY) return { ...base, text: nameKey(principalOf(base)) };
  const text = fromLatin1(base.value);
  const at = base.type === NameType.EMAIL ? text.lastIndexOf('@') : -1;
  return { ...base, text: withoutRoot(text.slice(at + 1)), mailbox: at > 0 ? text.slice(0, at) : undefined };
}

/** A host that is malformed, or a pattern, matches nothing. As an exclusion it would let through what it meant to bar. */
function prepareExclusion(subtree: Subtree): Base | undefined {
  const base = prepareBase(subtree);
  if (!base?.text || !HOST_TYPES.includes(base.type)) return base;
  return isHost(base.text.replace(/^\./, '')) && !base.text.includes('*') ? base : undefined;
}

/** RFC 9598 6: constraints on email also bind the other name that holds an address outside ASCII. */
function mailboxIn({ type, value }: GeneralName): GeneralName[] {
  const id = outline(value);
  if (type !== NameType.OTHER || !equalBytes(id.encoded, oid(SMTP_UTF8_MAILBOX))) return [];
  return [{ type: NameType.EMAIL, value: outline(outline(value.subarray(id.encoded.length)).content).content }];
}

/** The names of a certificate that constraints bind. */
export function constrainedNames(certificate: X509Certificate, isTarget: boolean): GeneralName[] {
  const subject = certificate.getSubjectX500Principal();
  const attributes = rdnsOf(subject).flat();
  const names = extensionOf(certificate, subjectAltName) ?? [];
  const lacks = (type: number): boolean => isTarget && !names.some((name) => name.type === type);
  const [noHost, noAddress] = [lacks(NameType.DNS), lacks(NameType.IP)];
  const inSubject = attributes.flatMap((attribute): GeneralName[] => {
    const text = textOf(attribute) ?? '';
    if (attribute.oid === AttributeType.EMAIL) return [{ type: NameType.EMAIL, value: utf8(text) }];
    if (attribute.oid !== AttributeType.COMMON_NAME) return [];
    // TLS clients fall back on a common name that looks like a host.
    const address = parseIpAddress(text);
    if (address) return noAddress ? [{ type: NameType.IP, value: address }] : [];
    return noHost && text.includes('.') && isHost(withoutRoot(text)) ? [{ type: NameType.DNS, value: utf8(text) }] : [];
  });
  return [
    ...(attributes.length > 0 ? [directoryName(subject)] : []),
    ...names,
    ...names.flatMap(mailboxIn),
    ...inSubject,
  ];
}

function show(name: GeneralName): string {
  const text = name.type === NameType.IP && !ipTest(name.value) ? undefined : generalNameText(name);
  return typeof text === 'string' ? `name ${quote(text)}` : `name of type ${name.type}`;
}

/** One CA's constraints, ready for many names. */
export class NameRules {
  /** How many subtrees there are. */
  readonly size: number;
  readonly #permitted: Map<number, (Base | undefined)[]>;
  readonly #excluded: Map<number, (Base | undefined)[]>;

  constructor({ permitted = [], excluded = [] }: NameConstraints) {
    const byType = (subtrees: Subtree[], prepare: typeof prepareBase): Map<number, (Base | undefined)[]> =>
      new Map(
        Array.from(
          groupBy(subtrees, ({ base }) => [base.type]),
          ([type, group]) => [type, group.map(prepare)],
        ),
      );
    this.#permitted = byType(permitted, prepareBase);
    this.#excluded = byType(excluded, prepareExclusion);
    this.size = permitted.length + excluded.length;
  }

  /** What is wrong with the first of the names that breaks the rules, as a phrase. Undefined if none does. */
  objection(names: readonly GeneralName[]): string | undefined {
    for (const name of names) {
      const [permitted = [], excluded = []] = [this.#permitted.get(name.type), this.#excluded.get(name.type)];
      if (permitted.length + excluded.length === 0) continue;
      const test = testFor(name);
      if (!test || permitted.includes(undefined) || excluded.includes(undefined)) {
        return `${show(name)} cannot be checked against`;
      }
      if (excluded.some((base) => test(base as Base, true))) return `${show(name)} is excluded by`;
      if (permitted.length > 0 && !permitted.some((base) => test(base as Base, false))) {
        return `${show(name)} is not permitted by`;
      }
    }
    return undefined;
  }
}
