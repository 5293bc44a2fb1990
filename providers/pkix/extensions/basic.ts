// Extensions that describe a certificate's key (RFC 5280 4.2.1).
import { BasicConstraints, ExtKeyUsage, PrivateKeyUsagePeriod } from 'pkijs';
import { MessageDigest } from '../../../src/engines/message-digest.js';
import type { PublicKey } from '../../../src/keys/key.js';
import { getPolicy } from '../../../src/policy.js';
import { Tag } from '../../common/asn1-reader.js';
import { encode, integer, octets, sequence } from '../../common/asn1-writer.js';
import { type GeneralName, readGeneralNames, writeGeneralNames } from '../names/general-name.js';
import { readStructure, requireFields } from '../structure.js';
import { implicit, readFlags, taggedFields, writeFlags } from '../x509/fields.js';
import { keyInfoOf } from '../x509/subject-key.js';
import { type Codec, codec } from './codec.js';

/** Whether the subject is a CA, and how many CAs may follow it. */
export const basicConstraints: Codec<{ ca: boolean; pathLength?: number }> = codec(
  '2.5.29.19',
  'basic constraints',
  (element) => {
    const { cA: ca, pathLenConstraint } = readStructure(BasicConstraints, element);
    const fields = requireFields(element, 0, element.items()[0]?.tag === Tag.BOOLEAN, pathLenConstraint);
    return pathLenConstraint === undefined ? { ca } : { ca, pathLength: fields[fields.length - 1].count() };
  },
  ({ ca, pathLength }) =>
    encode(
      new BasicConstraints({ cA: ca, ...(pathLength !== undefined && { pathLenConstraint: pathLength }) }).toSchema(),
    ),
);

/** The key usage bits, in order. */
export const KEY_USAGES = [
  'digitalSignature',
  'nonRepudiation',
  'keyEncipherment',
  'dataEncipherment',
  'keyAgreement',
  'keyCertSign',
  'cRLSign',
  'encipherOnly',
  'decipherOnly',
] as const;

/** What the key may do, as the bits that were encoded. */
export const keyUsage: Codec<boolean[]> = codec('2.5.29.15', 'key usage', readFlags, writeFlags);

/** The extended key usages that RFC 5280 names. */
export const KEY_PURPOSES = {
  anyExtendedKeyUsage: '2.5.29.37.0',
  serverAuth: '1.3.6.1.5.5.7.3.1',
  clientAuth: '1.3.6.1.5.5.7.3.2',
  codeSigning: '1.3.6.1.5.5.7.3.3',
  emailProtection: '1.3.6.1.5.5.7.3.4',
  timeStamping: '1.3.6.1.5.5.7.3.8',
  OCSPSigning: '1.3.6.1.5.5.7.3.9',
} as const;

/** The OIDs of the key's purposes. */
export const extendedKeyUsage: Codec<string[]> = codec(
  '2.5.29.37',
  'extended key usage',
  (element) => (element.items().length > 0 ? readStructure(ExtKeyUsage, element).keyPurposes : []),
  (keyPurposes) => encode(new ExtKeyUsage({ keyPurposes }).toSchema()),
);

/** The identifier of the subject's key. */
export const subjectKeyIdentifier: Codec<Uint8Array> = codec(
  '2.5.29.14',
  'subject key identifier',
  (element) => element.octets(),
  octets,
);

/** A key's identifier: its SHA-1 hash (RFC 5280 4.2.1.2), or under the strict policy 160 bits of SHA-256 (RFC 7093). */
export function keyIdentifierOf(key: PublicKey): Uint8Array {
  const digest = MessageDigest.getInstance(getPolicy() === 'strict' ? 'SHA-256' : 'SHA-1');
  return digest.digest(keyInfoOf(key)[1].bits()).slice(0, 20);
}

/** The issuer's key, by its identifier or by the issuer and number of its certificate. */
export interface AuthorityKeyIdentifier {
  keyIdentifier?: Uint8Array;
  issuer?: GeneralName[];
  serialNumber?: bigint;
}

/** Which of the issuer's keys signed. It holds general names, which pkijs cannot keep. */
export const authorityKeyIdentifier: Codec<AuthorityKeyIdentifier> = codec<AuthorityKeyIdentifier>(
  '2.5.29.35',
  'authority key identifier',
  (element) => {
    const [identifier, issuer, serial] = taggedFields(element.items(), 3);
    return {
      keyIdentifier: identifier?.octets(identifier.tag),
      issuer: issuer && readGeneralNames(issuer, issuer.tag),
      serialNumber: serial?.bigint(serial.tag),
    };
  },
  ({ keyIdentifier, issuer, serialNumber }) =>
    sequence(
      keyIdentifier && implicit(0, octets(keyIdentifier)),
      issuer && implicit(1, writeGeneralNames(issuer)),
      serialNumber !== undefined && implicit(2, integer(serialNumber)),
    ),
);

/** When the private key may sign (RFC 3280 4.2.1.4). */
export const privateKeyUsagePeriod: Codec<{ notBefore?: Date; notAfter?: Date }> = codec(
  '2.5.29.16',
  'private key usage period',
  (element): { notBefore?: Date; notAfter?: Date } => {
    const { notBefore, notAfter } = readStructure(PrivateKeyUsagePeriod, element);
    requireFields(element, 0, notBefore, notAfter);
    return { notBefore, notAfter };
  },
  ({ notBefore, notAfter }) =>
    encode(new PrivateKeyUsagePeriod({ ...(notBefore && { notBefore }), ...(notAfter && { notAfter }) }).toSchema()),
);

/** Netscape's forerunner of the extended key usage. */
export const netscapeCertType: Codec<boolean[]> = codec(
  '2.16.840.1.113730.1.1',
  'Netscape certificate type',
  readFlags,
  writeFlags,
);
