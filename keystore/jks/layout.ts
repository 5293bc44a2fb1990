// The layout that JKS and JCEKS share: a header, the entries, and a digest over both.

import { checkItemCount } from '../../providers/pkix/item-limit.js';
import { concatBytes } from '../../src/bytes.js';
import type { X509Certificate } from '../../src/cert/certificate.js';
import { utf8 } from '../../src/text.js';
import { storedCertificate } from '../certificates.js';
import { MAGIC } from '../detect.js';
import { KEYSTORE_ASN1 } from '../errors.js';
import type { FileEntry } from '../file-store.js';
import { readSealedKey } from '../jceks/sealed-key.js';
import { block, type DataReader, fixed, utf } from './data-stream.js';
import { digestWith, lazyProtectedKey } from './key-protector.js';

const TAGS = { private: 1, certificate: 2, secret: 3 } as const;
const VERSION = 2;
/** A tag, an empty alias, a date and one length. */
const SHORTEST_ENTRY = 18;
/** The furthest from 1970 that a Date reaches, in milliseconds. */
const LAST_TIME = 8.64e15;

/** The integrity check. */
export const INTEGRITY = {
  name: 'SHA-1',
  iterations: null,
  weakness: 'one hash tests a guess at the password',
} as const;

/** The digest that ends a file. */
export function trailerOf(password: string, body: Uint8Array): Uint8Array {
  return digestWith(password, utf8('Mighty Aphrodite'), body);
}

/** Reads a file up to its trailer. Counts are never trusted with memory: each item must be there before the next. */
export function* readEntries(input: DataReader): Generator<[alias: string, entry: FileEntry]> {
  const hasSecrets = input.unsigned(4) === MAGIC.JCEKS;
  const version = input.unsigned(4);
  if (version !== 1 && version !== VERSION) input.fail(`its version is ${version}, where only 1 and 2 exist`);
  let items = 0;
  const certificate = (): X509Certificate => {
    checkItemCount(++items, KEYSTORE_ASN1);
    const type = version === 1 ? undefined : input.utf();
    return storedCertificate(input.block(), type);
  };
  const entries = input.unsigned(4);
  // A count that the file has no room for is damage, which reading on reports.
  if (entries < input.remaining / SHORTEST_ENTRY) checkItemCount(entries, KEYSTORE_ASN1);
  for (let count = entries; count > 0; count--) {
    const [tag, alias] = [input.unsigned(4), input.utf()];
    if (tag !== TAGS.certificate) checkItemCount(++items, KEYSTORE_ASN1);
    const date = new Date(Math.max(-LAST_TIME, Math.min(LAST_TIME, Number(input.long()))));
    if (tag === TAGS.private) {
      const key = lazyProtectedKey(input.block());
      const chain: X509Certificate[] = [];
      for (const length = input.unsigned(4); chain.length < length; ) chain.push(certificate());
      yield [alias, { kind: 'private', date, key, chain }];
    } else if (tag === TAGS.certificate) {
      yield [alias, { kind: 'certificate', date, chain: [certificate()] }];
    } else if (tag === TAGS.secret && hasSecrets) {
      yield [alias, { kind: 'secret', date, key: readSealedKey(input), chain: [] }];
    } else {
      input.fail(`an entry has the unknown tag ${tag}`);
    }
  }
}

/** The start of a file. */
export function encodeHeader(magic: number, count: number): Uint8Array {
  return concatBytes([magic, VERSION, count].map((value) => fixed(value, 4)));
}

/** One entry. */
export function encodeEntry(alias: string, { kind, date, key, chain }: FileEntry): Uint8Array {
  const parts = [fixed(TAGS[kind], 4), utf(alias), fixed(date.getTime(), 8)];
  if (key) parts.push(...(kind === 'private' ? [block(key.encoded), fixed(chain.length, 4)] : [key.encoded]));
  for (const certificate of chain) parts.push(utf(certificate.getType()), block(certificate.getEncoded()));
  return concatBytes(parts);
}
