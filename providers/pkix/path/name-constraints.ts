// RFC 5280 4.2.1.10. A name that cannot be compared with a constraint of its type never passes.
import type { X509Certificate } from '../../../src/cert/certificate.js';
import { quote } from '../../../src/messages.js';
import { utf8 } from '../../../src/text.js';
import { extensionOf } from '../extensions/codec.js';
import { type NameConstraints, type Subtree, subjectAltName } from '../extensions/names.js';
import { AttributeType, textOf } from '../names/attribute.js';
import { directoryName, type GeneralName, generalNameText, NameType, principalOf } from '../names/general-name.js';
import { parseIpAddress } from '../names/ip-address.js';
import { nameKey, rdnsOf } from '../names/x500-principal.js';
import { fromLatin1 } from '../text/decode.js';
import { groupBy } from './group.js';

/** Whether a subtree, as `prepareBase` gives it, holds the name. `partly` also counts a part of a wildcard's names. */
type Test = (base: Base, partly: boolean) => boolean;

interface Base extends GeneralName {
  readonly text: string;
}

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
  const [mailbox, host] = [name.slice(0, at).replace(/^"(.*)"$/, '$1'), withoutRoot(name.slice(at + 1))];
  if (at < 1 || !isHost(host) || /[^ -~]/.test(mailbox)) return undefined;
  return ({ text }) => (text.includes('@') ? text === `${mailbox.toLowerCase()}@${host}` : hostMatches(host, text));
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
  const text = base.type === NameType.DIRECTORY ? nameKey(principalOf(base)) : withoutRoot(fromLatin1(base.value));
  return { ...base, text: text.replace(/^@/, '') };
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
  return [...(attributes.length > 0 ? [directoryName(subject)] : []), ...names, ...inSubject];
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
    [this.#permitted, this.#excluded] = [permitted, excluded].map((subtrees) => {
      const byType = groupBy(subtrees, ({ base }) => [base.type]);
      return new Map(Array.from(byType, ([type, group]) => [type, group.map(prepareBase)]));
    });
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
