import { readAsn1 } from '../../../providers/common/asn1-reader.js';
import type { CertificateRequest } from '../../../providers/pkix/x509/request.js';
import { IOException } from '../../../src/exceptions.js';
import { toHex } from '../../../src/text.js';
import { keyText, keyVerdict, marked, signatureVerdict } from '../weakness.js';
import { extensionLines } from './extensions.js';

const CHALLENGE_PASSWORD = '1.2.840.113549.1.9.7';

/** The PKCS#9 attributes that requests carry, by Java's names. Java brackets those that may have several values. */
const ATTRIBUTES: ReadonlyMap<string, { name: string; single?: true }> = new Map([
  ['1.2.840.113549.1.9.1', { name: 'EmailAddress' }],
  ['1.2.840.113549.1.9.2', { name: 'UnstructuredName' }],
  [CHALLENGE_PASSWORD, { name: 'ChallengePassword', single: true }],
  ['1.2.840.113549.1.9.8', { name: 'UnstructuredAddress' }],
]);

function valueText(encoded: Uint8Array): string {
  const { valueBlock } = readAsn1(encoded, { what: 'An attribute of the request', Exception: IOException }).block;
  const { value } = valueBlock as { value?: unknown };
  return typeof value === 'string' ? value : toHex(encoded);
}

function attributeLines({ oid, values }: { oid: string; values: readonly Uint8Array[] }): string[] {
  const known = ATTRIBUTES.get(oid);
  const text = values.map(valueText).join(', ');
  return [`Attribute: ${oid}`, `${known?.name ?? oid}: ${known?.single ? text : `[${text}]`}`];
}

/** A certificate request as keytool prints it. */
export function requestLines(request: CertificateRequest): string[] {
  const key = request.getPublicKey();
  const algorithm = request.getSigAlgName();
  const attributes = request.getAttributes();
  return [
    'PKCS #10 Certificate Request (Version 1.0)',
    `Subject: ${request.getSubjectX500Principal()}`,
    `Format: ${key.getFormat()}`,
    `Public Key: ${marked(keyText(key), keyVerdict(key))}`,
    `Signature algorithm: ${marked(algorithm, signatureVerdict(algorithm))}`,
    // keytool's order is that of a hash table. This gives the same for the usual attributes.
    ...attributes.filter(({ oid }) => oid === CHALLENGE_PASSWORD).flatMap(attributeLines),
    ...extensionLines('Extension Request:', request.getExtensions()),
    ...attributes.filter(({ oid }) => oid !== CHALLENGE_PASSWORD).flatMap(attributeLines),
  ];
}
