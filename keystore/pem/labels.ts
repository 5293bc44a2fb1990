// The "Bag Attributes" text that `openssl pkcs12` puts before a block. It carries aliases and trust through PEM.
import { fromHex, toHex } from '../../src/text.js';
import type { Labels } from '../bags/bag.js';
import { tolerate } from '../errors.js';
import { TRUSTED_USAGE } from '../pkcs12/oids.js';
import { fromUtf16, toUtf16 } from '../utf16.js';

const TRUSTED = 'Trusted key usage (Oracle)';
/** A name that text cannot carry as it is, or that could pass for PEM, is written as the hex of its UTF-16. */
const NAME_IN_HEX = 'friendlyNameHex';
const UNSAFE_NAME = /^$|^\s|\s$|[\\\p{C}\p{Zl}\p{Zp}]|\p{Pd}{2}/u;
const FIELDS = ['friendlyName', NAME_IN_HEX, 'localKeyID', TRUSTED, TRUSTED_USAGE];
const FIELD = /(?<![^\r\n])([^:\r\n]{1,256}):([^\r\n]*)/g;
/** Where a line began, in text that a shell has joined with spaces. */
const JOINED_LINE = / (?=friendlyName|localKeyID:|Trusted key|Microsoft |[\d.]{9,99}:|(?:Bag|Key) Attr|subject=)/g;
/** What text copied from a terminal may carry. */
const COLOUR_CODE = /\p{Cc}\[[\d;]{0,20}m/gu;

const hexIn = (text: string | undefined): Uint8Array | undefined =>
  text === undefined ? undefined : tolerate(() => fromHex(text));

/** The labels in the text before a block. */
export function readLabels(preamble: string): Labels {
  const fields = new Map<string, string>();
  const lines = /[\r\n]/.test(preamble) ? preamble : preamble.replace(JOINED_LINE, '\n');
  // OpenSSL also prints the attributes of bags for which it writes no block.
  const own = lines.slice(Math.max(0, ...['\n', '\r'].map((end) => lines.lastIndexOf(`${end}Bag Attributes`))));
  for (const [, field, value] of own.replace(COLOUR_CODE, '').matchAll(FIELD)) {
    const name = field.replace(/\s+/g, ' ').trim();
    if (FIELDS.includes(name)) fields.set(name, value.trim());
  }
  const [nameBytes, keyId] = [hexIn(fields.get(NAME_IN_HEX)), hexIn(fields.get('localKeyID'))];
  const name = nameBytes ? fromUtf16(nameBytes) : fields.get('friendlyName');
  return { name, keyId, trusted: fields.has(TRUSTED) || fields.has(TRUSTED_USAGE), attributes: [] };
}

/** The text to put before a block. Other readers of PEM skip it. */
export function writeLabels({ name, keyId, trusted }: Labels): string {
  const lines = [
    name !== undefined &&
      (UNSAFE_NAME.test(name) ? `${NAME_IN_HEX}: ${toHex(toUtf16(name))}` : `friendlyName: ${name}`),
    keyId &&
      `localKeyID: ${toHex(keyId)
        .toUpperCase()
        .replace(/..(?!$)/g, '$& ')}`,
    trusted && `${TRUSTED}: Any Extended Key Usage`,
  ].filter(Boolean);
  return lines.length ? `Bag Attributes\n${lines.map((line) => `    ${line}`.trimEnd()).join('\n')}\n` : '';
}
