// The expected values are those in fixtures/certs/openssl.cnf.
import {
  CertificateExpiredException,
  CertificateNotYetValidException,
  CertificateParsingException,
  CertificateRequest,
  fromHex,
  InvalidKeyException,
  SignatureException,
  toHex,
  utf8,
} from 'jca-ts';
import { describe, expect, test } from 'vitest';
import { sequence } from '../../providers/common/asn1-writer.js';
import * as basic from '../../providers/pkix/extensions/basic.js';
import { extensionOf } from '../../providers/pkix/extensions/codec.js';
import * as names from '../../providers/pkix/extensions/names.js';
import * as policies from '../../providers/pkix/extensions/policies.js';
import * as revocation from '../../providers/pkix/extensions/revocation.js';
import { generalName } from '../../providers/pkix/names/general-name.js';
import { lazyCertificate } from '../../providers/pkix/x509/certificate.js';
import { ORDERS, useProviders } from '../support/providers.js';
import { derOf, factory, fixture, keyPair } from './support.js';

const [leaf, root] = ['leaf.pem', 'root.pem'].map((name) => factory().generateCertificate(fixture(name)));
const crl = factory().generateCRL(fixture('crl.pem'));

function altered(name, from, to) {
  expect(toHex(derOf(name))).toContain(from);
  return fromHex(toHex(derOf(name)).replace(from, to));
}

describe('a certificate', () => {
  test('gives its fields', () => {
    expect([leaf.getType(), leaf.getVersion(), leaf.getSerialNumber()]).toEqual(['X.509', 3, 0x80ffn]);
    expect(leaf.getSubjectDN().getName()).toBe('CN=server.example.com');
    expect(leaf.getIssuerX500Principal().getName()).toBe('CN=Example Root');
    expect([leaf.getSigAlgName(), leaf.getSigAlgParams()]).toEqual(['SHA256withECDSA', null]);
    expect([leaf.getBasicConstraints(), root.getBasicConstraints()]).toEqual([-1, 3]);
    expect(root.getKeyUsage().map(Number).join('')).toBe('000001100');
    expect(leaf.getExtendedKeyUsage()).toEqual(['1.3.6.1.5.5.7.3.1', '1.2.3.4']);
    expect(leaf.getCriticalExtensionOIDs()).toEqual(new Set(['2.5.29.15']));
    expect(toHex(leaf.getExtensionValue('2.5.29.14'))).toBe('040404020506');
    expect(leaf.getIssuerAlternativeNames()).toEqual([[7, '2001:db8:0:0:0:0:0:1']]);
    expect(leaf.getSubjectAlternativeNames()).toEqual([
      [2, '*.example.com'],
      [7, '10.1.2.3'],
      [1, 'a@example.com'],
      [6, 'https://example.com/a'],
      [8, '1.2.3'],
      [4, 'CN=Other'],
      [0, fromHex('300a06022a04a0040c026869')],
    ]);
  });

  test('is valid from its first second to its last', () => {
    const [from, to] = [Date.parse('2020-01-02T03:04:05Z'), Date.parse('2051-06-07T08:09:10Z')];
    for (const time of [from, to]) leaf.checkValidity(new Date(time));
    expect(() => leaf.checkValidity(new Date(from - 1))).toThrow(CertificateNotYetValidException);
    expect(() => leaf.checkValidity(new Date(to + 1))).toThrow(CertificateExpiredException);
    expect(() => leaf.checkValidity(new Date(Number.NaN))).toThrow(/valid Date/);
  });

  test.each(ORDERS)("verifies only with its issuer's key: $order", ({ providers }) => {
    useProviders(providers);
    for (const signed of [leaf, crl]) {
      signed.verify(root.getPublicKey());
      expect(() => signed.verify(leaf.getPublicKey())).toThrow(SignatureException);
    }
    expect(() => leaf.verify(keyPair().getPrivate())).toThrow(InvalidKeyException);
  });

  test('shares no bytes with its caller', () => {
    const input = Buffer.from(derOf('leaf.pem'));
    const copy = lazyCertificate(input);
    for (const bytes of [input, copy.getEncoded(), copy.getTBSCertificate(), copy.getSignature()]) bytes.fill(0);
    expect(copy.equals(leaf)).toBe(true);
  });

  test.each([
    ['two signature algorithms', '2a8648ce3d040302', '2a8648ce3d040303'],
    ['an extension twice', '0603551d12', '0603551d11'],
    ['extensions in version 1', 'a003020102', 'a003020100'],
    ['30 February', toHex(utf8('200102')), toHex(utf8('200230'))],
    ['a critical flag after the value', '0101ff04050303078080', '040503030780800101ff'],
  ])('with %s is refused', (_, from, to) => {
    expect(() => factory().generateCertificate(altered('leaf.pem', from, to))).toThrow(CertificateParsingException);
  });
});

test('a revocation list gives its fields', () => {
  expect([crl.getVersion(), crl.getThisUpdate(), crl.getNextUpdate()]).toEqual([2, new Date('2022'), new Date('2052')]);
  expect([crl.isRevoked(leaf), crl.isRevoked(root), crl.getRevokedCertificate(1n)]).toEqual([true, false, null]);
  const entry = crl.getRevokedCertificate(0x80ffn);
  expect([entry.getRevocationReason(), entry.getCertificateIssuer()]).toEqual(['KEY_COMPROMISE', null]);
  expect([...crl.getRevokedCertificates()].map((each) => each.equals(entry))).toEqual([true]);
});

test('a request gives its fields', () => {
  const request = new CertificateRequest(fixture('request.pem'));
  request.verify();
  expect(`${request.getSubjectX500Principal()}`).toBe(
    'EMAILADDRESS=admin@example.com, CN=server.example.com, O="Example, Inc.", C=US',
  );
  expect(request.getPublicKey().equals(leaf.getPublicKey())).toBe(true);
  expect(request.getAttributes()).toEqual([{ oid: '1.2.840.113549.1.9.7', values: [utf8('\x0c\x0bopen sesame')] }]);
  expect(extensionOf(request, names.subjectAltName)).toEqual([generalName(2, 'server.example.com')]);
  const forged = new CertificateRequest(altered('request.pem', toHex(utf8('server')), toHex(utf8('forged'))));
  expect(() => forged.verify()).toThrow(SignatureException);
});

describe('extensions', () => {
  const uri = (path) => generalName(6, `http://example.com/${path}`);
  const flags = (digits) => [...digits].map((digit) => digit === '1');
  const entry = crl.getRevokedCertificate(leaf);

  test.each(
    [
      [root, basic.basicConstraints, { ca: true, pathLength: 3 }],
      [leaf, basic.basicConstraints, { ca: false }],
      [leaf, basic.keyUsage, flags('100000001')],
      [root, basic.netscapeCertType, flags('000001')],
      [leaf, basic.extendedKeyUsage, [basic.KEY_PURPOSES.serverAuth, '1.2.3.4']],
      [
        leaf,
        basic.authorityKeyIdentifier,
        {
          keyIdentifier: fromHex('01020304'),
          issuer: [generalName(4, 'CN=#0c0c4578616d706c6520526f6f74')],
          serialNumber: root.getSerialNumber(),
        },
      ],
      [leaf, names.authorityInfoAccess, [{ method: '1.3.6.1.5.5.7.48.1', location: uri('ocsp') }]],
      [root, names.subjectInfoAccess, [{ method: '1.3.6.1.5.5.7.48.5', location: uri('issued') }]],
      [
        root,
        names.nameConstraints,
        {
          permitted: [{ base: generalName(2, 'example.com') }, { base: generalName(7, '10.0.0.0/8') }],
          excluded: [{ base: generalName(1, '.example.org') }],
        },
      ],
      [
        leaf,
        policies.certificatePolicies,
        [
          { policy: '1.2.3.1', qualifiers: [] },
          {
            policy: '1.2.3.2',
            qualifiers: [{ id: '1.3.6.1.5.5.7.2.1', qualifier: utf8('\x16\x16http://example.com/cps') }],
          },
        ],
      ],
      [root, policies.policyMappings, [{ issuerPolicy: '1.2.3.1', subjectPolicy: '1.2.3.2' }]],
      [root, policies.policyConstraints, { requireExplicit: 4, inhibitMapping: 0 }],
      [root, policies.inhibitAnyPolicy, 2],
      [
        leaf,
        revocation.crlDistributionPoints,
        [
          { fullName: [uri('ca.crl')], reasons: flags('010000001') },
          {
            relativeName: fromHex('310e300c06035504030c054f74686572'),
            crlIssuer: [generalName(4, 'CN=#0c054f74686572')],
          },
        ],
      ],
      [leaf, revocation.freshestCrl, [{ fullName: [uri('delta.crl')] }]],
      [
        crl,
        revocation.issuingDistributionPoint,
        {
          fullName: [uri('ca.crl')],
          onlyUsers: true,
          onlyCas: false,
          reasons: flags('011'),
          indirect: false,
          onlyAttributes: false,
        },
      ],
      [crl, revocation.crlNumber, 42n],
      [entry, revocation.reasonCode, 1],
      [entry, revocation.invalidityDate, new Date('2021')],
    ].map(([holder, codec, value]) => ({ oid: codec.oid, holder, codec, value })),
  )("$oid reads and writes OpenSSL's bytes", ({ holder, codec, value }) => {
    const der = holder
      .getExtensions()
      .find((each) => each.getId() === codec.oid)
      .getValue();
    expect(codec.decode(der)).toEqual(value);
    expect(codec.encode(value)).toEqual(der);
  });

  test('the private key usage period is in implicit GeneralizedTimes', () => {
    const der = fromHex(`3011810f${toHex(utf8('20300101000000Z'))}`);
    expect(basic.privateKeyUsagePeriod.decode(der)).toEqual({ notAfter: new Date('2030') });
    expect(basic.privateKeyUsagePeriod.encode({ notAfter: new Date('2030') })).toEqual(der);
  });

  test.each([
    [basic.basicConstraints, '30060201000101ff'],
    [basic.basicConstraints, '30060101ff0201ff'],
    [names.nameConstraints, '300ea1053003820161a0053003820162'],
    [policies.policyConstraints, '3006810100800100'],
  ])('a field that is out of order or range is refused, not dropped (%#)', (codec, hex) => {
    expect(() => codec.decode(fromHex(hex))).toThrow(CertificateParsingException);
  });
});

describe('a path', () => {
  const path = factory().generateCertPath([leaf, root]);

  test("is encoded from the anchor's side in PkiPath", () => {
    expect(path.getEncoded()).toEqual(sequence(root.getEncoded(), leaf.getEncoded()));
    expect(factory().generateCertPath(path.getEncoded()).equals(path)).toBe(true);
    expect(() => path.getEncoded('PEM')).toThrow(/PkiPath or PKCS7/);
    expect(() => factory().generateCertPath(leaf.getEncoded())).toThrow(/not PkiPath. It seems to be a certificate/);
  });

  test('is put in order when PKCS#7 has lost it', () => {
    const reversed = factory().generateCertPath([root, leaf]).getEncoded('PKCS7');
    expect(factory().generateCertPath(reversed, 'PKCS7').equals(path)).toBe(true);
    expect(factory().generateCertPath(fixture('bundle.p7b')).equals(path)).toBe(true);
  });
});
