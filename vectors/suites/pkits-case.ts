// One case of NIST's PKITS, through the public classes alone.
import {
  CollectionCertStoreParameters,
  PKIXBuilderParameters,
  TrustAnchor,
  X509CertSelector,
} from '../../providers/pkix/index.js';
import {
  CertificateFactory,
  CertPathBuilder,
  CertPathBuilderException,
  CertPathValidator,
  CertPathValidatorException,
  CertStore,
  type Provider,
} from '../../src/index.js';

/** A case's files, as DER, and its inputs, named as in pkits.json. */
export interface PkitsCase {
  readonly anchor: Uint8Array;
  readonly target: Uint8Array;
  /** In any order. */
  readonly others: readonly Uint8Array[];
  readonly crls: readonly Uint8Array[];
  /** False turns revocation checks off. */
  readonly revocation?: boolean;
  readonly params?: {
    readonly user_initial_policy_set?: readonly string[];
    readonly initial_explicit_policy?: boolean;
    readonly initial_policy_mapping_inhibit?: boolean;
    readonly initial_any_policy_inhibit?: boolean;
  };
}

/** Whether a valid path was found and, if none was, why. */
export interface PkitsVerdict {
  readonly valid: boolean;
  /** The validator's reason, where there was a path to refuse. */
  readonly reason?: string;
  readonly message?: string;
}

/** Most of the suite's certificates are valid from 2010 to 2030. */
const VALIDATION_DATE = '2020-01-01T00:00:00Z';

/** Builds a path and validates it. Any error but a refusal of the path is thrown. */
export function runPkitsCase(test: PkitsCase, provider?: Provider | string): PkitsVerdict {
  const factory = CertificateFactory.getInstance('X.509', provider);
  const selector = new X509CertSelector();
  selector.setCertificate(factory.generateCertificate(test.target));
  const params = new PKIXBuilderParameters([new TrustAnchor(factory.generateCertificate(test.anchor))], selector);
  const content = [
    ...test.others.map((der) => factory.generateCertificate(der)),
    ...test.crls.map((der) => factory.generateCRL(der)),
  ];
  params.addCertStore(CertStore.getInstance('Collection', new CollectionCertStoreParameters(content), provider));
  params.setDate(new Date(VALIDATION_DATE));
  params.setMaxPathLength(-1);
  params.setRevocationEnabled(test.revocation !== false);
  params.setPolicyQualifiersRejected(false);
  params.setInitialPolicies(test.params?.user_initial_policy_set ?? null);
  params.setExplicitPolicyRequired(test.params?.initial_explicit_policy ?? false);
  params.setPolicyMappingInhibited(test.params?.initial_policy_mapping_inhibit ?? false);
  params.setAnyPolicyInhibited(test.params?.initial_any_policy_inhibit ?? false);
  try {
    // A builder that finds a path which its own validator refuses is at fault, so that exception is not caught.
    const path = CertPathBuilder.getInstance('PKIX', provider).build(params).getCertPath();
    CertPathValidator.getInstance('PKIX', provider).validate(path, params);
    return { valid: true };
  } catch (error) {
    if (!(error instanceof CertPathBuilderException)) throw error;
    const reason = error.cause instanceof CertPathValidatorException ? error.cause.getReason() : undefined;
    return { valid: false, reason, message: error.message };
  }
}
