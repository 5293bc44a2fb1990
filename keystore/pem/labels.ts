// The "Bag Attributes" text that `openssl pkcs12` puts before a block. It carries aliases and trust through PEM.
import { fromHex, toHex } from '../../src/text.js';
import type { Labels } from '../bags/bag.js';
import { TRUSTED_USAGE } from '../pkcs12/oids.js';
import { fromUtf16, toUtf16 } from '../utf16.js';

const TRUSTED = 'Trusted key usage (Oracle)';
/** A name that text cannot carry as it is, or that could pass for PEM, is written as the hex of its UTF-16. */
const NAME_IN_HEX = 'friendlyNameHex';
const UNSAFE_NAME = /^$|^\s|\s$|[\\\p{C}\p{Zl}\p{Zp}]|\p{Pd}{2}/u;
/** What text copied from a terminal may carry. */
const COLOUR_CODE = /\p{Cc}\[[\d;]{0,20}m/gu;

const hexIn = (text: string | undefined): Uint8Array | undefined =>
  text !== undefined && /^([\da-f]{2} ?)*$/i.test(text) ? fromHex(text) : undefined;

/** The labels in the text before a block. */
export function readLabels(preamble: string): Labels {
  const fields = new Map<string, string>();
  // OpenSSL also prints the attributes of bags for which it writes no block.
  const own = preamble.slice(Math.max(0, preamble.lastIndexOf('\nBag Attributes')));
  for (const line of own.replace(COLOUR_CODE, '').split('\n')) {
    const colon = line.indexOf(':');
    if (colon > 0) fields.set(line.slice(0, colon).replace(/\s+/g, ' ').trim(), line.slice(colon + 1).trim());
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
