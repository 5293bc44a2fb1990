// The PKIX CertPathValidator and CertPathBuilder.
import { CertPath } from '../../../src/cert/cert-path.js';
import type { X509Certificate } from '../../../src/cert/certificate.js';
import { CertPathBuilderException, CertPathValidatorException } from '../../../src/cert/exceptions.js';
import {
  CertificateException,
  type ExceptionClass,
  InvalidAlgorithmParameterException,
} from '../../../src/exceptions.js';
import { quote, typeName } from '../../../src/messages.js';
import type { CertPathBuilderSpi, CertPathValidatorSpi } from '../../../src/spi/certificates.js';
import { toCertPath } from '../x509/cert-path.js';
import { isReadable, isSelfIssued } from '../x509/relations.js';
import { X509CertSelector } from './cert-selector.js';
import { PKIXBuilderParameters, PKIXParameters } from './parameters.js';
import { PKIXCertPathBuilderResult, type PKIXCertPathValidatorResult } from './results.js';
import { PathRun, TooMuchWork } from './run.js';
import { type Chain, ChainSearch, mayHaveIssued } from './search.js';
import { anchorKey, type TrustAnchor } from './trust-anchor.js';
import { tryChain } from './validation.js';

type Found = { chain: Chain; result: PKIXCertPathValidatorResult };

/** The first valid chain, or else the most telling failure: a bad signature often means only the wrong issuer. */
function firstValid(run: PathRun, chains: Iterable<Chain>): Found | CertPathValidatorException | undefined {
  let failure: CertPathValidatorException | undefined;
  for (const chain of chains) {
    const result = tryChain(run, chain);
    if (!(result instanceof CertPathValidatorException)) return { chain, result };
    if (!failure || (failure.getReason() === 'INVALID_SIGNATURE' && result.getReason() !== 'INVALID_SIGNATURE')) {
      failure = result;
    }
  }
  return failure;
}

/** Reports the limit, and a certificate that cannot be parsed at all, as the engine's own exception. */
function reporting<T>(Exception: ExceptionClass, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (error instanceof TooMuchWork) throw new Exception(error.message);
    throw error instanceof CertificateException ? new Exception(error.message, error) : error;
  }
}

/** One odd certificate in a trust store must not spoil the paths to the others. */
function anchorsOf(params: PKIXParameters): TrustAnchor[] {
  return [...params.getTrustAnchors()].filter((anchor) => {
    const trusted = anchor.getTrustedCert();
    return !trusted || isReadable(trusted);
  });
}

function untrusted(top: X509Certificate): string {
  const [subject, issuer] = [top.getSubjectX500Principal(), top.getIssuerX500Principal()].map(quote);
  return isSelfIssued(top)
    ? `The root ${subject} is not a trust anchor.`
    : `No trust anchor issued ${subject}: add the certificate of its issuer, ${issuer}.`;
}

function validate(path: CertPath, params: PKIXParameters): PKIXCertPathValidatorResult {
  const certificates = path.getCertificates();
  const top = certificates.at(-1);
  if (!top) throw new CertPathValidatorException('The path is empty, so it proves nothing.', null, path);
  const anchors = anchorsOf(params).filter((anchor) => mayHaveIssued(anchor, top));
  const chains = anchors.map((anchor) => ({ certificates, anchor }));
  const outcome = firstValid(new PathRun(params, certificates), chains);
  if (!outcome) throw new CertPathValidatorException(untrusted(top), null, path, -1, 'NO_TRUST_ANCHOR');
  if (outcome instanceof CertPathValidatorException) throw outcome;
  return outcome.result;
}

function build(params: PKIXBuilderParameters): PKIXCertPathBuilderResult {
  const selector = params.getTargetCertConstraints();
  if (!selector) throw new InvalidAlgorithmParameterException('Building needs a selector that picks the target.');
  const named = selector instanceof X509CertSelector ? selector.getCertificate() : null;
  // A selector left empty by mistake matches any anchor, which must not pass for a path.
  const isSpecific = named ?? (selector instanceof X509CertSelector && selector.getSubject());
  for (const anchor of isSpecific ? params.getTrustAnchors() : []) {
    const trusted = anchor.getTrustedCert();
    if (trusted && selector.match(trusted))
      return new PKIXCertPathBuilderResult(toCertPath([]), anchor, null, anchorKey(anchor));
  }
  const targets = named ? [named] : params.getCertStores().flatMap((store) => store.getCertificates(selector));
  if (targets.length === 0) throw new CertPathBuilderException('No certificate in the stores matches the selector.');
  const run = new PathRun(params, targets);
  const search = new ChainSearch(run, anchorsOf(params));
  const room = params.getMaxPathLength();
  function* chains(): Generator<Chain> {
    for (const target of targets) yield* search.chains([target], room < 0 ? Number.POSITIVE_INFINITY : room);
  }
  const outcome = firstValid(run, chains());
  if (outcome && !(outcome instanceof CertPathValidatorException)) {
    const { chain, result } = outcome;
    const path = toCertPath(chain.certificates);
    return new PKIXCertPathBuilderResult(path, chain.anchor, result.getPolicyTree(), result.getPublicKey());
  }
  const tooLong = `Every chain to an anchor has more than ${room} CAs. Raise that with setMaxPathLength.`;
  const reason = outcome?.message ?? (search.connects(targets[0]) ? tooLong : untrusted(search.topOf(targets[0])));
  throw new CertPathBuilderException(
    `There is no valid certification path for ${quote(targets[0].getSubjectX500Principal())}. ${reason}`,
    outcome,
  );
}

/** Path validation by RFC 5280. */
export const pkixValidator: CertPathValidatorSpi = {
  validate(path, params) {
    if (path instanceof CertPath && params instanceof PKIXParameters) {
      return reporting(CertPathValidatorException, () => validate(path, params));
    }
    throw new InvalidAlgorithmParameterException(
      `PKIX takes a CertPath, from generateCertPath, and PKIXParameters; got ${typeName(path)} and ${typeName(params)}.`,
    );
  },
};

/** Path building, from the target towards the anchors. */
export const pkixBuilder: CertPathBuilderSpi = {
  build(params) {
    if (params instanceof PKIXBuilderParameters) return reporting(CertPathBuilderException, () => build(params));
    throw new InvalidAlgorithmParameterException(`PKIX takes PKIXBuilderParameters, got ${typeName(params)}.`);
  },
};
