import { outline, trimDer } from '../providers/pkix/outline.js';
import { decodeText } from '../providers/pkix/text/decode.js';
import { type FileKind, kindOfElement } from '../providers/pkix/text/identify.js';
import { firstBlock, readPem, writePem } from '../providers/pkix/text/pem.js';
import { BASE64_LAYERS, leadingBase64, unescapeLines, unwrapBase64 } from '../providers/pkix/text/unwrap.js';
import { utf8 } from '../src/text.js';
import { KEYSTORE_ASN1, tolerate } from './errors.js';

/** The formats that can be told from a file's bytes. */
export type Format = 'PKCS12' | 'JKS' | 'JCEKS' | 'PEM';

/** The first four bytes of Java's own formats. */
export const MAGIC = { JKS: 0xfeedfeed, JCEKS: 0xcececece } as const;

/** Enough of a file to tell its format, unless it is PEM after a long text. */
const HEAD = 65_536;

/** A PFX starts with a SEQUENCE header, version 3 and the start of a ContentInfo. A cut file is still recognised. */
function isPkcs12(bytes: Uint8Array): boolean {
  const start = bytes[1] > 0x80 ? 2 + (bytes[1] & 0x7f) : 2;
  if (bytes[0] !== 0x30 || ![2, 1, 3, 0x30].every((byte, i) => bytes[start + i] === byte)) return false;
  // Bouncy Castle's formats and CMS start alike, but not with an OID of the PKCS#7 arc.
  const oid = start + 5 + (bytes[start + 4] > 0x80 ? bytes[start + 4] & 0x7f : 0);
  return [6, 9, 0x2a, 0x86, 0x48, 0x86, 0xf7, 0x0d, 1, 7].every((byte, i) => (bytes[oid + i] ?? byte) === byte);
}

function binaryFormat(bytes: Uint8Array): Format | undefined {
  const magic = bytes.subarray(0, 4).reduce((value, byte) => value * 256 + byte, 0);
  if (magic === MAGIC.JKS) return 'JKS';
  if (magic === MAGIC.JCEKS) return 'JCEKS';
  return isPkcs12(bytes) ? 'PKCS12' : undefined;
}

/** The format that a file's first bytes show, through base64 and armour. Each keystore type asks, so it is quick. */
export function formatOfHead(file: Uint8Array): Format | undefined {
  let head = file.subarray(0, HEAD);
  for (let layer = 0; layer <= BASE64_LAYERS; layer++) {
    const format = binaryFormat(head);
    const text = decodeText(head);
    if (format || !text) return format;
    const block = firstBlock(text);
    if (block) return binaryFormat(block.der) ? detect(file).format : 'PEM';
    head = leadingBase64(unescapeLines(text));
  }
  return undefined;
}

/** The labels of what a PEM store holds. */
const LABELS: Partial<Record<FileKind, string>> = {
  certificate: 'CERTIFICATE',
  crl: 'X509 CRL',
  pkcs7: 'PKCS7',
  'private-key': 'PRIVATE KEY',
  'encrypted-key': 'ENCRYPTED PRIVATE KEY',
};

/** The PEM text of which these bytes, given as bare base64, were the body. */
function withArmour(bytes: Uint8Array): Uint8Array | undefined {
  const label = LABELS[kindOfElement(outline(bytes))];
  return label ? utf8(writePem(label, trimDer(bytes))) : undefined;
}

/** A file's format and its own bytes, which are decoded if it came as base64 text or in armour. */
export function detect(file: Uint8Array): { format: Format | undefined; bytes: Uint8Array } {
  const bytes = unwrapBase64(file);
  const format = binaryFormat(bytes);
  if (format) return { format, bytes };
  const block = firstBlock(decodeText(bytes.subarray(0, HEAD)) ?? '') ?? firstBlock(decodeText(bytes) ?? '');
  if (!block) {
    const pem = bytes !== file && withArmour(bytes);
    return pem ? { format: 'PEM', bytes: pem } : { format: undefined, bytes };
  }
  // GnuTLS's certtool and Windows's `certutil -encode` put a keystore in PEM armour.
  const armoured = binaryFormat(block.der);
  const blocks = armoured && tolerate(() => readPem(bytes, KEYSTORE_ASN1));
  return blocks?.length === 1 ? { format: armoured, bytes: blocks[0].der } : { format: 'PEM', bytes };
}
