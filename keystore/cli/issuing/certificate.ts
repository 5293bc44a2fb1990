import { X509CertificateBuilder } from '../../../providers/pkix/index.js';
import type { X509Certificate } from '../../../src/cert/index.js';
import type { Principal } from '../../../src/cert/principal.js';
import type { PrivateKey, PublicKey } from '../../../src/keys/key.js';
import type { NewExtension } from './extensions.js';
import type { Validity } from './validity.js';

/** What goes into a new certificate. */
export interface CertificateOrder {
  readonly subject: Principal;
  readonly publicKey: PublicKey;
  readonly validity: Validity;
  readonly extensions: readonly NewExtension[];
  /** Undefined for a self-signed certificate. */
  readonly issuer: X509Certificate | undefined;
  readonly signingKey: PrivateKey;
  readonly algorithm: string | undefined;
}

/** Makes and signs a certificate. */
export function issueCertificate(order: CertificateOrder): Promise<X509Certificate> {
  const { subject, publicKey, validity, extensions, issuer, signingKey, algorithm } = order;
  const builder = new X509CertificateBuilder()
    .setSubject(subject)
    .setPublicKey(publicKey)
    .setValidity(validity.notBefore, validity.notAfter);
  if (issuer) builder.setIssuer(issuer);
  for (const { oid, critical, value } of extensions) builder.addExtension(oid, critical, value);
  return builder.signAsync(signingKey, { algorithm });
}
