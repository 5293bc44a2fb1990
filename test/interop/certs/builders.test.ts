import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CertificateRequestBuilder } from 'jca-ts';
import { expect, test } from 'vitest';
import { writePem } from '../../../providers/pkix/text/pem.js';
import { crlOf, factory, issue, issueCa, keyPair, NOW, paramsFor, year } from '../../certs/support.js';
import { attempt, openssl, scratchFolder } from '../../support/tools.js';
import { describeCertificate, describeCrl, differences, validation } from './describe.js';

const folder = scratchFolder();
let saved = 0;

function save(label, object) {
  const file = join(folder, `${saved++}.pem`);
  writeFileSync(file, writePem(label, object.getEncoded()));
  return file;
}

const SETS = [['RSA', 2048], ['RSASSA-PSS', 2048], ['EC', 521], ['DSA', 2048], ['Ed25519'], ['Ed448']].map(
  ([type, size]) => {
    const ca = issueCa('CN=CA, O=Exämple', null, { keys: keyPair(type, size) });
    const edit = (builder) =>
      builder.setKeyUsage(['digitalSignature']).setSubjectAlternativeNames(['dns:a.example', 'ip:::1']);
    const [good, revoked] = [issue('CN=Good', ca, { edit }), issue('CN=Revoked', ca)];
    const crl = crlOf(ca, (builder) => builder.setNumber(1n).addEntry(revoked.cert, year(2023), 'KEY_COMPROMISE'));
    return { type, ca, good, revoked, crl };
  },
);

test.each(SETS)('OpenSSL accepts what a $type key signs', ({ ca, good, revoked, crl }) => {
  const trust = ['-CAfile', save('CERTIFICATE', ca.cert), '-CRLfile', save('X509 CRL', crl)];
  const verify = ({ cert }) =>
    attempt('openssl', [
      'verify',
      '-attime',
      `${NOW / 1000}`,
      '-crl_check',
      '-check_ss_sig',
      ...trust,
      save('CERTIFICATE', cert),
    ]);
  expect(verify(good).stdout).toMatch(/: OK/);
  expect(verify(revoked).stderr).toMatch(/certificate revoked/);

  const builder = new CertificateRequestBuilder().setSubject('CN=Asks').setPublicKey(ca.keys.getPublic());
  const request = builder.setSubjectAlternativeNames(['dns:a.example']).sign(ca.keys.getPrivate());
  const { stdout, stderr } = openssl([
    'req',
    '-verify',
    '-noout',
    '-text',
    '-in',
    save('CERTIFICATE REQUEST', request),
  ]);
  expect(stdout + stderr).toMatch(/verify OK/);
  expect(stdout).toMatch(/CN ?= ?Asks.*DNS:a\.example/s);
});

test('the JDK reads the same fields, and reaches the same verdicts', () => {
  const cases = SETS.flatMap(({ type, ca, good, revoked, crl }) =>
    [
      ...[ca, good].map(({ cert }) => ({
        question: ['certificate', cert.getEncoded()],
        ours: describeCertificate(cert),
      })),
      { question: ['crl', crl.getEncoded()], ours: describeCrl(crl) },
      ...[good, revoked].map(({ cert }) =>
        validation(factory().generateCertPath([cert]), paramsFor(ca, { crls: [crl] })),
      ),
    ].map((each) => ({ label: type, ...each })),
  );
  expect(cases.filter(({ ours }) => ours === '[REVOKED,0]')).toHaveLength(SETS.length);
  expect(differences(cases)).toEqual([]);
});
