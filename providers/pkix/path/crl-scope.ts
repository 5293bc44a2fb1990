// Which revocation lists speak for which certificates, and for what (RFC 5280 6.3.3).
import type { X509Certificate } from '../../../src/cert/certificate.js';
import type { X509CRL } from '../../../src/cert/crl.js';
import type { Principal } from '../../../src/cert/principal.js';
import { toHex } from '../../../src/text.js';
import { sequence } from '../../common/asn1-writer.js';
import { authorityKeyIdentifier } from '../extensions/basic.js';
import { extensionOf } from '../extensions/codec.js';
import { certificateIssuer, issuerAltName } from '../extensions/names.js';
import {
  crlDistributionPoints,
  crlNumber,
  type DistributionPoint,
  deltaCrlIndicator,
  freshestCrl,
  invalidityDate,
  issuingDistributionPoint,
  type PointName,
  reasonCode,
} from '../extensions/revocation.js';
import { directoryName, type GeneralName, generalNameKey, NameType, principalOf } from '../names/general-name.js';
import { nameKey } from '../names/x500-principal.js';
import { outline } from '../outline.js';
import { criticalEntryOids } from '../x509/crl.js';
import { showTime } from '../x509/fields.js';

/** The bits of ReasonFlags, less the unused first. */
export const ALL_REASONS = 0x1fe;

/** As in Java, clocks may differ by this much. */
const SKEW_MILLISECONDS = 15 * 60_000;

const maskOf = (reasons: readonly boolean[] | undefined): number =>
  reasons?.slice(0, 9).reduce((mask, isSet, bit) => mask | (+isSet << bit), 0) ?? ALL_REASONS;

/** A certificate's distribution points, and last the one that its issuer's names imply. */
export function pointsOf(certificate: X509Certificate): DistributionPoint[] {
  const names = [
    directoryName(certificate.getIssuerX500Principal()),
    ...(extensionOf(certificate, issuerAltName) ?? []),
  ];
  return [...(extensionOf(certificate, crlDistributionPoints) ?? []), { fullName: names }];
}

/** Who issues the lists at a point. */
export function issuersAt(point: DistributionPoint, certificate: X509Certificate): Principal[] {
  const named = point.crlIssuer?.filter(({ type }) => type === NameType.DIRECTORY);
  return named?.map(principalOf) ?? [certificate.getIssuerX500Principal()];
}

function fullNames({ fullName, relativeName }: PointName, issuer: Principal): GeneralName[] | undefined {
  if (!relativeName) return fullName;
  return [{ type: NameType.DIRECTORY, value: sequence(outline(issuer.getEncoded()).content, relativeName) }];
}

/** Steps (b) and (d): the reasons for which a list from one of a point's issuers covers a certificate. */
export function coverage(crl: X509CRL, point: DistributionPoint, certificate: X509Certificate): number {
  const scope = extensionOf(crl, issuingDistributionPoint) ?? {};
  const isCa = certificate.getBasicConstraints() >= 0;
  if ((point.crlIssuer && !scope.indirect) || scope.onlyAttributes || (isCa ? scope.onlyUsers : scope.onlyCas))
    return 0;
  const issuer = crl.getIssuerX500Principal();
  const served = fullNames(scope, issuer);
  const wanted = new Set((fullNames(point, issuer) ?? point.crlIssuer ?? []).map(generalNameKey));
  if (served && !served.some((name) => wanted.has(generalNameKey(name)))) return 0;
  return maskOf(scope.reasons) & maskOf(point.reasons) & ALL_REASONS;
}

/** A string that is the same for the lists of one series. */
export function seriesOf(crl: X509CRL): string {
  const scope = crl.getExtensionValue(issuingDistributionPoint.oid);
  return `${nameKey(crl.getIssuerX500Principal())}${scope ? toHex(scope) : ''}`;
}

/** True for a list that holds only the changes since another. */
export function isDelta(crl: X509CRL): boolean {
  return crl.getExtensionValue(deltaCrlIndicator.oid) !== null;
}

/** RFC 5280 5.2.4: true if `delta` brings `complete` up to date. */
export function updates(delta: X509CRL, complete: X509CRL): boolean {
  const base = extensionOf(delta, deltaCrlIndicator);
  if (base === undefined || seriesOf(delta) !== seriesOf(complete)) return false;
  const [from, to] = [extensionOf(complete, crlNumber), extensionOf(delta, crlNumber)];
  return from !== undefined && to !== undefined && base <= from && from < to;
}

/** Orders the lists of a series, the latest first. Their dates cannot, since two may fall in one second. */
export function byNumberDescending(a: X509CRL, b: X509CRL): number {
  return Number((extensionOf(b, crlNumber) ?? 0n) - (extensionOf(a, crlNumber) ?? 0n));
}

/** Why a list says nothing about a date, as a clause. Undefined if it is current. */
export function staleness(crl: X509CRL, date: Date): string | undefined {
  const [from, to] = [crl.getThisUpdate().getTime(), crl.getNextUpdate()?.getTime()];
  if (from > date.getTime() + SKEW_MILLISECONDS) return `is not valid before ${showTime(from)}`;
  if (to === undefined) return 'gives no date for its next update';
  return to < date.getTime() - SKEW_MILLISECONDS ? `expired at ${showTime(to)}` : undefined;
}

/** RFC 5280 5.2 and 5.3: a critical extension, of the list or any entry, that bars its use. */
export function unknownCriticalExtension(crl: X509CRL): string | undefined {
  const ofList = [
    issuingDistributionPoint,
    deltaCrlIndicator,
    crlNumber,
    freshestCrl,
    authorityKeyIdentifier,
    issuerAltName,
  ];
  const ofEntry = [reasonCode, invalidityDate, certificateIssuer];
  return (
    [...(crl.getCriticalExtensionOIDs() ?? [])].find((id) => !ofList.some(({ oid }) => oid === id)) ??
    [...criticalEntryOids(crl)].find((id) => !ofEntry.some(({ oid }) => oid === id))
  );
}
