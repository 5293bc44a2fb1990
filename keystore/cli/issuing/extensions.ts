// keytool's -ext: name[:critical][=value].
import * as basic from '../../../providers/pkix/extensions/basic.js';
import * as names from '../../../providers/pkix/extensions/names.js';
import { crlDistributionPoints } from '../../../providers/pkix/extensions/revocation.js';
import { type GeneralName, generalName, NameType } from '../../../providers/pkix/names/general-name.js';
import type { Extension } from '../../../src/cert/index.js';
import { quote, suggest } from '../../../src/messages.js';
import { fromHex } from '../../../src/text.js';
import { CommandError } from '../errors.js';
import { ACCESS_METHODS } from '../text/extension-values.js';

/** An extension to be added. */
export interface NewExtension {
  readonly oid: string;
  readonly critical: boolean;
  readonly value: Uint8Array;
}

interface NamedExtension {
  readonly oid: string;
  encode(value: string): Uint8Array;
}

const OID = /^([01]\.[1-3]?\d|2\.(0|[1-9]\d*))(\.(0|[1-9]\d*))*$/;

/** The one choice that `word` spells, starts, or gives the capitals of: `dig` and `dS` are `digitalSignature`. */
function match(word: string, choices: readonly string[]): string | undefined {
  const wanted = word.toLowerCase();
  const initials = (choice: string): string => (choice[0] + choice.slice(1).replace(/[^A-Z]/g, '')).toLowerCase();
  const found = choices.filter((choice) => choice.toLowerCase().startsWith(wanted) || initials(choice) === wanted);
  if (wanted && found.length > 1) throw new CommandError(`command ${word} is ambiguous: ${found.join(' ')}`);
  return wanted ? found[0] : undefined;
}

function requireMatch(word: string, choices: readonly string[], what: string): string {
  const found = match(word, choices);
  if (found) return found;
  throw new CommandError(`Unknown ${what}: ${quote(word)}.${suggest(word, choices) || ` Use ${choices.join(', ')}.`}`);
}

function toOid(word: string, table: Readonly<Record<string, string>>, what: string): string {
  return OID.test(word) ? word : table[requireMatch(word, Object.keys(table), what)];
}

/** Splits at the first `separator`. */
function cut(text: string, separator: string): [string, string | undefined] {
  const at = text.indexOf(separator);
  return at < 0 ? [text, undefined] : [text.slice(0, at), text.slice(at + 1)];
}

/** As with Java's `split`, a final comma adds no item. */
const items = (value: string): string[] => value.replace(/(?<=[^,]),+$/, '').split(',');

function parseName(item: string): GeneralName {
  const [type, text] = cut(item, ':');
  if (text === undefined)
    throw new CommandError(`Illegal item ${quote(item)}: write type:value, as in dns:example.com.`);
  const kind = requireMatch(type.trim(), ['EMAIL', 'URI', 'DNS', 'IP', 'OID'], 'GeneralName type');
  return generalName(NameType[kind as keyof typeof NameType], text);
}

function parseConstraints(value: string): Uint8Array {
  const fields = !value ? ['ca:true'] : /^[+-]?\d+$/.test(value) ? ['ca:true', `pathlen:${value}`] : items(value);
  let [ca, length] = [false, -1];
  for (const field of fields) {
    const [, flag, count] = /^(?:ca:(true|false)|pathlen:([+-]?\d{1,9}))$/i.exec(field.trim()) ?? [];
    if (flag) ca = flag.toLowerCase() === 'true';
    else if (count) length = Number(count);
    else throw new CommandError(`Illegal value: bc=${value}. Write a path length, or ca:true,pathlen:N.`);
  }
  return basic.basicConstraints.encode({ ca, pathLength: ca && length >= 0 ? length : undefined });
}

function parseUsage(value: string): Uint8Array {
  const choices = [...basic.KEY_USAGES, 'contentCommitment'];
  const chosen = items(value).map((item) => requireMatch(item.trim(), choices, 'keyUsage type'));
  if (chosen.includes('contentCommitment')) chosen.push('nonRepudiation');
  return basic.keyUsage.encode(basic.KEY_USAGES.map((usage) => chosen.includes(usage)));
}

function parseAccess(item: string): { method: string; location: GeneralName } {
  const [method, location = ''] = cut(item, ':');
  return { method: toOid(method.trim(), ACCESS_METHODS, 'AccessDescription type'), location: parseName(location) };
}

function listOf<Item>(
  codec: { readonly oid: string; encode(list: Item[]): Uint8Array },
  parse: (item: string) => Item,
): NamedExtension {
  return { oid: codec.oid, encode: (value) => codec.encode(items(value).map(parse)) };
}

function namedExtensions(): Record<string, NamedExtension> {
  return {
    BasicConstraints: { oid: basic.basicConstraints.oid, encode: parseConstraints },
    KeyUsage: { oid: basic.keyUsage.oid, encode: parseUsage },
    ExtendedKeyUsage: listOf(basic.extendedKeyUsage, (item) =>
      toOid(item.trim(), basic.KEY_PURPOSES, 'extendedkeyUsage type'),
    ),
    SubjectAlternativeName: listOf(names.subjectAltName, parseName),
    IssuerAlternativeName: listOf(names.issuerAltName, parseName),
    SubjectInfoAccess: listOf(names.subjectInfoAccess, parseAccess),
    AuthorityInfoAccess: listOf(names.authorityInfoAccess, parseAccess),
    CRLDistributionPoints: {
      oid: crlDistributionPoints.oid,
      encode: (value) => crlDistributionPoints.encode([{ fullName: items(value).map(parseName) }]),
    },
  };
}

function findExtension(name: string): NamedExtension {
  const named = namedExtensions();
  if (!OID.test(name)) return named[requireMatch(name, Object.keys(named), 'extension type')];
  const encode = (value: string): Uint8Array => {
    const digits = value.replace(/[^\da-f]/gi, '');
    if (digits.length % 2) throw new CommandError(`Odd number of hex digits found: ${name}=${value}`);
    return fromHex(digits);
  };
  return { oid: name, encode };
}

function parseExtension(text: string): NewExtension {
  const [head, value = ''] = cut(text, '=');
  const [name, modifier = ''] = cut(head, ':');
  const { oid, encode } = findExtension(name);
  const critical = match(modifier, ['critical']) !== undefined;
  if (!value && oid !== name && oid !== basic.basicConstraints.oid) {
    throw new CommandError(`Illegal value: ${text}. Write ${name}=VALUE.`);
  }
  if (critical && oid !== name && [names.authorityInfoAccess.oid, names.subjectInfoAccess.oid].includes(oid)) {
    throw new CommandError(`This extension cannot be marked as critical. ${text}`);
  }
  return { oid, critical, value: encode(value) };
}

/** Applies `honored=all,-ku,san:critical` to a request's extensions. */
function honoured(list: string, requested: readonly Extension[]): NewExtension[] {
  // The issuer computes the key identifiers itself.
  const offered = requested
    .map((extension) => ({ oid: extension.getId(), critical: extension.isCritical(), value: extension.getValue() }))
    .filter(({ oid }) => oid !== basic.subjectKeyIdentifier.oid && oid !== basic.authorityKeyIdentifier.oid);
  const words = items(list.toLowerCase());
  const kept = new Map(words.includes('all') ? offered.map((extension) => [extension.oid, extension]) : []);
  for (const word of words.filter((each) => each !== 'all')) {
    const [name, modifier] = cut(word.replace(/^[+-]/, ''), ':');
    const { oid } = findExtension(name);
    const extension = offered.find((each) => each.oid === oid);
    const marking =
      modifier === undefined ? undefined : requireMatch(modifier, ['critical', 'non-critical'], 'marking');
    if (word.startsWith('-')) kept.delete(oid);
    else if (extension)
      kept.set(oid, { ...extension, critical: marking ? marking === 'critical' : extension.critical });
  }
  return [...kept.values()];
}

/** The extensions that `-ext` flags ask for. A later one replaces an earlier one of its kind, or a request's. */
export function parseExtensions(flags: readonly string[], requested: readonly Extension[] = []): NewExtension[] {
  const isHonoured = (flag: string): boolean => /^honored=/i.test(flag);
  const all = [
    ...flags.filter(isHonoured).flatMap((flag) => honoured(cut(flag, '=')[1] ?? '', requested)),
    ...flags.filter((flag) => !isHonoured(flag)).map(parseExtension),
  ];
  return [...new Map(all.map((extension) => [extension.oid, extension])).values()];
}
