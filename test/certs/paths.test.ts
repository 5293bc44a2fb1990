import {
  CertificateExpiredException,
  CertPathBuilderException,
  CertPathValidator,
  InvalidAlgorithmParameterException,
  KeyStore,
  PKIXCertPathChecker,
  PKIXParameters,
  Security,
  TrustAnchor,
  utf8,
  X509CertSelector,
} from 'jca-ts';
import { describe, expect, test } from 'vitest';
import * as der from '../../providers/common/asn1-writer.js';
import { nameConstraints, subjectAltName } from '../../providers/pkix/extensions/names.js';
import { ANY_POLICY, certificatePolicies, policyMappings } from '../../providers/pkix/extensions/policies.js';
import { generalName, NameType } from '../../providers/pkix/names/general-name.js';
import { lazyCertificate } from '../../providers/pkix/x509/certificate.js';
import { build, factory, issue, issueCa, keyPair, paramsFor, validate, verdict, year } from './support.js';

const root = issueCa('CN=Root');
const ca = issueCa('CN=CA', root);
const leaf = issue('CN=Leaf', ca);
const unknownExtension = (builder) => builder.addExtension('1.2.3', true, Uint8Array.of(5, 0));

describe('validation', () => {
  test("gives the anchor and the target's key", () => {
    const result = validate([leaf, ca, root]);
    expect(result.getTrustAnchor().getTrustedCert()).toBe(root.cert);
    expect([result.getPublicKey().equals(leaf.keys.getPublic()), result.getPolicyTree()]).toEqual([true, null]);
    expect(verdict([leaf, ca, root, root])).toBe('valid');
  });

  test.each([
    ['EXPIRED at 1', (b) => b.setValidity(year(2020), year(2021))],
    ['NOT_YET_VALID at 1', (b) => b.setValidity(year(2026), year(2027))],
    ['NOT_CA_CERT at 1', (b) => b.setBasicConstraints(false)],
    ['INVALID_KEY_USAGE at 1', (b) => b.setKeyUsage(['cRLSign'])],
    ['UNRECOGNIZED_CRIT_EXT at 1', unknownExtension],
    ['UNSPECIFIED at 1', (b) => b.addExtension('2.5.29.30', false, Uint8Array.of(5, 0))],
    ['NAME_CHAINING at 0', (b) => b.setSubject('CN=Other')],
    ['INVALID_SIGNATURE at 0', (b) => b.setPublicKey(root.keys.getPublic())],
  ])('%s', (expected, edit) => {
    expect(verdict([leaf, issueCa('CN=CA', root, { keys: ca.keys, edit }), root])).toBe(expected);
  });

  test('a failure names the certificate and keeps its cause', () => {
    expect(() => validate([leaf, ca, root], { edit: (p) => p.setDate(year(2031)) })).toThrow(
      expect.objectContaining({
        message: 'Certificate 1 of the path, "CN=CA", is refused. It expired at 2030-01-01T00:00:00Z.',
        cause: expect.any(CertificateExpiredException),
      }),
    );
  });

  test('a path needs an anchor and a certificate', () => {
    expect(verdict([leaf, root])).toBe('NO_TRUST_ANCHOR at -1');
    expect(verdict([leaf, ca, issueCa('CN=Root')])).toBe('NO_TRUST_ANCHOR at -1');
    expect(verdict([root])).toBe('UNSPECIFIED at -1');
    expect(verdict([leaf, ca, root], { target: ca })).toBe('UNSPECIFIED at 0');
    expect(() => CertPathValidator.getInstance('PKIX').validate([leaf.cert], paramsFor(root))).toThrow(
      /generateCertPath/,
    );
  });

  test('a path length counts CAs that are not self-issued', () => {
    const last = issueCa('CN=CA', root, { edit: (b) => b.setBasicConstraints(true, 0) });
    const [rollover, below] = [issueCa('CN=CA', last), issueCa('CN=Below', last)];
    expect(verdict([issue('CN=a', rollover), rollover, last, root])).toBe('valid');
    expect(verdict([issue('CN=a', below), below, last, root])).toBe('PATH_TOO_LONG at 1');
  });

  test('what can be forged is refused', () => {
    const rsa = issueCa('CN=RSA', null, { keys: keyPair('RSA', 1024) });
    const signedWith = (algorithm, issuer) => [issue('CN=a', issuer, { signing: { algorithm } }), issuer];
    expect(verdict(signedWith('MD5withRSA', rsa))).toBe('ALGORITHM_CONSTRAINED at 0');
    expect(verdict([issue('CN=a', root, { keys: keyPair('RSA', 512) }), root])).toBe('ALGORITHM_CONSTRAINED at 0');
    const sha1 = signedWith('SHA1withECDSA', root);
    expect(verdict(sha1)).toBe('valid');
    Security.setPolicy('strict');
    expect(verdict(sha1)).toBe('ALGORITHM_CONSTRAINED at 0');
  });

  test('a checker sees each certificate, and can resolve an extension', () => {
    const seen = [];
    class Checker extends PKIXCertPathChecker {
      init(forward) {
        seen.push(forward);
      }
      check(cert, unresolved) {
        seen.push(`${cert.getSubjectX500Principal()} ${unresolved.delete('1.2.3')}`);
      }
    }
    const odd = issue('CN=Odd', ca, { edit: unknownExtension });
    expect(verdict([odd, ca, root], { edit: (p) => p.addCertPathChecker(new Checker()) })).toBe('valid');
    expect(seen).toEqual([false, 'CN=CA false', 'CN=Odd true']);
  });

  test("a keystore's anchors are its trusted entries, not its keys' chains", () => {
    const store = KeyStore.getInstance('PKCS12');
    store.load(null, null);
    store.setKeyEntry('key', leaf.keys.getPrivate(), 'secret', [leaf.cert, ca.cert]);
    expect(() => new PKIXParameters(store)).toThrow(InvalidAlgorithmParameterException);
    store.setCertificateEntry('root', root.cert);
    const params = new PKIXParameters(store);
    expect([...params.getTrustAnchors()].map((anchor) => anchor.getTrustedCert().equals(root.cert))).toEqual([true]);
    expect(params.isRevocationEnabled()).toBe(true);
    expect(() => params.setRevocationEnabled(undefined)).toThrow(/true or false/);
  });
});

test('a certificate that cannot be parsed spoils no other path', () => {
  const odd = lazyCertificate(der.sequence());
  const edit = (params) => params.setTrustAnchors([new TrustAnchor(odd), new TrustAnchor(root.cert)]);
  expect(verdict([leaf, ca, root], { edit })).toBe('valid');
  expect(
    build(leaf, root, { edit, others: [{ cert: odd }, ca] })
      .getCertPath()
      .getCertificates(),
  ).toHaveLength(2);
});

describe('name constraints', () => {
  const subtree = (type, base) => [{ base: generalName(NameType[type], base) }];
  const under = (constraints, subject, extensions) => {
    const limited = issueCa('CN=CA', root, { keys: ca.keys, extensions: [[nameConstraints, constraints]] });
    return verdict([issue(subject, limited, { keys: leaf.keys, extensions }), limited, root]) === 'valid';
  };

  // A name is inside a subtree, outside it, or neither, and then fails as both permitted and excluded.
  test.each([
    ['DNS', 'example.com', 'WWW.Example.com', 'inside'],
    ['DNS', 'example.com', 'example.com.', 'inside'],
    ['DNS', 'example.com', 'badexample.com', 'outside'],
    ['DNS', '.example.com', 'example.com', 'outside'],
    ['DNS', 'a.example.com', '*.example.com', 'neither'],
    ['DNS', 'example.com', 'a.org\0.example.com', 'neither'],
    ['EMAIL', 'example.com', 'a@example.com', 'inside'],
    ['EMAIL', 'example.com', 'a@b.example.com', 'outside'],
    ['EMAIL', 'a@example.com', 'b@example.com', 'outside'],
    ['EMAIL', 'example.com', 'example.com', 'neither'],
    ['EMAIL', 'a@example.com', 'a@EXAMPLE.com', 'inside'],
    ['EMAIL', 'a@example.com', 'A@example.com', 'neither'],
    ['EMAIL', 'ab@example.com', '"a\\b"@example.com', 'inside'],
    ['DNS', '*.example.com', 'a.example.com', 'neither'],
    ['URI', 'https://example.com', 'https://example.com/', 'neither'],
    ['URI', '.example.com', 'https://me@a.example.com:8/b', 'inside'],
    ['URI', 'example.com', 'https://example.com@a.org/', 'outside'],
    ['URI', 'example.com', 'urn:example.com', 'neither'],
    ['IP', '10.0.0.0/9', '10.127.0.1', 'inside'],
    ['IP', '10.0.0.0/9', '10.128.0.1', 'outside'],
    ['IP', '0.0.0.0/0', '::1', 'outside'],
    ['DIRECTORY', 'O=Ab', 'CN=a,O=#1e0400610042', 'inside'],
    ['DIRECTORY', 'O=Ab', 'CN=a,O=Abc', 'outside'],
    ['OID', '1.2.3', '1.2.3', 'neither'],
  ])('%s %s has %j %s', (type, base, text, place) => {
    const name = /DNS|EMAIL|URI/.test(type)
      ? { type: NameType[type], value: utf8(text) }
      : generalName(NameType[type], text);
    const passes = (kind) => under({ [kind]: subtree(type, base) }, '', [[subjectAltName, [name]]]);
    expect([passes('permitted'), passes('excluded')]).toEqual([place === 'inside', place === 'outside']);
  });

  test('on email bind an internationalised mailbox', () => {
    const passes = (address) => {
      const value = Buffer.concat([der.oid('1.3.6.1.5.5.7.8.9'), der.explicit(0, der.primitive(12, utf8(address)))]);
      return under({ permitted: subtree('EMAIL', 'example.com') }, '', [[subjectAltName, [{ type: 0, value }]]]);
    };
    expect(['é@example.com', 'é@a.org'].map(passes)).toEqual([true, false]);
  });

  test('bind a common name that looks like a host', () => {
    const passes = (subject) => under({ permitted: subtree('DNS', 'example.com') }, subject, []);
    expect(['CN=a.example.com', 'CN=Some One', 'CN=a.org'].map(passes)).toEqual([true, true, false]);
  });

  test('of an anchor bind too', () => {
    const constraints = { excluded: subtree('DIRECTORY', 'CN=Leaf') };
    const limited = issueCa('CN=Root', null, { keys: root.keys, extensions: [[nameConstraints, constraints]] });
    expect(verdict([leaf, ca, limited])).toBe('INVALID_NAME at 0');
    const anchor = new TrustAnchor('CN=Root', root.keys.getPublic(), nameConstraints.encode(constraints));
    expect(verdict([leaf, ca, root], { edit: (p) => p.setTrustAnchors([anchor]) })).toBe('INVALID_NAME at 0');
  });
});

describe('policies', () => {
  const asserting = (...oids) => [certificatePolicies, oids.map((policy) => ({ policy, qualifiers: [] }))];
  const mapping = (from, to) => [
    policyMappings,
    from.flatMap((a) => to.map((b) => ({ issuerPolicy: a, subjectPolicy: b }))),
  ];
  const requiring = (oid, more = Object) => ({
    edit(params) {
      params.setInitialPolicies([oid]);
      params.setExplicitPolicyRequired(true);
      more(params);
    },
  });
  const firstBranch = (node) => (node ? [node.getValidPolicy(), ...firstBranch(node.getChildren()[0])] : []);

  test("are asked for in the anchor's terms", () => {
    const mapper = issueCa('CN=CA', root, { extensions: [asserting('1.1'), mapping(['1.1'], ['1.2'])] });
    const chain = [issue('CN=a', mapper, { extensions: [asserting('1.2')] }), mapper, root];
    expect(firstBranch(validate(chain, requiring('1.1')).getPolicyTree())).toEqual([ANY_POLICY, '1.1', '1.2']);
    expect(verdict(chain, requiring('1.2'))).toBe('INVALID_POLICY at 1');
    expect(
      verdict(
        chain,
        requiring('1.1', (p) => p.setPolicyMappingInhibited(true)),
      ),
    ).toBe('INVALID_POLICY at 1');
  });

  test('anyPolicy stands for what is asked, unless inhibited', () => {
    const chain = [issue('CN=a', root, { extensions: [asserting(ANY_POLICY)] }), root];
    expect(firstBranch(validate(chain, requiring('1.1')).getPolicyTree())).toEqual([ANY_POLICY, '1.1']);
    expect(
      verdict(
        chain,
        requiring('1.1', (p) => p.setAnyPolicyInhibited(true)),
      ),
    ).toBe('INVALID_POLICY at 0');
  });

  test('a tree of 8^16 nodes is never built', () => {
    const oids = Array.from({ length: 8 }, (_, i) => `1.${i}`);
    const chain = [root];
    for (let i = 0; i < 16; i++) {
      chain.unshift(
        issueCa(`CN=${i}`, chain[0], { keys: ca.keys, extensions: [asserting(...oids), mapping(oids, oids)] }),
      );
    }
    expect(firstBranch(validate(chain).getPolicyTree())).toHaveLength(17);
  });
});

describe('building', () => {
  const pathOf = (...chain) => factory().generateCertPath(chain.map(({ cert }) => cert));

  test('backs out of invalid and untrusted branches', () => {
    const notCa = issue('CN=CA', root, { keys: ca.keys });
    const otherRoot = issueCa('CN=Other Root');
    const crossSigned = issueCa('CN=CA', otherRoot, { keys: ca.keys });
    const others = [otherRoot, crossSigned, issueCa('CN=CA', root), notCa, root, ca];
    expect(build(leaf, root, { others }).getCertPath().equals(pathOf(leaf, ca))).toBe(true);
  });

  test('finds the target by a selector, and gives an anchor an empty path', () => {
    const selector = new X509CertSelector();
    selector.setSubject('cn=leaf');
    const edit = (params) => params.setTargetCertConstraints(selector);
    expect(
      build(null, root, { others: [ca, leaf], edit })
        .getCertPath()
        .equals(pathOf(leaf, ca)),
    ).toBe(true);
    expect(build(root, root).getCertPath().getCertificates()).toEqual([]);
    expect(() => build(null, root)).toThrow(CertPathBuilderException);
  });

  test('says what is missing', () => {
    expect(() => build(leaf, root)).toThrow(/add the certificate of its issuer, "CN=CA"/);
    expect(() => build(leaf, issueCa('CN=Other'), { others: [ca, root] })).toThrow(/root "CN=Root" is not a trust/);
    expect(() => build(leaf, root, { others: [ca], edit: (p) => p.setMaxPathLength(0) })).toThrow(/setMaxPathLength/);
  });

  test('stops at the limit in a mesh of look-alikes', () => {
    const mesh = Array.from({ length: 12 }, () => issueCa('CN=Root'));
    const edit = (params) => params.setMaxPathLength(-1);
    expect(() => build(issue('CN=a', mesh[0]), root, { others: mesh, edit })).toThrow(/setLimits\({ pathSteps }\)/);
    Security.setLimits({ pathSteps: 2 });
    expect(() => validate([leaf, ca, root])).toThrow(/pathSteps/);
  });
});
