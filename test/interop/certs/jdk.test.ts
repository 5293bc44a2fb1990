import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { rootCertificates } from 'node:tls';
import fc from 'fast-check';
import { CertPathBuilder, fromHex, IllegalArgumentException, toHex, utf8, X500Principal } from 'jca-ts';
import { expect, test } from 'vitest';
import { factory, fixture, issue, issueCa, paramsFor } from '../../certs/support.js';
import { SHARED_DATA } from '../../support/tools.js';
import { askJdk, describeCertificate, describeCrl, differences, show, validation } from './describe.js';

const pkits = (...path) => readFileSync(join(SHARED_DATA, 'vectors/pkits', ...path));
const folder = (name) => readdirSync(join(SHARED_DATA, 'vectors/pkits', name)).map((file) => pkits(name, file));

test("every getter gives the JDK's value, over PKITS and the public roots", () => {
  const certificates = [...folder('certs'), ...rootCertificates.map(utf8), fixture('root.pem')].map((bytes) => {
    const cert = factory().generateCertificate(bytes);
    return { label: `${cert}`, question: ['certificate', cert.getEncoded()], ours: describeCertificate(cert) };
  });
  const crls = [...folder('crls'), fixture('crl.pem')].map((bytes) => {
    const crl = factory().generateCRL(bytes);
    return { label: `${crl}`, question: ['crl', crl.getEncoded()], ours: describeCrl(crl) };
  });
  expect(certificates.length + crls.length).toBeGreaterThan(650);
  // The JDK adds a NULL to a DSA key that has no parameters. We keep the certificate's bytes.
  const addsNull = { label: expect.stringMatching(/DSA Parameter/), theirs: expect.stringContaining('ce3804010500') };
  expect(differences([...certificates, ...crls])).toMatchObject([addsNull, addsNull]);
});

test('random names are parsed, refused and written as by the JDK', () => {
  const keyword = fc.constantFrom(
    ...'CN cn O OU L S ST C STREET UID T SURNAME SERIALNUMBER DNQ 1.2.3 OID.2.5.4.3 X'.split(' '),
  );
  const pieces = [...'aaBB1  _é漢😀ß=#\'@\n"<', '\\,', '\\+', '\\"', '\\\\', '\\ ', '\\#', '\\41', '\\c3\\a9', '\\;'];
  const text = fc.array(fc.constantFrom(...pieces), { maxLength: 6 }).map((parts) => parts.join(''));
  // We also take an escaped space in quotation marks, and a space after hexadecimal, which the JDK refuses.
  const quoted = text.filter((inner) => !inner.includes('\\ ')).map((inner) => `"${inner},"`);
  const value = fc.oneof(text, text, quoted, fc.constantFrom('#0c0161', '#0500', '#13'));
  const part = fc.tuple(fc.constantFrom(',', ', ', ';', '+ '), keyword, fc.constantFrom('=', ' = '), value);
  const name = fc.array(part, { minLength: 1, maxLength: 3 }).map((parts) => parts.flat().slice(1).join(''));
  // The JDK drops what follows an escaped backslash at the end of a value, drops a space before a hexadecimal
  // escape, and refuses two quoted commas in one relative name.
  const fair = name.filter((each) => !/\\\\[,;+"]| \\[4c]|,"\+.*,"/s.test(each));
  const cases = fc.sample(fair, { seed: 35, numRuns: 4000 }).map((label) => {
    const question = ['name', utf8(label)];
    try {
      return { label, question, ours: show(new X500Principal(label)) };
    } catch (error) {
      if (!(error instanceof IllegalArgumentException)) throw error;
      return { label, question, ours: 'refused' };
    }
  });
  expect(cases.filter(({ ours }) => ours !== 'refused').length).toBeGreaterThan(1500);
  expect(differences(cases)).toEqual([]);
});

test("PKITS paths get the JDK's reason, index, key and policy tree", () => {
  const read = (file) => ({ cert: factory().generateCertificate(pkits('certs', file)) });
  const anchor = read('TrustAnchorRootCertificate.crt');
  const cases = JSON.parse(pkits('pkits.json')).flatMap(({ name, cert, other_certs = [], params: inputs = {} }) => {
    const params = paramsFor(anchor, { target: read(cert), others: other_certs.map(read) });
    params.setMaxPathLength(-1);
    params.setPolicyQualifiersRejected(false);
    params.setInitialPolicies(inputs.user_initial_policy_set ?? null);
    params.setExplicitPolicyRequired(inputs.initial_explicit_policy ?? false);
    params.setPolicyMappingInhibited(inputs.initial_policy_mapping_inhibit ?? false);
    params.setAnyPolicyInhibited(inputs.initial_any_policy_inhibit ?? false);
    let path = null;
    try {
      path = CertPathBuilder.getInstance('PKIX').build(params).getCertPath();
    } catch (error) {
      path = error.cause?.getCertPath();
    }
    return path ? [{ label: name, ...validation(path, params) }] : [];
  });
  expect(cases).toHaveLength(245);
  expect(differences(cases)).toEqual([]);
});

test('paths pass both ways in both encodings', () => {
  const root = issueCa('CN=Root');
  const ca = issueCa('CN=CA', root);
  const path = factory().generateCertPath([issue(`CN=${'long '.repeat(9)}`, ca).cert, ca.cert, root.cert]);
  const [fromPkcs7, toPkcs7] = askJdk([
    { question: ['path', path.getEncoded('PKCS7'), 'PKCS7', 'PkiPath'] },
    { question: ['path', path.getEncoded(), 'PkiPath', 'PKCS7'] },
  ]);
  expect(fromPkcs7.theirs).toBe(toHex(path.getEncoded()));
  expect(factory().generateCertPath(fromHex(toPkcs7.theirs), 'PKCS7').equals(path)).toBe(true);
});
