// Extensions about certificate policies (RFC 5280 4.2.1.4, 4.2.1.5, 4.2.1.11 and 4.2.1.14).
import { CertificatePolicies, PolicyInformation, PolicyMapping, PolicyMappings, PolicyQualifierInfo } from 'pkijs';
import { encode, integer, sequence } from '../../common/asn1-writer.js';
import { blockOf, readStructure } from '../structure.js';
import { implicit, taggedFields } from '../x509/fields.js';
import { type Codec, codec } from './codec.js';

/** The policy that stands for all. */
export const ANY_POLICY = '2.5.29.32.0';

/** A policy's OID, with notices for the reader. Each `qualifier` is DER. */
export interface Policy {
  policy: string;
  qualifiers: { id: string; qualifier: Uint8Array }[];
}

function writePolicy({ policy, qualifiers }: Policy): PolicyInformation {
  const policyQualifiers = qualifiers.map(
    ({ id, qualifier }) => new PolicyQualifierInfo({ policyQualifierId: id, qualifier: blockOf(qualifier) }),
  );
  return new PolicyInformation({ policyIdentifier: policy, ...(qualifiers.length > 0 && { policyQualifiers }) });
}

/** The policies under which a certificate was issued. */
export const certificatePolicies: Codec<Policy[]> = codec(
  '2.5.29.32',
  'certificate policies',
  (element) =>
    readStructure(CertificatePolicies, element).certificatePolicies.map((information) => ({
      policy: information.policyIdentifier,
      qualifiers: (information.policyQualifiers ?? []).map(({ policyQualifierId, qualifier }) => ({
        id: policyQualifierId,
        qualifier: qualifier.valueBeforeDecodeView,
      })),
    })),
  (policies) => encode(new CertificatePolicies({ certificatePolicies: policies.map(writePolicy) }).toSchema()),
);

/** Which of the subject's policies count as which of the issuer's. */
export const policyMappings: Codec<{ issuerPolicy: string; subjectPolicy: string }[]> = codec(
  '2.5.29.33',
  'policy mappings',
  (element) =>
    readStructure(PolicyMappings, element).mappings.map((mapping) => ({
      issuerPolicy: mapping.issuerDomainPolicy,
      subjectPolicy: mapping.subjectDomainPolicy,
    })),
  (pairs) => {
    const mappings = pairs.map(
      (pair) => new PolicyMapping({ issuerDomainPolicy: pair.issuerPolicy, subjectDomainPolicy: pair.subjectPolicy }),
    );
    return encode(new PolicyMappings({ mappings }).toSchema());
  },
);

/** After how many more certificates a policy is required, and mapping forbidden. pkijs reads a long count as 0. */
export const policyConstraints: Codec<{ requireExplicit?: number; inhibitMapping?: number }> = codec(
  '2.5.29.36',
  'policy constraints',
  (element): { requireExplicit?: number; inhibitMapping?: number } => {
    const [requireExplicit, inhibitMapping] = taggedFields(element.items(), 2).map((field) => field?.count(field.tag));
    return { requireExplicit, inhibitMapping };
  },
  ({ requireExplicit, inhibitMapping }) =>
    sequence(
      ...[requireExplicit, inhibitMapping].map((count, i) => count !== undefined && implicit(i, integer(count))),
    ),
);

/** After how many more certificates anyPolicy stops matching. */
export const inhibitAnyPolicy: Codec<number> = codec(
  '2.5.29.54',
  'inhibit anyPolicy',
  (element) => element.count(),
  integer,
);
