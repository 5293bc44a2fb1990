// RFC 5280 6.1: the walk from the anchor down to the target.
import type { X509Certificate } from '../../../src/cert/certificate.js';
import { CertPathValidatorException, CertStoreException } from '../../../src/cert/exceptions.js';
import type { Principal } from '../../../src/cert/principal.js';
import { GeneralSecurityException } from '../../../src/exceptions.js';
import type { PublicKey } from '../../../src/keys/key.js';
import { quote } from '../../../src/messages.js';
import { basicConstraints, extendedKeyUsage, KEY_USAGES, keyUsage } from '../extensions/basic.js';
import { extensionOf } from '../extensions/codec.js';
import { type NameConstraints, nameConstraints, subjectAltName } from '../extensions/names.js';
import { certificatePolicies, inhibitAnyPolicy, policyConstraints, policyMappings } from '../extensions/policies.js';
import { crlDistributionPoints } from '../extensions/revocation.js';
import { sameName } from '../names/x500-principal.js';
import { toCertPath } from '../x509/cert-path.js';
import { showTime } from '../x509/fields.js';
import { isSelfIssued } from '../x509/relations.js';
import { constrainedNames, NameRules } from './name-constraints.js';
import { PolicyGraph } from './policy-graph.js';
import { reject } from './reasons.js';
import { PKIXCertPathValidatorResult } from './results.js';
import { type Authority, checkRevocation } from './revocation.js';
import type { PathRun } from './run.js';
import { type Chain, ChainSearch } from './search.js';
import { checkKeySize, workingKey } from './signatures.js';
import { anchorKey, anchorName } from './trust-anchor.js';

/** The extensions that may be critical. As in Java, the purposes are for the target's selector to judge. */
const HANDLED = [
  basicConstraints,
  keyUsage,
  extendedKeyUsage,
  subjectAltName,
  nameConstraints,
  certificatePolicies,
  policyMappings,
  policyConstraints,
  inhibitAnyPolicy,
  crlDistributionPoints,
];

/** What a chain is validated for. The caller's policies, selector and checkers are not about the signers of lists. */
type Purpose = 'target' | 'list signer';

class Validation {
  readonly #run: PathRun;
  readonly #chain: Chain;
  readonly #isCallers: boolean;
  readonly #authorities: Authority[] = [];
  readonly #nameRules: { rules: NameRules; owner: Principal }[] = [];
  readonly #policies: PolicyGraph;
  /** How many more CAs may come. */
  #room = Number.POSITIVE_INFINITY;

  constructor(run: PathRun, chain: Chain, purpose: Purpose) {
    this.#run = run;
    this.#chain = chain;
    this.#isCallers = purpose === 'target';
    const params = this.#isCallers ? run.params : undefined;
    this.#policies = new PolicyGraph({
      acceptable: params?.getInitialPolicies() ?? new Set(),
      requireExplicit: params?.isExplicitPolicyRequired() ?? false,
      inhibitMapping: params?.isPolicyMappingInhibited() ?? false,
      inhibitAny: params?.isAnyPolicyInhibited() ?? false,
      rejectQualifiers: run.params.getPolicyQualifiersRejected(),
    });
  }

  get #issuer(): Authority {
    return this.#authorities[this.#authorities.length - 1];
  }

  validate(): PKIXCertPathValidatorResult {
    const { certificates, anchor } = this.#chain;
    let index = -1;
    try {
      this.#start();
      for (index = certificates.length - 1; index >= 0; index--) this.#check(certificates[index], index === 0);
      index = 0;
      return new PKIXCertPathValidatorResult(anchor, this.#policies.finish(), this.#issuer.key);
    } catch (error) {
      if (!(error instanceof GeneralSecurityException) || error instanceof CertStoreException) throw error;
      const [cause, reason] = error instanceof CertPathValidatorException ? [error.cause, error.getReason()] : [error];
      const culprit = index < 0 ? 'The trust anchor' : `Certificate ${index} of the path`;
      const name = index < 0 ? anchorName(anchor) : certificates[index].getSubjectX500Principal();
      const message = `${culprit}, ${quote(name)}, is refused. ${error.message}`;
      throw new CertPathValidatorException(message, cause, toCertPath(certificates), index, reason);
    }
  }

  #start(): void {
    const { anchor } = this.#chain;
    const [given, trusted] = [anchor.getNameConstraints(), anchor.getTrustedCert()];
    this.#authorities.push({ name: anchorName(anchor), key: anchorKey(anchor) });
    // RFC 5937: a root that limits its own names means it.
    this.#constrain(trusted && extensionOf(trusted, nameConstraints));
    this.#constrain(given && nameConstraints.decode(given));
    if (this.#isCallers) for (const checker of this.#run.params.getCertPathCheckers()) checker.init(false);
  }

  #check(certificate: X509Certificate, isTarget: boolean): void {
    this.#run.step();
    this.#checkIssuance(certificate);
    const key = workingKey(certificate, this.#issuer.key);
    checkKeySize(key, 'Its');
    if (isTarget || !isSelfIssued(certificate)) this.#checkNames(certificate, isTarget);
    if (!isTarget) this.#checkAuthority(certificate);
    this.#run.smallSteps(10 * this.#policies.add(certificate, isTarget));
    const selector = isTarget && this.#isCallers && this.#run.params.getTargetCertConstraints();
    if (selector && !selector.match(certificate)) {
      reject('UNSPECIFIED', 'It does not match the target constraints.');
    }
    this.#checkCriticalExtensions(certificate);
    if (this.#run.params.isRevocationEnabled()) {
      const prove = (signer: X509Certificate): PublicKey | undefined => this.#prove(signer);
      checkRevocation(certificate, { run: this.#run, authorities: this.#authorities, prove });
    }
    this.#authorities.push({ name: certificate.getSubjectX500Principal(), key, certificate });
    if (!isTarget) this.#constrain(extensionOf(certificate, nameConstraints));
  }

  /** 6.1.3 (a). */
  #checkIssuance(certificate: X509Certificate): void {
    const issuer = certificate.getIssuerX500Principal();
    if (!sameName(issuer, this.#issuer.name)) {
      const next = quote(this.#issuer.name);
      reject('NAME_CHAINING', `Its issuer is ${quote(issuer)}, but the next certificate is that of ${next}.`);
    }
    const fault = this.#run.signatureFault(certificate, this.#issuer.key);
    if (fault) throw fault;
    try {
      certificate.checkValidity(this.#run.date);
    } catch (cause) {
      const [from, to] = [certificate.getNotBefore().getTime(), certificate.getNotAfter().getTime()];
      if (this.#run.date.getTime() < from) reject('NOT_YET_VALID', `It is not valid before ${showTime(from)}.`, cause);
      reject('EXPIRED', `It expired at ${showTime(to)}.`, cause);
    }
  }

  #constrain(constraints: NameConstraints | null | undefined): void {
    if (!constraints) return;
    const rules = new NameRules(constraints);
    this.#run.smallSteps(10 * rules.size);
    this.#nameRules.push({ rules, owner: this.#issuer.name });
  }

  /** 6.1.3 (b) and (c). */
  #checkNames(certificate: X509Certificate, isTarget: boolean): void {
    const names = this.#nameRules.length > 0 ? constrainedNames(certificate, isTarget) : [];
    for (const { rules, owner } of this.#nameRules) {
      this.#run.smallSteps(names.length * (rules.size + 10));
      const objection = rules.objection(names);
      if (objection) reject('INVALID_NAME', `Its ${objection} the name constraints of ${quote(owner)}.`);
    }
  }

  /** 6.1.4 (k) to (n). */
  #checkAuthority(certificate: X509Certificate): void {
    const limit = certificate.getBasicConstraints();
    // A version 1 root cannot say that it is a CA, and peers often send the root along.
    const isOldRoot = certificate.getVersion() < 3 && certificate.equals(this.#chain.anchor.getTrustedCert());
    if (isOldRoot) return;
    if (certificate.getKeyUsage()?.[KEY_USAGES.indexOf('keyCertSign')] === false) {
      reject('INVALID_KEY_USAGE', 'It issues another certificate, but its key usage lacks keyCertSign.');
    }
    if (limit < 0)
      reject('NOT_CA_CERT', 'It issues another certificate, but has no basic constraints that make it a CA.');
    if (!isSelfIssued(certificate) && this.#room-- <= 0) {
      reject('PATH_TOO_LONG', 'It is one CA more than the path length constraint above it allows.');
    }
    this.#room = Math.min(this.#room, limit);
  }

  #checkCriticalExtensions(certificate: X509Certificate): void {
    if (!this.#isCallers && this.#run.cleared.has(certificate)) return;
    const unresolved = new Set(certificate.getCriticalExtensionOIDs());
    // Reading each one refuses it if it is malformed, even where no rule has needed its value.
    for (const kind of HANDLED) if (unresolved.delete(kind.oid)) extensionOf<unknown>(certificate, kind);
    if (this.#isCallers)
      for (const checker of this.#run.params.getCertPathCheckers()) checker.check(certificate, unresolved);
    for (const oid of unresolved) {
      reject(
        'UNRECOGNIZED_CRIT_EXT',
        `It has the unknown critical extension ${oid}. A PKIXCertPathChecker can handle it.`,
      );
    }
    this.#run.cleared.add(certificate);
  }

  /** 6.3.3 (f): the signer of a list needs a path to the same anchor. */
  #prove(signer: X509Certificate): PublicKey | undefined {
    this.#run.smallSteps(10 * this.#run.certificates.size);
    const chains = new ChainSearch(this.#run, [this.#chain.anchor]).chains([signer], Number.POSITIVE_INFINITY);
    for (const chain of chains) {
      if (chain.certificates.some((each) => this.#run.pending.has(each))) continue;
      const outcome = tryChain(this.#run, chain, 'list signer');
      if (outcome instanceof PKIXCertPathValidatorResult) return outcome.getPublicKey();
    }
    return undefined;
  }
}

/** Validates a chain, and returns the result or the reason why it is invalid. */
export function tryChain(
  run: PathRun,
  chain: Chain,
  purpose: Purpose = 'target',
): PKIXCertPathValidatorResult | CertPathValidatorException {
  try {
    return new Validation(run, chain, purpose).validate();
  } catch (error) {
    if (error instanceof CertPathValidatorException) return error;
    throw error;
  }
}
