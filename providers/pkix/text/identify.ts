import { toHex } from '../../../src/text.js';
import { fieldsOf, type Outline, outline, SEQUENCE } from '../outline.js';
import { decodeText, fromLatin1 } from './decode.js';
import { firstBlock, type PemBlock } from './pem.js';
import { unwrapBase64 } from './unwrap.js';

const DESCRIPTIONS = {
  certificate: 'a certificate',
  crl: 'a certificate revocation list',
  request: 'a certificate request (PKCS#10), which a CA has yet to sign',
  pkcs7: 'a PKCS#7 file',
  'private-key': 'a private key',
  'encrypted-key': 'an encrypted private key',
  'public-key': 'a public key',
  parameters: 'algorithm parameters',
  pkcs12: 'a PKCS#12 keystore',
  jks: 'a JKS keystore',
  jceks: 'a JCEKS keystore',
  bks: 'a Bouncy Castle BKS or UBER keystore, which keytool with that provider can convert to PKCS#12',
  bcfks: 'a Bouncy Castle BCFKS keystore, which keytool with that provider can convert to PKCS#12',
  ssh: 'an SSH key, which ssh-keygen or PuTTYgen can convert to PKCS#8',
  pgp: 'OpenPGP data',
  lfs: 'a Git LFS pointer. Run "git lfs pull" to fetch the file itself',
  spoiled: 'a binary file spoiled by a text conversion. Copy it again in binary mode, or as base64',
  'spoiled-pem': 'PEM text with NUL or other control bytes in it, as joining files of two encodings leaves',
  truncated: 'cut short. Copy it again',
  archive: 'a ZIP or gzip archive. Unpack it first',
  database: 'an SQLite database, such as an NSS store. Export from it with pk12util or certutil',
  markup: 'an HTML or XML page, as a failed download leaves',
  json: 'JSON',
  base64: 'base64 that is cut short, or that has other text around it',
  text: 'plain text with no PEM block',
  empty: 'empty',
  unknown: '',
} as const;

/** What a file can be taken for. */
export type FileKind = keyof typeof DESCRIPTIONS;

type Patterns = readonly (readonly [RegExp, FileKind])[];

const LABELS: Patterns = [
  [/^(X\.?509 |TRUSTED )?CERTIFICATE$/, 'certificate'],
  [/^(X\.?509 )?CRL$/, 'crl'],
  [/CERTIFICATE REQUEST$/, 'request'],
  [/^(PKCS ?#?7( SIGNED DATA)?|CMS|CERTIFICATE CHAIN)$/, 'pkcs7'],
  [/^PKCS ?#?12$/, 'pkcs12'],
  [/SSH/, 'ssh'],
  [/^PGP/, 'pgp'],
  [/^ENCRYPTED PRIVATE KEY$/, 'encrypted-key'],
  [/PRIVATE KEY$/, 'private-key'],
  [/PUBLIC KEY$/, 'public-key'],
  [/PARAMETERS$/, 'parameters'],
];

const TEXTS: Patterns = [
  [/^$/, 'empty'],
  [/^version https:\/\/git-lfs/, 'lfs'],
  [/^(ssh-|ecdsa-sha2-|PuTTY-User-Key|---- BEGIN SSH2)/, 'ssh'],
  [/^<[!?a-z]/i, 'markup'],
  [/^[{[]\s*["{]/, 'json'],
  [/[A-Za-z\d+/]{60}/, 'base64'],
];

/** Matched against the first bytes in hexadecimal. */
const MAGICS: Patterns = [
  // A keystore's zeros, dropped by a shell or made spaces by an editor, and the carriage return in PKCS#7's OID.
  [/^((feedfeed|cececece)(0[12]|2020)|30.{6,26}0201033.{3,9}06092a864886f70[1a])/, 'spoiled'],
  [/^feedfeed/, 'jks'],
  [/^cececece/, 'jceks'],
  [/^0000000[012]00000014/, 'bks'],
  [/^(504b0304|1f8b08)/, 'archive'],
  [/^53514c69746520/, 'database'],
  // A keystore's or a SEQUENCE's high bytes, as U+FFFD, as "?", as UTF-8 of a code page, or after a byte-order mark.
  [/^(efbfbdefbfbd|3f3f3f3f00|c3bec3ad|c38ec38e|30(efbfbd|c28|e280|e282ac)|fffe|efbbbf)/, 'spoiled'],
];

/** Matched against the tags of a SEQUENCE's fields, each with the tags of its own fields in brackets. */
const SHAPES: Patterns = [
  [/^02 30\(06 a0/, 'pkcs12'],
  [/^06 a0/, 'pkcs7'],
  [/^30\((a0 02|02 30 30 30)/, 'certificate'],
  [/^30\((02 )?30 30 1[78]/, 'crl'],
  [/^30\(02 30 30( a0)?\)/, 'request'],
  [/^30\(06[^)]*\) 03/, 'public-key'],
  [/^30\(06[^)]*\) 04/, 'encrypted-key'],
  [/^02 (30\(06[^)]*\) 04|04|02 02 02)/, 'private-key'],
  [/^30\(30 04\) (30|a0)/, 'bcfks'],
];

const match = (patterns: Patterns, text: string): FileKind | undefined =>
  patterns.find(([pattern]) => pattern.test(text))?.[1];

/** What a PEM block with this label holds. */
export function kindOfLabel(label: string): FileKind {
  return match(LABELS, label) ?? 'unknown';
}

/** What an ASN.1 element is, by the types of its first fields. */
export function kindOfElement(element: Outline): FileKind {
  const tagOf = ({ tag }: Outline): string => toHex(Uint8Array.of(tag));
  const shape = fieldsOf(element, 4).map((field) =>
    field.tag === SEQUENCE ? `30(${fieldsOf(field, 4).map(tagOf).join(' ')})` : tagOf(field),
  );
  return (element.tag === SEQUENCE && match(SHAPES, shape.join(' '))) || 'unknown';
}

/** True if there are `least` line feeds and each follows a carriage return, which binary data has by rare chance. */
function hasOnlyCrlf(bytes: Uint8Array, least: number): boolean {
  let count = 0;
  for (let i = bytes.indexOf(10); i >= 0; i = bytes.indexOf(10, i + 1), count++) if (bytes[i - 1] !== 13) return false;
  return count >= least;
}

function kindOfBinary(bytes: Uint8Array): FileKind {
  const magic = match(MAGICS, toHex(bytes.subarray(0, 24)));
  if (magic) return hasOnlyCrlf(bytes, 4) ? 'spoiled' : magic;
  if (bytes[0] !== SEQUENCE) {
    return /--BEGIN /.test(fromLatin1(bytes.subarray(0, 4096)).replaceAll('\0', '')) ? 'spoiled-pem' : 'unknown';
  }
  const element = outline(bytes);
  // A line feed may be part of the length itself.
  if (!element.whole && (bytes[1] & 0xfc) === 0x80) return hasOnlyCrlf(bytes, 4) ? 'spoiled' : 'truncated';
  const kind = kindOfElement(element);
  const questioned = kind === 'unknown' && bytes[1] === 0x3f;
  const grown = element.encoded.length < bytes.length && hasOnlyCrlf(element.encoded, 1);
  return questioned || grown ? 'spoiled' : kind;
}

/** What a PEM block holds. Windows's certutil labels anything a certificate, so under that label the content decides. */
export function kindOfBlock({ label, der }: Pick<PemBlock, 'label' | 'der'>): FileKind {
  const labelled = kindOfLabel(label);
  if (labelled !== 'certificate') return labelled;
  const kind = der[0] === SEQUENCE ? kindOfElement(outline(der)) : match(MAGICS, toHex(der.subarray(0, 8)));
  return kind && kind !== 'unknown' ? kind : labelled;
}

/** What a file seems to be. It looks through base64, and judges PEM by its first block. */
export function identify(file: Uint8Array): FileKind {
  const bytes = unwrapBase64(file);
  const text = decodeText(bytes);
  if (text === undefined) return kindOfBinary(bytes);
  const block = firstBlock(text);
  return block ? kindOfBlock(block) : (match(TEXTS, text.trim().slice(0, 4096)) ?? 'text');
}

/** A sentence, with a leading space, that names a kind of file. Empty for an unknown one. */
export function seemsToBeKind(kind: FileKind): string {
  return DESCRIPTIONS[kind] && ` It seems to be ${DESCRIPTIONS[kind]}.`;
}

/** A sentence, with a leading space, that says what a file seems to be. Empty if there is no telling. */
export function seemsToBe(file: Uint8Array): string {
  return seemsToBeKind(identify(file));
}
