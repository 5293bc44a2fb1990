import { writePem } from '../../../providers/pkix/text/pem.js';
import type { X509Certificate } from '../../../src/cert/index.js';
import { keyText, keyVerdict, marked, signatureVerdict } from '../weakness.js';
import { timeText } from './dates.js';
import { extensionLines } from './extensions.js';
import { fingerprint } from './hex.js';

/** An encoded object as the lines of a PEM block. */
export function pemLines(label: string, object: { getEncoded(): Uint8Array }): string[] {
  return writePem(label, object.getEncoded()).trimEnd().split('\n');
}

/** A certificate as keytool prints it. A trusted one's signature is not judged. */
export function certificateLines(certificate: X509Certificate, trusted = false): string[] {
  const key = certificate.getPublicKey();
  const algorithm = certificate.getSigAlgName();
  return [
    `Owner: ${certificate.getSubjectX500Principal()}`,
    `Issuer: ${certificate.getIssuerX500Principal()}`,
    `Serial number: ${certificate.getSerialNumber().toString(16)}`,
    `Valid from: ${timeText(certificate.getNotBefore())} until: ${timeText(certificate.getNotAfter())}`,
    'Certificate fingerprints:',
    `\t SHA1: ${fingerprint(certificate, 'SHA-1')}`,
    `\t SHA256: ${fingerprint(certificate, 'SHA-256')}`,
    `Signature algorithm name: ${marked(algorithm, trusted ? undefined : signatureVerdict(algorithm))}`,
    `Subject Public Key Algorithm: ${marked(keyText(key), keyVerdict(key))}`,
    `Version: ${certificate.getVersion()}`,
    ...extensionLines('Extensions: ', certificate.getExtensions()),
  ];
}
