import { equalBytes } from '../../../src/bytes.js';
import type { X509Certificate } from '../../../src/cert/certificate.js';
import type { Principal } from '../../../src/cert/principal.js';
import type { PublicKey } from '../../../src/keys/key.js';
import { octets } from '../../common/asn1-writer.js';
import {
  authorityKeyIdentifier,
  KEY_PURPOSES,
  privateKeyUsagePeriod,
  subjectKeyIdentifier,
} from '../extensions/basic.js';
import { extensionOf } from '../extensions/codec.js';
import { nameConstraints, subjectAltName } from '../extensions/names.js';
import { certificatePolicies } from '../extensions/policies.js';
import { type GeneralName, generalNameKey } from '../names/general-name.js';
import { keyInfoOf } from '../x509/subject-key.js';
import { constrainedNames, NameRules } from './name-constraints.js';

/** What an X509CertSelector can ask of a certificate. Values are replaced, never changed in place. */
export interface Criteria {
  certificate: X509Certificate;
  serialNumber: bigint;
  issuer: Principal;
  subject: Principal;
  subjectKeyIdentifier: Uint8Array;
  authorityKeyIdentifier: Uint8Array;
  validAt: number;
  privateKeyValidAt: number;
  keyAlgorithm: string;
  key: PublicKey;
  keyUsage: readonly boolean[];
  purposes: readonly string[];
  basicConstraints: number;
  policies: readonly string[];
  nameConstraints: Uint8Array;
  pathToNames: readonly GeneralName[];
  alternativeNames: readonly GeneralName[];
}

/** The value of `basicConstraints` that asks for a certificate that is no CA's. */
export const END_ENTITY = -2;

function hasValue(certificate: X509Certificate, oid: string, value: Uint8Array): boolean {
  const found = certificate.getExtensionValue(oid);
  return found !== null && equalBytes(found, octets(value));
}

const within = (time: number, from?: Date, to?: Date): boolean =>
  time >= (from?.getTime() ?? time) && time <= (to?.getTime() ?? time);

type Test<T> = (certificate: X509Certificate, wanted: T, allNames: boolean) => boolean;

const TESTS: { readonly [Name in keyof Criteria]: Test<Criteria[Name]> } = {
  certificate: (each, wanted) => wanted.equals(each),
  serialNumber: (each, wanted) => each.getSerialNumber() === wanted,
  issuer: (each, wanted) => wanted.equals(each.getIssuerX500Principal()),
  subject: (each, wanted) => wanted.equals(each.getSubjectX500Principal()),
  subjectKeyIdentifier: (each, wanted) => hasValue(each, subjectKeyIdentifier.oid, wanted),
  authorityKeyIdentifier: (each, wanted) => hasValue(each, authorityKeyIdentifier.oid, wanted),
  validAt: (each, time) => within(time, each.getNotBefore(), each.getNotAfter()),
  privateKeyValidAt(each, time) {
    const period = extensionOf(each, privateKeyUsagePeriod);
    return within(time, period?.notBefore, period?.notAfter);
  },
  keyAlgorithm: (each, oid) => keyInfoOf(each.getPublicKey())[0].algorithm().oid === oid,
  key: (each, wanted) => equalBytes(each.getPublicKey().getEncoded(), wanted.getEncoded()),
  keyUsage(each, wanted) {
    const allowed = each.getKeyUsage();
    return !allowed || wanted.every((isWanted, bit) => !isWanted || allowed[bit]);
  },
  purposes(each, wanted) {
    const allowed = each.getExtendedKeyUsage();
    return (
      !allowed || allowed.includes(KEY_PURPOSES.anyExtendedKeyUsage) || wanted.every((oid) => allowed.includes(oid))
    );
  },
  basicConstraints: (each, least) =>
    least === END_ENTITY ? each.getBasicConstraints() < 0 : each.getBasicConstraints() >= least,
  policies: (each, wanted) =>
    (extensionOf(each, certificatePolicies) ?? []).some(({ policy }) => wanted.length === 0 || wanted.includes(policy)),
  nameConstraints: (each, der) => !new NameRules(nameConstraints.decode(der)).objection(constrainedNames(each, true)),
  pathToNames: (each, names) => !new NameRules(extensionOf(each, nameConstraints) ?? {}).objection(names),
  alternativeNames(each, wanted, allNames) {
    const present = new Set(extensionOf(each, subjectAltName)?.map(generalNameKey));
    return wanted[allNames ? 'every' : 'some']((name) => present.has(generalNameKey(name)));
  },
};

/** True if a certificate meets every criterion that is set. */
export function meets(certificate: X509Certificate, criteria: Partial<Criteria>, allNames: boolean): boolean {
  return Object.entries(TESTS).every(([name, test]) => {
    const wanted = criteria[name as keyof Criteria];
    return wanted === undefined || (test as Test<unknown>)(certificate, wanted, allNames);
  });
}
