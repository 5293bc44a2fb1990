import { Integer } from 'asn1js';
import { AlgorithmIdentifier, Certificate, PublicKeyInfo, type Time } from 'pkijs';
import type { X509Certificate } from '../../../src/cert/certificate.js';
import { SecureRandom } from '../../../src/engines/secure-random.js';
import { IllegalArgumentException } from '../../../src/exceptions.js';
import { toHex } from '../../../src/text.js';
import { encode } from '../../common/asn1-writer.js';
import { keyIdentifierOf, subjectKeyIdentifier } from '../extensions/basic.js';
import { fromExtensions } from '../extensions/list.js';
import type { NameArgument } from '../names/x500-principal.js';
import { blockOf } from '../structure.js';
import { readCertificate } from '../x509/certificate.js';
import { timeOf, toTime } from '../x509/fields.js';
import {
  authorityExtension,
  type Draft,
  extensionFrom,
  type Issuer,
  nameField,
  required,
  toIssuer,
} from './signed-builder.js';
import { SubjectBuilder } from './subject-builder.js';

const VERSION_3 = 2;

function randomSerialNumber(): bigint {
  const bytes = new Uint8Array(16);
  new SecureRandom().nextBytes(bytes);
  // Positive, and always of the same length.
  bytes[0] = (bytes[0] & 0x3f) | 0x40;
  return BigInt(`0x${toHex(bytes)}`);
}

/** Makes X.509 version 3 certificates. It adds the key identifiers, unless you give them. */
export class X509CertificateBuilder extends SubjectBuilder<X509Certificate> {
  #issuer: Issuer | undefined;
  #serialNumber: bigint | undefined;
  #validity: { notBefore: Time; notAfter: Time } | undefined;

  /** Sets the issuer, best by its certificate. Without one the certificate is self-signed. */
  setIssuer(issuer: X509Certificate | NameArgument): this {
    this.#issuer = toIssuer(issuer);
    return this;
  }

  /** Sets the serial number. By default each certificate gets 126 random bits. */
  setSerialNumber(serialNumber: bigint): this {
    if (typeof serialNumber !== 'bigint' || serialNumber <= 0n || serialNumber >> 159n) {
      throw new IllegalArgumentException('A serial number is a positive bigint that fits 20 bytes.');
    }
    this.#serialNumber = serialNumber;
    return this;
  }

  /** Sets the first and the last moment of validity, to the second. */
  setValidity(notBefore: Date, notAfter: Date): this {
    if (timeOf(notBefore) > timeOf(notAfter)) throw new IllegalArgumentException('The validity ends before it starts.');
    this.#validity = { notBefore: toTime(notBefore), notAfter: toTime(notAfter) };
    return this;
  }

  /** @internal */
  protected draft(identifier: Uint8Array): Draft<X509Certificate> {
    const { name, key, alternativeNames } = this.subject();
    const authority = this.#issuer?.certificate;
    const extensions = this.extensions([
      alternativeNames,
      extensionFrom(subjectKeyIdentifier, keyIdentifierOf(key)),
      authority && !authority.getPublicKey().equals(key) && authorityExtension(authority),
    ]);
    const certificate = new Certificate({
      version: VERSION_3,
      serialNumber: Integer.fromBigInt(this.#serialNumber ?? randomSerialNumber()),
      signature: new AlgorithmIdentifier({ schema: blockOf(identifier) }),
      issuer: nameField(this.#issuer?.name ?? name),
      ...required(this.#validity, 'setValidity'),
      subject: nameField(name),
      subjectPublicKeyInfo: new PublicKeyInfo({ schema: blockOf(key.getEncoded()) }),
      extensions: fromExtensions(extensions).extensions,
    });
    const body = encode(certificate.encodeTBS());
    return { body, signer: this.#issuer ? authority?.getPublicKey() : key, read: readCertificate };
  }
}
