import { fromHex, X509CertSelector, X509CRLSelector } from 'jca-ts';
import { expect, test } from 'vitest';
import { nameConstraints } from '../../providers/pkix/extensions/names.js';
import { generalName } from '../../providers/pkix/names/general-name.js';
import { factory, fixture, storeOf, year } from './support.js';

const [leaf, root] = factory().generateCertificates(fixture('bundle.p7b'));
const crl = factory().generateCRL(fixture('bundle.p7b'));
const store = storeOf([leaf, root, crl]);

test.each([
  ['Certificate', root, [root]],
  ['SerialNumber', 0x80ffn, [leaf]],
  ['Issuer', 'cn=example root', [leaf, root]],
  ['Subject', 'CN=Example Root', [root]],
  ['SubjectKeyIdentifier', fromHex('04020506'), [leaf]],
  ['AuthorityKeyIdentifier', fromHex('3000'), []],
  ['CertificateValid', year(2021), [leaf]],
  ['SubjectPublicKeyAlgID', '1.2.840.113549.1.1.1', []],
  ['SubjectPublicKey', leaf.getPublicKey().getEncoded(), [leaf]],
  ['KeyUsage', [true], [leaf]],
  ['ExtendedKeyUsage', ['1.3.6.1.5.5.7.3.2'], [root]],
  ['BasicConstraints', -2, [leaf]],
  ['BasicConstraints', 3, [root]],
  ['BasicConstraints', 4, []],
  ['Policy', [], [leaf]],
  ['Policy', ['1.2.3.9'], []],
  [
    'SubjectAlternativeNames',
    [
      [1, 'A@example.com'],
      [7, '10.1.2.3'],
    ],
    [leaf],
  ],
  [
    'SubjectAlternativeNames',
    [
      [1, 'a@example.com'],
      [7, '10.1.2.4'],
    ],
    [],
  ],
  ['PathToNames', [[2, 'example.org']], [leaf]],
  ['NameConstraints', nameConstraints.encode({ excluded: [{ base: generalName(7, '10.0.0.0/8') }] }), [root]],
])('set%s picks certificates (%#)', (name, value, expected) => {
  const selector = new X509CertSelector();
  selector[`set${name}`](value);
  expect(store.getCertificates(selector.clone()).map(String)).toEqual(expected.map(String));
  expect(selector[`get${name}`]()).not.toBeNull();
});

test.each([
  ['setIssuers', ['CN=Example Root'], ['CN=Other']],
  ['setMinCRLNumber', 42n, 43n],
  ['setMaxCRLNumber', 42n, 41n],
  ['setDateAndTime', year(2022), year(2021)],
])('%s picks lists', (method, matching, other) => {
  const selector = new X509CRLSelector();
  const counts = [matching, other, null].map((value) => {
    selector[method](value);
    return store.getCRLs(selector.clone()).length;
  });
  expect(counts).toEqual([1, 0, 1]);
});
