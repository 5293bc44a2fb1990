import { Integer } from 'asn1js';
import { type Extensions, RevokedCertificate, type Time } from 'pkijs';
import type { X509Certificate } from '../../../src/cert/certificate.js';
import type { X509CRL } from '../../../src/cert/crl.js';
import type { Principal } from '../../../src/cert/principal.js';
import { IllegalArgumentException, IllegalStateException } from '../../../src/exceptions.js';
import { quote } from '../../../src/messages.js';
import { Tag } from '../../common/asn1-reader.js';
import { constructed, encode, explicit, integer, sequence } from '../../common/asn1-writer.js';
import { fromExtensions } from '../extensions/list.js';
import { crlNumber, reasonCode } from '../extensions/revocation.js';
import { type NameArgument, nameKey, sameName } from '../names/x500-principal.js';
import { readCrl } from '../x509/crl.js';
import { CRLReason } from '../x509/crl-entries.js';
import { toTime } from '../x509/fields.js';
import { requireCertificate } from '../x509/relations.js';
import {
  authorityExtension,
  type Draft,
  extensionFrom,
  type Issuer,
  required,
  SignedBuilder,
  toIssuer,
} from './signed-builder.js';

const VERSION_2 = 1;

function reasonField(reason: CRLReason): { crlEntryExtensions?: Extensions } {
  const code = Object.values(CRLReason).indexOf(reason);
  if (code < 0 || reason === 'UNUSED')
    throw new IllegalArgumentException(`${quote(reason)} is not a CRLReason to give.`);
  // RFC 5280 5.3.1: an unspecified reason is left out.
  return code === 0 ? {} : { crlEntryExtensions: fromExtensions([extensionFrom(reasonCode, code)]) };
}

/** Makes X.509 version 2 revocation lists. Given the issuer's certificate, it adds the authority key identifier. */
export class X509CRLBuilder extends SignedBuilder<X509CRL> {
  #issuer: Issuer | undefined;
  #thisUpdate: Time | undefined;
  #nextUpdate: Time | undefined;
  readonly #entries = new Map<string, Uint8Array>();
  readonly #entryIssuers = new Map<string, Principal>();

  /** Sets the issuer, best by its certificate. */
  setIssuer(issuer: X509Certificate | NameArgument): this {
    this.#issuer = toIssuer(issuer);
    return this;
  }

  /** Sets the date of issue. By default it is the moment of signing. */
  setThisUpdate(date: Date): this {
    this.#thisUpdate = toTime(date);
    return this;
  }

  /** Sets the date by which the next list is due. Path validation uses no list without one. */
  setNextUpdate(date: Date): this {
    this.#nextUpdate = toTime(date);
    return this;
  }

  /** Sets the list's number, which must grow from one list to the next. */
  setNumber(number: bigint): this {
    if (typeof number !== 'bigint' || number < 0n)
      throw new IllegalArgumentException('A CRL number is a bigint from 0.');
    return this.addExtension(extensionFrom(crlNumber, number));
  }

  /** Lists one of the issuer's certificates, or its serial number, as revoked since `date`. */
  addEntry(revoked: bigint | X509Certificate, date: Date, reason: CRLReason = 'UNSPECIFIED'): this {
    const serial = typeof revoked === 'bigint' ? revoked : requireCertificate(revoked).getSerialNumber();
    const fields = { userCertificate: Integer.fromBigInt(serial), revocationDate: toTime(date) };
    this.#entries.set(
      serial.toString(16),
      encode(new RevokedCertificate({ ...fields, ...reasonField(reason) }).toSchema()),
    );
    if (typeof revoked !== 'bigint') {
      this.#entryIssuers.set(nameKey(revoked.getIssuerX500Principal()), revoked.getIssuerX500Principal());
    }
    return this;
  }

  /** @internal */
  protected draft(identifier: Uint8Array): Draft<X509CRL> {
    const { name, certificate } = required(this.#issuer, 'setIssuer');
    const foreign = [...this.#entryIssuers.values()].find((issuer) => !sameName(issuer, name));
    if (foreign)
      throw new IllegalStateException(`A listed certificate is from ${quote(foreign)}, not from the issuer.`);
    const thisUpdate = this.#thisUpdate ?? toTime(new Date());
    if (this.#nextUpdate && this.#nextUpdate.value < thisUpdate.value) {
      throw new IllegalStateException('The next update is due before this one.');
    }
    const extensions = this.extensions([certificate && authorityExtension(certificate)]);
    // Joined from encoded entries: pkijs would hold a tree of them all, at kilobytes each.
    const body = sequence(
      integer(VERSION_2),
      identifier,
      name.getEncoded(),
      encode(thisUpdate.toSchema()),
      this.#nextUpdate && encode(this.#nextUpdate.toSchema()),
      this.#entries.size > 0 && constructed(Tag.SEQUENCE, [...this.#entries.values()]),
      extensions.length > 0 && explicit(0, encode(fromExtensions(extensions).toSchema())),
    );
    return { body, signer: certificate?.getPublicKey(), read: readCrl };
  }
}
