import type { Steps } from '../../providers/common/steps.js';
import { nameKey } from '../../providers/pkix/names/x500-principal.js';
import { isIssuedBy, isSignedBy } from '../../providers/pkix/x509/relations.js';
import type { Principal } from '../../src/cert/principal.js';
import { limits } from '../../src/limits.js';
import { tolerate } from '../errors.js';
import type { CertificateBag } from './bag.js';

// Bounds the search among certificates of one name. A certificate that it misses still appears as an entry.
const MOST_NAMESAKES = 100;

const keyOf = (name: () => Principal): string => tolerate(() => nameKey(name())) ?? '';

const issued = (child: CertificateBag, parent: CertificateBag): boolean =>
  tolerate(() => isIssuedBy(child.certificate, parent.certificate)) === true;

/** Builds chains by issuer, whatever the order of the bags. Certificates are parsed only as far as that needs. */
export class ChainBuilder {
  readonly #bags: readonly CertificateBag[];
  readonly #following: Map<CertificateBag, CertificateBag | undefined>;
  readonly #issuers = new Map<CertificateBag, CertificateBag | undefined>();
  #bySubject: Map<string, CertificateBag[]> | undefined;
  #signatureChecks = 0;

  constructor(bags: readonly CertificateBag[]) {
    this.#bags = bags;
    this.#following = new Map(bags.map((bag, i) => [bag, bags[i + 1]]));
  }

  /** The leaf and its issuers, as far as the file has them. */
  *chainOf(leaf: CertificateBag): Steps<CertificateBag[]> {
    const chain = [leaf];
    for (let last = leaf; chain.length < limits.nestingDepth; ) {
      if (!this.#issuers.has(last)) this.#issuers.set(last, yield* this.#issuerOf(last));
      const issuer = this.#issuers.get(last);
      if (!issuer || chain.some(({ certificate }) => certificate.equals(issuer.certificate))) break;
      chain.push(issuer);
      last = issuer;
    }
    return chain;
  }

  *#issuerOf(bag: CertificateBag): Steps<CertificateBag | undefined> {
    yield;
    if (issued(bag, bag)) return undefined;
    const subjects = yield* this.#subjects();
    const namesakes = subjects.get(keyOf(() => bag.certificate.getIssuerX500Principal())) ?? [];
    // Writers put a chain in order, so the next bag comes first. That keeps each key's own path to a cross-signed root.
    const next = this.#following.get(bag);
    const candidates = [...(next ? [next] : []), ...namesakes.slice(0, MOST_NAMESAKES)].filter((each) =>
      issued(bag, each),
    );
    if (candidates.every(({ certificate }) => certificate.equals(candidates[0].certificate))) return candidates[0];
    for (const candidate of candidates) {
      if (++this.#signatureChecks > limits.pathSteps) break;
      if (tolerate(() => isSignedBy(bag.certificate, candidate.certificate))) return candidate;
      yield;
    }
    return candidates[0];
  }

  *#subjects(): Steps<Map<string, CertificateBag[]>> {
    if (this.#bySubject) return this.#bySubject;
    const bySubject = new Map<string, CertificateBag[]>();
    for (const bag of this.#bags) {
      const subject = keyOf(() => bag.certificate.getSubjectX500Principal());
      if (!bySubject.get(subject)?.push(bag)) bySubject.set(subject, [bag]);
      yield;
    }
    this.#bySubject = bySubject;
    return bySubject;
  }
}
