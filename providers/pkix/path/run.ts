import type { X509Certificate } from '../../../src/cert/certificate.js';
import type { X509CRL } from '../../../src/cert/crl.js';
import type { Principal } from '../../../src/cert/principal.js';
import type { Signed } from '../../../src/cert/signed.js';
import { GeneralSecurityException, JcaException } from '../../../src/exceptions.js';
import type { PublicKey } from '../../../src/keys/key.js';
import { checkLimit } from '../../../src/limits.js';
import { providersFor } from '../../../src/registry/lookup.js';
import { groupBy } from '../group.js';
import { nameKey } from '../names/x500-principal.js';
import { isReadable } from '../x509/relations.js';
import type { PKIXParameters } from './parameters.js';
import { checkSignature } from './signatures.js';

/** The work passed the limit. It is no GeneralSecurityException, so that no search takes it for one bad path. */
export class TooMuchWork extends JcaException {}

// Comparing two names, or keeping one policy, is about this much cheaper than checking a certificate.
const SMALL_STEPS_PER_STEP = 10_000;

/** The state of one call to `validate` or `build`, with the searches for signers of revocation lists within it. */
export class PathRun {
  readonly params: PKIXParameters;
  readonly date: Date;
  /** Certificates whose revocation is being looked into. None of them can vouch for a list meanwhile. */
  readonly pending: Set<X509Certificate> = new Set();
  /** Certificates whose critical extensions the caller's checkers have resolved. */
  readonly cleared: Set<X509Certificate> = new Set();
  readonly #given: readonly X509Certificate[];
  readonly #verdicts = new Map<Signed, Map<PublicKey, GeneralSecurityException | undefined>>();
  #bySubject: Map<string, X509Certificate[]> | undefined;
  #crls: Map<string, X509CRL[]> | undefined;
  #steps = 0;

  /** `given` are certificates at hand besides those in the stores. */
  constructor(params: PKIXParameters, given: readonly X509Certificate[]) {
    this.params = params;
    this.date = params.getDate() ?? new Date();
    this.#given = given;
    // A provider that is not installed is the caller's mistake, not the path's.
    providersFor(params.getSigProvider() ?? undefined);
  }

  /** Counts work against the `pathSteps` limit. */
  step(count = 1): void {
    this.#steps += count;
    checkLimit('pathSteps', Math.floor(this.#steps), 'The count of steps spent on this path', TooMuchWork);
  }

  /** Counts comparisons against the same limit. */
  smallSteps(count: number): void {
    this.step(count / SMALL_STEPS_PER_STEP);
  }

  /** The certificates at hand, by the key of their subject's name. */
  get certificates(): ReadonlyMap<string, readonly X509Certificate[]> {
    this.#bySubject ??= groupBy(
      new Set([...this.#given, ...this.params.getCertStores().flatMap((store) => store.getCertificates(null))]),
      (each) => (isReadable(each) ? [nameKey(each.getSubjectX500Principal())] : []),
    );
    return this.#bySubject;
  }

  /** The stores' lists from one issuer, the newest first. */
  crlsOf(issuer: Principal): readonly X509CRL[] {
    this.#crls ??= groupBy(
      this.params
        .getCertStores()
        .flatMap((store) => store.getCRLs(null))
        .sort((a, b) => b.getThisUpdate().getTime() - a.getThisUpdate().getTime()),
      (each) => [nameKey(each.getIssuerX500Principal())],
    );
    return this.#crls.get(nameKey(issuer)) ?? [];
  }

  /** Why a signature does not hold, if it does not. Each pair is verified once. */
  signatureFault(signed: Signed, key: PublicKey): GeneralSecurityException | undefined {
    const verdicts = this.#verdicts.get(signed) ?? new Map();
    this.#verdicts.set(signed, verdicts);
    if (!verdicts.has(key)) {
      this.step();
      try {
        checkSignature(signed, key, this.params.getSigProvider() ?? undefined);
        verdicts.set(key, undefined);
      } catch (error) {
        if (!(error instanceof GeneralSecurityException)) throw error;
        verdicts.set(key, error);
      }
    }
    return verdicts.get(key);
  }
}
