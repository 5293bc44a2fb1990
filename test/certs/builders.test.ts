import { X509Certificate as NodeCertificate, sign } from 'node:crypto';
import {
  CertificateRequestBuilder,
  InvalidKeyException,
  PrivateKey,
  Provider,
  Security,
  X509CertificateBuilder,
} from 'jca-ts';
import { expect, test } from 'vitest';
import { ORDERS, useProviders } from '../support/providers.js';
import { crlOf, issue, issueCa, keyPair, verdict, year } from './support.js';

const root = issueCa('CN=Root');
const keys = keyPair();
const draft = () => new X509CertificateBuilder().setSubject('CN=a').setPublicKey(keys.getPublic());
const inNode = (cert) => new NodeCertificate(cert.getEncoded());

test.each(ORDERS)('Node reads what was asked for: $order', async ({ providers }) => {
  useProviders(providers);
  const cert = await draft()
    .setIssuer(root.cert)
    .setSerialNumber(0x80n)
    .setValidity(new Date('2049-12-31T23:59:59.999Z'), year(2050))
    .setExtendedKeyUsage(['clientAuth', '1.2.3'])
    .setSubjectAlternativeNames(['dns:a.example', 'IP:::1', [1, 'a@example.com']])
    .signAsync(root.keys.getPrivate());
  expect(inNode(cert)).toMatchObject({
    subject: 'CN=a',
    serialNumber: '80',
    validFrom: 'Dec 31 23:59:59 2049 GMT',
    validTo: 'Jan  1 00:00:00 2050 GMT',
    keyUsage: ['1.3.6.1.5.5.7.3.2', '1.2.3'],
    subjectAltName: 'DNS:a.example, IP Address:0:0:0:0:0:0:0:1, email:a@example.com',
    ca: false,
  });
  expect(inNode(cert).checkIssued(inNode(root.cert))).toBe(true);
  expect(inNode(cert).verify(inNode(root.cert).publicKey)).toBe(true);
});

test.each([
  ['RSA', 1024, undefined, 'SHA256withRSA'],
  ['RSA', 1024, 'SHA256withRSAandMGF1', 'RSASSA-PSS'],
  ['RSASSA-PSS', 1024, undefined, 'RSASSA-PSS'],
  ['EC', 384, undefined, 'SHA384withECDSA'],
  ['DSA', 1024, undefined, 'SHA256withDSA'],
  ['Ed25519', undefined, 'EdDSA', 'Ed25519'],
  ['Ed448', undefined, undefined, 'Ed448'],
])('a %s key of size %s, asked for %s, signs with %s', (type, size, algorithm, expected) => {
  const ca = issueCa('CN=CA', null, { keys: keyPair(type, size), signing: { algorithm } });
  expect(ca.cert.getSigAlgName()).toBe(expected);
  expect(inNode(ca.cert).verify(inNode(ca.cert).publicKey)).toBe(true);
  expect(verdict([issue('CN=a', ca, { signing: { algorithm } }), ca], { crls: [crlOf(ca)] })).toBe('valid');
});

test("ML-DSA signs under its parameter set's OID", () => {
  const ca = issueCa('CN=CA', null, { keys: keyPair('ML-DSA-44') });
  expect(ca.cert.getSigAlgOID()).toBe('2.16.840.1.101.3.4.3.17');
  expect(verdict([issue('CN=a', ca), ca])).toBe('valid');
});

test('signAsync reaches a key that only an async plugin can use', async () => {
  class TokenKey extends PrivateKey {
    getAlgorithm = () => 'EC';
    getFormat = () => null;
    getEncoded = () => null;
  }
  const held = { key: Buffer.from(keys.getPrivate().getEncoded()), format: 'der', type: 'pkcs8' };
  const runAsync = async (message) => new Uint8Array(sign('sha256', message, held));
  const create = () => ({ initSign: () => ({ runAsync }), initVerify: () => undefined });
  Security.addProvider(
    new Provider('Token', '1', '', [{ type: 'Signature', algorithm: 'SHA256withECDSA', asyncOnly: true, create }]),
  );
  const builder = draft().setValidity(year(2020), year(2030));
  const cert = inNode(await builder.signAsync(new TokenKey()));
  expect(cert.verify(cert.publicKey)).toBe(true);
  expect(() => builder.sign(new TokenKey())).toThrow(/signAsync/);
});

test("a key that is not the signer's is refused", () => {
  const builder = draft().setValidity(year(2020), year(2030));
  expect(() => builder.sign(root.keys.getPrivate())).toThrow(InvalidKeyException);
  expect(() => builder.setIssuer(root.cert).sign(keys.getPrivate())).toThrow(/not the signer's/);
  const request = new CertificateRequestBuilder().setSubject('CN=a').setPublicKey(keys.getPublic());
  expect(() => request.sign(root.keys.getPrivate())).toThrow(InvalidKeyException);
});

test('a subject with only alternative names gets them as critical', () => {
  const { cert } = issue('', root, { edit: (builder) => builder.setSubjectAlternativeNames(['dns:a.example']) });
  expect(cert.getCriticalExtensionOIDs()).toEqual(new Set(['2.5.29.17']));
});

test('the strict policy does not stop a builder', () => {
  Security.setPolicy('strict');
  expect(verdict([issue('CN=a', root), root])).toBe('valid');
});

test.each([
  [() => draft().sign(keys.getPrivate()), /Call setValidity/],
  [() => draft().setValidity(year(2030), year(2020)), /ends before it starts/],
  [() => draft().setSerialNumber(0n), /positive bigint/],
  [() => draft().setKeyUsage(['keyCertSing']), /Did you mean keyCertSign/],
  [() => draft().setBasicConstraints(false, 1), /for a CA/],
  [() => draft().setSubjectAlternativeNames(['example.com']), /needs a prefix/],
  [() => draft().setSubjectAlternativeNames(['dns:bücher.example']), /xn--/],
  [() => draft().addExtension('san', false, new Uint8Array(2)), /not an OID/],
  [() => issue('CN=a', root, { signing: { algorithm: 'SHA256withECDSAinP1363Format' } }), /no identifier/],
  [() => crlOf(root, (builder) => builder.addEntry(issue('CN=b').cert, year(2024))), /not from the issuer/],
  [() => crlOf(root, (builder) => builder.addEntry(1n, year(2024), 'lost')), /not a CRLReason/],
])('a mistake is named (%#)', (mistake, message) => {
  expect(mistake).toThrow(message);
});
