import type { X509CRL, X509CRLEntry } from '../../../src/cert/index.js';
import { marked, signatureVerdict } from '../weakness.js';
import { timeText } from './dates.js';
import { crlExtensionLines } from './extensions.js';
import { hexDump, serialText } from './hex.js';

function entryLines(entry: X509CRLEntry, index: number): string[] {
  const issuer = entry.getCertificateIssuer();
  const extensions = entry.getExtensions();
  return [
    `[${index + 1}] SerialNumber: ${serialText(entry.getSerialNumber())}  On: ${timeText(entry.getRevocationDate())}`,
    ...(issuer ? [`    Certificate issuer: ${issuer}`] : []),
    ...(extensions.length ? [`    CRL Entry Extensions: ${extensions.length}`] : []),
    ...crlExtensionLines(extensions, '    '),
    '',
  ];
}

/** A revocation list as keytool prints it. */
export function crlLines(crl: X509CRL): string[] {
  const entries = [...(crl.getRevokedCertificates() ?? [])];
  const extensions = crl.getExtensions();
  const nextUpdate = crl.getNextUpdate();
  const algorithm = crl.getSigAlgName();
  return [
    `X.509 CRL v${crl.getVersion()}`,
    `Signature Algorithm: ${marked(algorithm, signatureVerdict(algorithm))}, OID=${crl.getSigAlgOID()}`,
    `Issuer: ${crl.getIssuerX500Principal()}`,
    '',
    `This Update: ${timeText(crl.getThisUpdate())}`,
    ...(nextUpdate ? [`Next Update: ${timeText(nextUpdate)}`] : []),
    '',
    ...(entries.length ? [`Revoked Certificates: ${entries.length}`] : ['NO certificates have been revoked', '']),
    ...entries.flatMap(entryLines),
    ...(extensions.length ? [`CRL Extensions: ${extensions.length}`] : []),
    ...crlExtensionLines(extensions, ''),
    'Signature:',
    ...hexDump(crl.getSignature()),
    '',
    '',
  ];
}
