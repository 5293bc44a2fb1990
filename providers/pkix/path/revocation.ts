// RFC 5280 6.3, over the lists in the caller's stores. Every usable list is heard, and any one can revoke.
import type { X509Certificate } from '../../../src/cert/certificate.js';
import type { X509CRL, X509CRLEntry } from '../../../src/cert/crl.js';
import type { Principal } from '../../../src/cert/principal.js';
import type { PublicKey } from '../../../src/keys/key.js';
import { quote } from '../../../src/messages.js';
import { KEY_USAGES } from '../extensions/basic.js';
import { type DistributionPoint, freshestCrl } from '../extensions/revocation.js';
import { nameKey, sameName } from '../names/x500-principal.js';
import { showTime } from '../x509/fields.js';
import {
  ALL_REASONS,
  byNumberDescending,
  coverage,
  isDelta,
  issuersAt,
  pointsOf,
  seriesOf,
  staleness,
  unknownCriticalExtension,
  updates,
} from './crl-scope.js';
import { reject } from './reasons.js';
import type { PathRun } from './run.js';
import { inheritsParameters } from './signatures.js';

/** A CA whose key is already proven. Only an anchor has no certificate. */
export interface Authority {
  readonly name: Principal;
  readonly key: PublicKey;
  readonly certificate?: X509Certificate;
}

/** What a revocation check needs from the validation around it. */
export interface RevocationContext {
  readonly run: PathRun;
  /** The anchor, then the CAs of the path down to the certificate's issuer. */
  readonly authorities: readonly Authority[];
  /** The key of a certificate that has a valid path to the same anchor, or undefined. */
  prove(signer: X509Certificate): PublicKey | undefined;
}

const maySignLists = (certificate: X509Certificate | undefined): boolean =>
  certificate?.getKeyUsage()?.[KEY_USAGES.indexOf('cRLSign')] !== false;

class RevocationCheck {
  readonly #certificate: X509Certificate;
  readonly #context: RevocationContext;
  readonly #run: PathRun;
  /** For each series, the date of the newest list that does not name the certificate. */
  readonly #clearedAt = new Map<string, number>();
  #covered = 0;
  #obstacle: string | undefined;

  constructor(certificate: X509Certificate, context: RevocationContext) {
    this.#certificate = certificate;
    this.#context = context;
    this.#run = context.run;
  }

  check(): void {
    for (const point of pointsOf(this.#certificate)) {
      for (const issuer of issuersAt(point, this.#certificate)) {
        for (const crl of this.#run.crlsOf(issuer)) if (!isDelta(crl)) this.#consult(crl, point);
      }
    }
    if (this.#covered === ALL_REASONS) return;
    const issuer = quote(this.#certificate.getIssuerX500Principal());
    const missing = this.#covered
      ? 'the revocation lists cover only some reasons for revocation'
      : `no complete revocation list for it from ${issuer} was given`;
    reject(
      'UNDETERMINED_REVOCATION_STATUS',
      `Its revocation status is unknown: ${this.#obstacle ?? missing}. Add current lists with addCertStore, or call setRevocationEnabled(false).`,
    );
  }

  #consult(crl: X509CRL, point: DistributionPoint): void {
    this.#run.smallSteps(100);
    const reasons = coverage(crl, point, this.#certificate);
    const lists = reasons ? this.#usable(crl, point) : undefined;
    if (typeof lists === 'string') {
      this.#obstacle ??= `the revocation list of ${quote(crl.getIssuerX500Principal())} ${lists}`;
    } else if (lists) {
      const entry = lists.map((list) => list.getRevokedCertificate(this.#certificate)).find((found) => found !== null);
      this.#judge(entry, seriesOf(crl), lists[0].getThisUpdate().getTime());
      this.#covered |= reasons;
    }
  }

  /** The list's newest delta, if any, then the list. Or why it cannot be used, as a clause. */
  #usable(crl: X509CRL, point: DistributionPoint): X509CRL[] | string {
    const { date } = this.#run;
    const unknown = unknownCriticalExtension(crl);
    if (unknown) return `has the unknown critical extension ${unknown}`;
    const stale = staleness(crl, date);
    // Step (a): a delta can stand in for the next complete list, where the CA says that it issues them.
    const hasDeltas = [crl, this.#certificate].some((each) => each.getExtensionValue(freshestCrl.oid));
    if (stale && !hasDeltas) return stale;
    const deltas = this.#run.crlsOf(crl.getIssuerX500Principal()).filter((each) => {
      this.#run.smallSteps(1);
      return isDelta(each) && !staleness(each, date) && updates(each, crl) && !unknownCriticalExtension(each);
    });
    if (stale && deltas.length === 0) return stale;
    const key = this.#signerKey(crl, point);
    if (!key) return 'has no acceptable signature from a valid certificate that may sign such lists';
    const delta = deltas.sort(byNumberDescending).find((each) => !this.#run.signatureFault(each, key));
    return delta ? [delta, crl] : (stale ?? [crl]);
  }

  /** Steps (f) and (g). */
  #signerKey(crl: X509CRL, point: DistributionPoint): PublicKey | undefined {
    const issuer = crl.getIssuerX500Principal();
    const signed = (key: PublicKey | undefined): key is PublicKey => !!key && !this.#run.signatureFault(crl, key);
    const known = this.#context.authorities.findLast(
      ({ name, key, certificate }) => sameName(name, issuer) && maySignLists(certificate) && signed(key),
    );
    if (known) return known.key;
    for (const signer of this.#run.certificates.get(nameKey(issuer)) ?? []) {
      const own = signer.getPublicKey();
      if (!maySignLists(signer) || !(inheritsParameters(own) || signed(own))) continue;
      // A certificate vouches for its own status only where its CA has named it as the issuer of its lists.
      if (point.crlIssuer && signer.equals(this.#certificate) && signed(own)) return own;
      const proven = this.#run.pending.has(signer) ? undefined : this.#context.prove(signer);
      if (signed(proven)) return proven;
    }
    return undefined;
  }

  #judge(entry: X509CRLEntry | undefined, series: string, listDate: number): void {
    const reason = entry?.getRevocationReason() ?? 'UNSPECIFIED';
    const clearedAt = this.#clearedAt.get(series) ?? listDate;
    if (!entry || reason === 'REMOVE_FROM_CRL') {
      this.#clearedAt.set(series, Math.max(clearedAt, listDate));
      return;
    }
    const since = entry.getRevocationDate().getTime();
    // A list that is accepted from a clock that runs ahead speaks of the present.
    const asOf = this.#run.params.getDate()?.getTime() ?? Math.max(this.#run.date.getTime(), listDate);
    // Only a hold can be lifted by a later list.
    if (since > asOf || (reason === 'CERTIFICATE_HOLD' && clearedAt > listDate)) return;
    reject('REVOKED', `It was revoked at ${showTime(since)}, for the reason ${reason}.`);
  }
}

/** Rejects a certificate that is revoked, or that current lists do not cover. */
export function checkRevocation(certificate: X509Certificate, context: RevocationContext): void {
  context.run.pending.add(certificate);
  try {
    new RevocationCheck(certificate, context).check();
  } finally {
    context.run.pending.delete(certificate);
  }
}
