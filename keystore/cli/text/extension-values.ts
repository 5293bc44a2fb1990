// Each extension's value as JDK 17 prints it. The odd spacing and brackets are Java's.
import * as basic from '../../../providers/pkix/extensions/basic.js';
import * as names from '../../../providers/pkix/extensions/names.js';
import * as policies from '../../../providers/pkix/extensions/policies.js';
import * as revocation from '../../../providers/pkix/extensions/revocation.js';
import type { GeneralName } from '../../../providers/pkix/names/general-name.js';
import { timeText } from './dates.js';
import { namesText, nameText, relativeNameText } from './general-names.js';
import { hexDump, serialText } from './hex.js';

/** How one kind of extension is shown. keytool sorts by `name`. */
export interface ExtensionFormat {
  readonly oid: string;
  readonly name: string;
  /** Throws if the value is malformed. */
  text(value: Uint8Array): string;
}

type Codec<Value> = { readonly oid: string; decode(value: Uint8Array): Value };
type ValueOf<C> = C extends Codec<infer Value> ? Value : never;

function format<Value>(codec: Codec<Value>, name: string, show: (value: Value) => string): ExtensionFormat {
  return { oid: codec.oid, name, text: (value) => show(codec.decode(value)) };
}

/** The access methods of RFC 5280 4.2.2, by keytool's names. */
export const ACCESS_METHODS: Readonly<Record<string, string>> = {
  ocsp: '1.3.6.1.5.5.7.48.1',
  caIssuers: '1.3.6.1.5.5.7.48.2',
  timeStamping: '1.3.6.1.5.5.7.48.3',
  caRepository: '1.3.6.1.5.5.7.48.5',
};

const OTHER_PURPOSES: Readonly<Record<string, string>> = {
  ipsecEndSystem: '1.3.6.1.5.5.7.3.5',
  ipsecTunnel: '1.3.6.1.5.5.7.3.6',
  ipsecUser: '1.3.6.1.5.5.7.3.7',
  MICROSOFT_ExportApproved: '1.3.6.1.4.1.311.10.3.3',
  NETSCAPE_ExportApproved: '2.16.840.1.113730.4.1',
};

/** RFC 5280 5.3.1's reason codes, as Java's CRLReason names them. */
const REASON_CODES: readonly string[] = [
  ...['UNSPECIFIED', 'KEY_COMPROMISE', 'CA_COMPROMISE', 'AFFILIATION_CHANGED', 'SUPERSEDED'],
  ...[
    'CESSATION_OF_OPERATION',
    'CERTIFICATE_HOLD',
    'UNUSED',
    'REMOVE_FROM_CRL',
    'PRIVILEGE_WITHDRAWN',
    'AA_COMPROMISE',
  ],
];

// The names of bits, in order.
const USAGES =
  'DigitalSignature|Non_repudiation|Key_Encipherment|Data_Encipherment|Key_Agreement|Key_CertSign|Crl_Sign|Encipher_Only|Decipher_Only';
const NETSCAPE_TYPES = 'SSL client\n|SSL server\n|S/MIME\n|Object Signing\n||SSL CA\n|S/MIME CA\n|Object Signing CA';
const POINT_REASONS =
  'Unknown reason 0|key compromise|CA compromise|affiliation changed|superseded|cessation of operation|certificate hold|privilege withdrawn|AA compromise';
const LIST_REASONS =
  'Unused|Key Compromise|CA Compromise|Affiliation_Changed|Superseded|Cessation Of Operation|Certificate Hold|Privilege Withdrawn|AA Compromise';

const setBits = (bits: readonly boolean[], labels: string): string[] =>
  labels.split('|').filter((label, i) => label && bits[i]);
const indented = (lines: readonly string[], indent = '  '): string =>
  lines.map((line) => `${indent}${line}\n`).join('');
const dump = (bytes: Uint8Array): string => indented(hexDump(bytes), '');
const keyIdentifier = (bytes: Uint8Array): string => `KeyIdentifier [\n${dump(bytes)}]\n`;
const policyId = (oid: string): string => `CertificatePolicyId: [${oid}]\n`;
const nameOf = (oid: string, table: Readonly<Record<string, string>>): string =>
  Object.keys(table).find((name) => table[name] === oid) ?? oid;

function wideNumber(value: bigint): string {
  const hex = value.toString(16);
  const words = (hex.length % 2 ? `0${hex}` : hex).match(/.{1,8}/g) ?? [];
  return `    ${words.join(' ')}`;
}

function alternativeNames(codec: Codec<GeneralName[]>, name: string): ExtensionFormat {
  return format(codec, name, (list) => `${name} [\n${indented(list.map(nameText))}]\n`);
}

function access(codec: typeof names.authorityInfoAccess, name: string): ExtensionFormat {
  return format(codec, name, (list) => {
    const items = list.map(
      ({ method, location }) =>
        `\n   accessMethod: ${nameOf(method, ACCESS_METHODS)}\n   accessLocation: ${nameText(location)}\n`,
    );
    return `${name} [\n  [${items.join(', ')}]\n]\n`;
  });
}

function pointName(heading: string, point: { fullName?: GeneralName[]; relativeName?: Uint8Array }): string {
  const name = point.fullName ? namesText(point.fullName) : point.relativeName && relativeNameText(point.relativeName);
  return name ? `${heading}:\n     ${name}\n` : '';
}

function distributionPoints(codec: typeof revocation.crlDistributionPoints, name: string): ExtensionFormat {
  return format(codec, name, (points) => {
    const items = points.map(
      (point) =>
        (pointName('DistributionPoint', point) || 'DistributionPoint:\n     \n') +
        (point.reasons ? `   ReasonFlags:\n${indented(setBits(point.reasons, POINT_REASONS), '    ')}` : '') +
        (point.crlIssuer ? `   CRLIssuer:${namesText(point.crlIssuer)}\n` : ''),
    );
    return `${name} [\n  [${items.join(', ')}]]\n`;
  });
}

function issuingPoint(point: ValueOf<typeof revocation.issuingDistributionPoint>): string {
  const reasons = point.reasons ? `Reason Flags [\n${indented(setBits(point.reasons, LIST_REASONS))}]\n` : '';
  const scope = indented([
    `Only contains user certs: ${point.onlyUsers}`,
    `Only contains CA certs: ${point.onlyCas}`,
    `Only contains attribute certs: ${point.onlyAttributes}`,
    `Indirect CRL: ${point.indirect}`,
  ]);
  return `IssuingDistributionPoint [\n  ${pointName('DistributionPointName', point)}${reasons}${scope}]\n`;
}

function subtrees(heading: string, trees: ValueOf<typeof names.nameConstraints>['permitted']): string {
  const items = trees?.map(
    ({ base, minimum, maximum }) =>
      `\n   GeneralSubtree: [\n    GeneralName: ${nameText(base)}\n    Minimum: ${minimum ?? 0}\n    Maximum: ${maximum}    ]\n`,
  );
  return items ? `\n    ${heading}:   GeneralSubtrees:\n[${items.join(', ')}]\n` : '';
}

function policyList(list: ValueOf<typeof policies.certificatePolicies>): string {
  const items = list.map(({ policy, qualifiers }) => {
    const details = qualifiers.map(
      ({ id, qualifier }) => `PolicyQualifierInfo: [\n  qualifierID: ${id}\n  qualifier: ${dump(qualifier)}\n]`,
    );
    return `[${policyId(policy)}[${details.join(', ')}]  ]`;
  });
  return `CertificatePolicies [\n${indented(items)}]\n`;
}

/** The extensions that Java knows by name. */
export function extensionFormats(): ExtensionFormat[] {
  return [
    access(names.authorityInfoAccess, 'AuthorityInfoAccess'),
    access(names.subjectInfoAccess, 'SubjectInfoAccess'),
    alternativeNames(names.issuerAltName, 'IssuerAlternativeName'),
    alternativeNames(names.subjectAltName, 'SubjectAlternativeName'),
    distributionPoints(revocation.crlDistributionPoints, 'CRLDistributionPoints'),
    distributionPoints(revocation.freshestCrl, 'FreshestCRL'),
    format(basic.authorityKeyIdentifier, 'AuthorityKeyIdentifier', ({ keyIdentifier: id, issuer, serialNumber }) => {
      const serial = serialNumber === undefined ? '' : `SerialNumber: ${serialText(serialNumber)}\n`;
      return `AuthorityKeyIdentifier [\n${id ? keyIdentifier(id) : ''}${issuer ? `${namesText(issuer)}\n` : ''}${serial}]\n`;
    }),
    format(basic.basicConstraints, 'BasicConstraints', ({ ca, pathLength }) => {
      return `BasicConstraints:[\n  CA:${ca}\n  PathLen:${pathLength ?? (ca ? ' no limit' : ' undefined')}\n]\n`;
    }),
    format(basic.extendedKeyUsage, 'ExtendedKeyUsage', (oids) => {
      const purposes = { ...basic.KEY_PURPOSES, ...OTHER_PURPOSES };
      return `ExtendedKeyUsages [\n${indented(oids.map((oid) => nameOf(oid, purposes)))}]\n`;
    }),
    format(basic.keyUsage, 'KeyUsage', (bits) => `KeyUsage [\n${indented(setBits(bits, USAGES))}]\n`),
    format(basic.netscapeCertType, 'NetscapeCertType', (bits) => {
      return `NetscapeCertType [\n${['', ...setBits(bits, NETSCAPE_TYPES)].join('   ')}]\n`;
    }),
    format(basic.privateKeyUsagePeriod, 'PrivateKeyUsage', ({ notBefore, notAfter }) => {
      const ends = [notBefore && `From: ${timeText(notBefore)}`, notAfter && `To: ${timeText(notAfter)}`];
      return `PrivateKeyUsage: [\n${ends.filter(Boolean).join(', ')}]\n`;
    }),
    format(
      basic.subjectKeyIdentifier,
      'SubjectKeyIdentifier',
      (id) => `SubjectKeyIdentifier [\n${keyIdentifier(id)}]\n`,
    ),
    format(names.certificateIssuer, 'CertificateIssuer', (list) => `Certificate Issuer [\n${namesText(list)}]\n`),
    format(names.nameConstraints, 'NameConstraints', ({ permitted, excluded }) => {
      return `NameConstraints: [${subtrees('Permitted', permitted)}${subtrees('Excluded', excluded)}   ]\n`;
    }),
    format(policies.certificatePolicies, 'CertificatePolicies', policyList),
    format(policies.inhibitAnyPolicy, 'InhibitAnyPolicy', (count) => `InhibitAnyPolicy: ${count}\n`),
    format(policies.policyConstraints, 'PolicyConstraints', ({ requireExplicit, inhibitMapping }) => {
      return `PolicyConstraints: [  Require: ${requireExplicit ?? 'unspecified'};\tInhibit: ${inhibitMapping ?? 'unspecified'} ]\n`;
    }),
    format(policies.policyMappings, 'PolicyMappings', (mappings) => {
      const items = mappings.map(
        ({ issuerPolicy, subjectPolicy }) =>
          `CertificatePolicyMap: [\nIssuerDomain:${policyId(issuerPolicy)}SubjectDomain:${policyId(subjectPolicy)}]\n`,
      );
      return `PolicyMappings [\n[${items.join(', ')}]]\n`;
    }),
    format(revocation.crlNumber, 'CRLNumber', (number) => `CRL Number: ${wideNumber(number)}\n`),
    format(revocation.deltaCrlIndicator, 'DeltaCRLIndicator', (number) => `Base CRL Number: ${wideNumber(number)}\n`),
    format(revocation.issuingDistributionPoint, 'IssuingDistributionPoint', issuingPoint),
    format(
      revocation.reasonCode,
      'CRLReasonCode',
      (code) => `    Reason Code: ${REASON_CODES[code] ?? REASON_CODES[0]}`,
    ),
    { oid: '1.3.6.1.5.5.7.48.1.5', name: 'OCSPNoCheck', text: () => '' },
  ];
}
