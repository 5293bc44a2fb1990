// Lists the chains of names from a certificate to an anchor. Whether one is valid is for the caller to find.
import { equalBytes } from '../../../src/bytes.js';
import type { X509Certificate } from '../../../src/cert/certificate.js';
import { groupBy } from '../group.js';
import { nameKey, sameName } from '../names/x500-principal.js';
import { isIssuedBy, isSelfIssued } from '../x509/relations.js';
import type { PathRun } from './run.js';
import { anchorName, type TrustAnchor } from './trust-anchor.js';

/** Certificates, the target's first, whose names lead to an anchor. */
export interface Chain {
  readonly certificates: readonly X509Certificate[];
  readonly anchor: TrustAnchor;
}

const subjectOf = (certificate: X509Certificate): string => nameKey(certificate.getSubjectX500Principal());
const issuerOf = (certificate: X509Certificate): string => nameKey(certificate.getIssuerX500Principal());

/** True if an anchor's name, and its key identifier where there is one, are those of a certificate's issuer. */
export function mayHaveIssued(anchor: TrustAnchor, certificate: X509Certificate): boolean {
  const trusted = anchor.getTrustedCert();
  return trusted
    ? isIssuedBy(certificate, trusted)
    : sameName(anchorName(anchor), certificate.getIssuerX500Principal());
}

/** RFC 4158 2.4.2: a name and key that come twice are a loop. */
const sameSubject = (a: X509Certificate, b: X509Certificate): boolean =>
  subjectOf(a) === subjectOf(b) && equalBytes(a.getPublicKey().getEncoded(), b.getPublicKey().getEncoded());

/** A depth-first search that tries the likeliest issuers first, and none whose name leads to no anchor. */
export class ChainSearch {
  readonly #run: PathRun;
  readonly #anchors: Map<string, TrustAnchor[]>;
  /** For each name, the fewest certificates between it and an anchor. */
  readonly #distances: Map<string, number>;

  constructor(run: PathRun, anchors: Iterable<TrustAnchor>) {
    this.#run = run;
    this.#anchors = groupBy(anchors, (anchor) => [nameKey(anchorName(anchor))]);
    this.#distances = new Map(Array.from(this.#anchors.keys(), (name) => [name, 0]));
    const byIssuer = groupBy([...run.certificates.values()].flat(), (each) => [issuerOf(each)]);
    // A Map's iterator also visits what is added meanwhile, which makes this breadth-first.
    for (const [name, distance] of this.#distances) {
      for (const issued of byIssuer.get(name) ?? []) {
        if (!this.#distances.has(subjectOf(issued))) this.#distances.set(subjectOf(issued), distance + 1);
      }
    }
  }

  /** The chains that continue `certificates` with at most `room` more CAs, not counting self-issued ones. */
  *chains(certificates: readonly X509Certificate[], room: number): Generator<Chain> {
    const last = certificates[certificates.length - 1];
    const anchors = this.#anchors.get(issuerOf(last)) ?? [];
    for (const anchor of anchors) if (mayHaveIssued(anchor, last)) yield { certificates, anchor };
    for (const issuer of this.#issuersOf(last)) {
      const left = isSelfIssued(issuer) ? room : room - 1;
      if (left < this.#distance(issuer) || certificates.some((each) => sameSubject(each, issuer))) continue;
      this.#run.step();
      yield* this.chains([...certificates, issuer], left);
    }
    for (const anchor of anchors) if (!mayHaveIssued(anchor, last)) yield { certificates, anchor };
  }

  /** True if names alone lead from a certificate to an anchor. */
  connects(certificate: X509Certificate): boolean {
    return this.#distances.has(issuerOf(certificate));
  }

  /** The last certificate that names lead to from this one. */
  topOf(certificate: X509Certificate): X509Certificate {
    const seen = new Set([certificate]);
    for (const each of seen) seen.add(this.#run.certificates.get(issuerOf(each))?.[0] ?? each);
    return [...seen][seen.size - 1];
  }

  #distance(certificate: X509Certificate): number {
    return this.#distances.get(issuerOf(certificate)) ?? Number.POSITIVE_INFINITY;
  }

  #issuersOf(certificate: X509Certificate): X509Certificate[] {
    const named = this.#run.certificates.get(issuerOf(certificate)) ?? [];
    this.#run.smallSteps(100 * named.length);
    const { date } = this.#run;
    return named
      .filter((issuer) => this.connects(issuer))
      .map((issuer) => {
        const isCurrent = issuer.getNotBefore() <= date && date <= issuer.getNotAfter();
        return { issuer, doubt: (isIssuedBy(certificate, issuer) ? 0 : 2) + (isCurrent ? 0 : 1) };
      })
      .sort((a, b) => a.doubt - b.doubt || this.#distance(a.issuer) - this.#distance(b.issuer))
      .map(({ issuer }) => issuer);
  }
}
