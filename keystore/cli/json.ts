// What -json prints. Programs depend on these fields: add to them, but never rename or remove one.
import { subjectAltName } from '../../providers/pkix/extensions/names.js';
import { curveNameOf, keySizeOf } from '../../providers/pkix/keys/key-facts.js';
import { writePem } from '../../providers/pkix/text/pem.js';
import type { CertificateRequest } from '../../providers/pkix/x509/request.js';
import type { Extension, X509Certificate, X509CRL } from '../../src/cert/index.js';
import { JcaException } from '../../src/exceptions.js';
import type { PublicKey } from '../../src/keys/key.js';
import type { KeyStore } from '../../src/keystore/index.js';
import { toHex } from '../../src/text.js';
import { certificatesOf, entryTypeOf } from './store/entries.js';
import { nameValue } from './text/general-names.js';
import { fingerprint } from './text/hex.js';

const NAME_TYPES = ['other', 'email', 'dns', 'x400', 'directory', 'edi', 'uri', 'ip', 'oid'];

function keyJson(key: PublicKey): object {
  return { algorithm: key.getAlgorithm(), size: keySizeOf(key) ?? null, group: curveNameOf(key) ?? null };
}

function extensionsJson(extensions: readonly Extension[]): object[] {
  return extensions.map((each) => ({ oid: each.getId(), critical: each.isCritical(), value: toHex(each.getValue()) }));
}

/** Null if the extension is malformed. */
function alternativeNamesJson(extensions: readonly Extension[]): object[] | null {
  const value = extensions.find((extension) => extension.getId() === subjectAltName.oid)?.getValue();
  try {
    return (value ? subjectAltName.decode(value) : []).map((name) => ({
      type: NAME_TYPES[name.type],
      value: nameValue(name),
    }));
  } catch (error) {
    if (error instanceof JcaException) return null;
    throw error;
  }
}

/** What certificates and requests share. */
function subjectJson(signed: X509Certificate | CertificateRequest, label: string): object {
  return {
    subject: signed.getSubjectX500Principal().toString(),
    subjectAlternativeNames: alternativeNamesJson(signed.getExtensions()),
    publicKey: keyJson(signed.getPublicKey()),
    signatureAlgorithm: signed.getSigAlgName(),
    extensions: extensionsJson(signed.getExtensions()),
    pem: writePem(label, signed.getEncoded()),
  };
}

function certificateJson(certificate: X509Certificate): object {
  return {
    ...subjectJson(certificate, 'CERTIFICATE'),
    issuer: certificate.getIssuerX500Principal().toString(),
    serialNumber: certificate.getSerialNumber().toString(16),
    notBefore: certificate.getNotBefore(),
    notAfter: certificate.getNotAfter(),
    version: certificate.getVersion(),
    ca: certificate.getBasicConstraints() >= 0,
    fingerprints: { sha1: fingerprint(certificate, 'SHA-1'), sha256: fingerprint(certificate, 'SHA-256') },
  };
}

/** The result of a command that gives certificates. */
export function certificatesJson(certificates: readonly X509Certificate[]): object {
  return { certificates: certificates.map(certificateJson) };
}

/** The result of a command that gives a request. */
export function requestJson(request: CertificateRequest): object {
  const attributes = request
    .getAttributes()
    .map(({ oid, values }) => ({ oid, values: values.map((each) => toHex(each)) }));
  return { request: { ...subjectJson(request, 'NEW CERTIFICATE REQUEST'), attributes } };
}

/** One revocation list. `verifiedBy` is the alias of its signer. */
export function crlJson(crl: X509CRL, verifiedBy: string | null): object {
  return {
    issuer: crl.getIssuerX500Principal().toString(),
    thisUpdate: crl.getThisUpdate(),
    nextUpdate: crl.getNextUpdate(),
    version: crl.getVersion(),
    signatureAlgorithm: crl.getSigAlgName(),
    verifiedBy,
    revoked: [...(crl.getRevokedCertificates() ?? [])].map((entry) => ({
      serialNumber: entry.getSerialNumber().toString(16),
      date: entry.getRevocationDate(),
      reason: entry.getRevocationReason(),
    })),
    extensions: extensionsJson(crl.getExtensions()),
    pem: writePem('X509 CRL', crl.getEncoded()),
  };
}

/** A keystore with some of its entries. */
export function storeJson(keys: KeyStore, aliases: readonly string[]): object {
  const entries = aliases.map((alias) => ({
    alias,
    type: entryTypeOf(keys, alias),
    created: keys.getCreationDate(alias),
    ...certificatesJson(certificatesOf(keys, alias)),
  }));
  return { type: keys.getType().toUpperCase(), entries };
}
