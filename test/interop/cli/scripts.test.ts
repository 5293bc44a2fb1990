import { mkdtempSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { attemptJca } from '../../cli/harness.js';
import { openssl, scratchFolder } from '../../support/tools.js';
import { comparable, startKeytool } from './jdk-keytool.js';

const scratch = scratchFolder();
const keytool = startKeytool();

// A step is a command line, with any answers after " <<< " and "|" for Enter. "!" marks one that must fail.
// "%" is the folder, and "+" creates a store of the type under test.
const P256 = '-keyalg EC -groupname secp256r1 -keypass changeit';
const CA_FLOW = `
  -genkeypair +@%/root.ks -alias root -keyalg RSA -keysize 2048 -keypass changeit -dname 'CN=Root, O=Example' -ext bc:c -ext ku:c=keyCertSign,cRLSign -validity 3650 -startdate -1d
  -exportcert @%/root.ks -alias root -rfc -file %/root.pem
  -genkey +@%/ca.ks -alias ca ${P256} -dname CN=Intermediate
  -certreq @%/ca.ks -alias ca -file %/ca.csr -v
  -gencert @%/root.ks -alias root -infile %/ca.csr -outfile %/ca.pem -rfc -ext bc:c=0 -ext ku:c=keyCertS -validity 1000 -startdate -1d
  !-importcert @%/ca.ks -alias ca -file %/ca.pem
  -import @%/ca.ks -alias root -file %/root.pem <<< yes|
  -importcert @%/ca.ks -alias ca -file %/ca.pem
  !-importcert @%/ca.ks -alias ca -file %/ca.pem
  -genkeypair +@%/server.ks -alias server -keyalg Ed25519 -keypass changeit -dname 'CN=server.example, OU="A, B"'
  -certreq @%/server.ks -alias server -file %/server.csr -ext san=dns:server.example,ip:127.0.0.1 -ext bc:c -ext eku=serverAuth
  -printcertreq -file %/server.csr
  -gencert @%/ca.ks -alias ca -infile %/server.csr -outfile %/reply.pem -rfc -ext honored=all,-bc -ext aia=ocsp:uri:http://ocsp.example -ext crl=uri:http://crl.example -startdate -1H
  -gencert @%/ca.ks -alias ca -infile %/server.csr -outfile %/reply.der -dname CN=other -sigalg SHA512withECDSA
  -printcert -file %/reply.pem
  -printcert -file %/reply.der
  !-importcert @%/ca.ks -alias ca -file %/reply.der -keypass changeit -alias root
  !-importcert @%/root.ks -alias root -file %/ca.pem
  -importcert @%/server.ks -alias server -file %/reply.pem <<< no|
  -importcert @%/server.ks -alias root -file %/root.pem -noprompt
  -importcert @%/server.ks -alias server -file %/reply.pem -noprompt
  -list @%/server.ks -alias server -rfc
  -importcert @%/server.ks -alias server -file %/reply.pem -v
  -export @%/server.ks -alias server -rfc -file %/server.pem
  -list @%/server.ks -v`;

const UPKEEP = `
  -genkeypair +-keystore %/a.ks -keyalg EC -groupname secp384r1 <<< abc|changeit|changeix|changeit|changeit|Me, Jr||Org|||US|no||Unit|||||yes||
  -genkeypair @%/a.ks -alias Weak -keyalg RSA -keysize 1024 -sigalg SHA1withRSA -keypass changeit -dname CN=weak -ext bc=2 -startdate '2020/02/03 04:05:06'
  -genkeypair @%/a.ks -alias dsa -keyalg DSA -keysize 2048 -keypass changeit -dname CN=dsa -signer weak -ext ian=email:a@b.example,uri:http://c.example,oid:1.2.3 -ext 1.2.3.4=01:02 -ext sia=caRep:dns:d.example
  -genkeypair @%/a.ks -alias x -keyalg X25519 -keypass changeit -dname CN=x -signer dsa -ext ku=keyA,decipherOnly
  !-genkeypair @%/a.ks -alias x ${P256} -dname CN=x
  !-genkeypair @%/a.ks -alias y ${P256} -dname CN=y -ext ku=key
  !-genkeypair @%/a.ks -alias y ${P256} -dname CN=y -validity 0
  !-genkeypair @%/a.ks -alias y ${P256} -dname CN=y -startdate 2020-01-01
  !-genkeypair -keystore %/short.ks -storepass abc ${P256} -dname CN=y
  -changealias @%/a.ks -alias x -destalias agreement
  !-changealias @%/a.ks -alias dsa -destalias weak
  -exportcert @%/a.ks -alias mykey -file %/mykey.der
  -importcert @%/a.ks -alias copy -file %/mykey.der <<< maybe|y|
  !-importcert @%/a.ks -alias copy -file %/mykey.der -noprompt
  !-certreq @%/a.ks -alias copy
  -list @%/a.ks
  -list @%/a.ks -v
  !-list -keystore %/a.ks -storepass wrong-password
  !-list @%/missing.ks
  -delete @%/a.ks <<< dsa|
  !-delete @%/a.ks -alias dsa
  -importkeystore -srckeystore %/a.ks -srcstorepass changeit -srcalias mykey -destkeystore %/b.ks -deststoretype jks -deststorepass changeit -destkeypass key-password
  -keypasswd @%/b.ks <<< key-password|abc|second-password|second-password|
  !-certreq @%/b.ks -keypass key-password
  -importkeystore -srckeystore %/b.ks -srcstorepass changeit -srcalias mykey -srckeypass second-password -destalias back -destkeystore %/a.ks -deststorepass changeit -destkeypass changeit
  -storepasswd -keystore %/a.ks <<< changeit|changeit|other-password|other-password|
  -storepasswd -keystore %/a.ks -storepass other-password -new changeit
  -certreq @%/a.ks -alias back -file %/back.csr
  -importkeystore -srckeystore %/a.ks -srcstorepass changeit -destkeystore %/c.ks -deststorepass changeit
  -importkeystore -srckeystore %/b.ks -srcstorepass changeit -destkeystore %/b.ks -deststoretype pkcs12 <<< second-password|
  -certreq @%/b.ks -file %/b.csr
  -list @%/c.ks -rfc`;

const SECRETS = `
  -genseckey +@%/s.ks -alias aes -keyalg AES -keysize 192 -keypass changeit -v
  -genseckey @%/s.ks -alias des -keyalg DESede -keypass changeit
  -genseckey @%/s.ks -alias mac -keyalg HmacSHA256 -keysize 256 -keypass changeit
  !-genseckey @%/s.ks -alias mac -keyalg AES -keysize 128 -keypass changeit
  -importpass @%/s.ks -alias password -keypass changeit <<< open sesame|
  -changealias @%/s.ks -alias password -destalias renamed
  !-exportcert @%/s.ks -alias aes
  -importkeystore -srckeystore %/s.ks -srcstorepass changeit -destkeystore %/t.ks -deststorepass changeit
  -importkeystore -srckeystore %/t.ks -srcstorepass changeit -destkeystore %/u.ks -deststoretype jceks -deststorepass changeit
  -list @%/u.ks -v`;

const DRIVERS = {
  'jca-keytool': [attemptJca],
  'keytool, then each in turn': [keytool, attemptJca],
  'jca-keytool, then each in turn': [attemptJca, keytool],
};

/** Blanks what is random or depends on the moment, and our added advice. */
function stable(text, folder) {
  return comparable(text)
    .replaceAll(folder, '%')
    .replace(/^\w{4}: .*|^Serial number: .*|([0-9A-F]{2}:){19,}..|\d\d:\d\d:\d\d|(\w{3} )?\w{3} \d+,? (?=\d)/gm, '*')
    .replace(/^(-----BEGIN.*\n)[^-]*/gm, '$1')
    .replace(/^(The .* proprietary format|The keys in a|Still generating|Warning:$).*\n/gm, '')
    .replace(/(Enter key password for <\w+>): {2}/g, '$1')
    .trim();
}

async function play(script, type, tools) {
  const folder = mkdtempSync(join(scratch, 'run-'));
  const transcript = [];
  for (const [i, step] of script.trim().split(/\n\s*/).entries()) {
    const [command, answers = ''] = step.split(' <<< ');
    const line = command.replace(/^!/, '').replace(' +', ` -storetype ${type} `).replaceAll('%', folder);
    const { status, stdout, stderr } = await tools[i % tools.length](line, { input: answers.replaceAll('|', '\n') });
    expect(status, `${step}\n${stdout}${stderr}`).toBe(step.startsWith('!') ? 1 : 0);
    // keytool copies entries in the order of a hash table, and reports an import before it has stored it.
    const said = stable(stderr, folder).split('\n');
    if (step.startsWith('-import')) said.sort();
    const error = /^keytool error: .*/m.exec(stdout + stderr)?.[0].replaceAll(folder, '%');
    transcript.push(status ? { step, error } : { step, stdout: stable(stdout, folder), said });
  }
  return { folder, transcript };
}

// Our messages start with keytool's and may go on. These two differ in class or wording.
const sameStart = (ours, theirs) =>
  ours.startsWith(theirs) ||
  /ambiguous|Illegal startdate/.exec(ours)?.[0] === (/ambiguous|Illegal startdate/.exec(theirs)?.[0] ?? 0);

async function compare(script, type, afterwards = (_folder) => {}) {
  const reference = await play(script, type, [keytool]);
  for (const [driver, tools] of Object.entries(DRIVERS)) {
    const { folder, transcript } = await play(script, type, tools);
    for (const [i, result] of transcript.entries()) {
      const expected = reference.transcript[i];
      if (!result.error || !sameStart(result.error, expected.error)) expect(result, driver).toEqual(expected);
    }
    for (const file of readdirSync(folder).filter((name) => name.endsWith('.ks'))) {
      for (const flag of ['', '-v', '-rfc']) {
        const line = `-list @${join(folder, file)} ${flag}`;
        expect(comparable((await attemptJca(line)).stdout), line).toBe(comparable((await keytool(line)).stdout));
      }
    }
    expect(readdirSync(folder)).toEqual(readdirSync(reference.folder));
    afterwards(folder);
  }
}

describe.each(['PKCS12', 'JKS', 'JCEKS'])('%s', (type) => {
  test('a CA flow says and makes the same with either tool, and openssl accepts the chain', () =>
    compare(CA_FLOW, type, (cwd) => {
      const checks = ['-x509_strict', '-purpose', 'sslserver', '-verify_hostname', 'server.example'];
      const verdict = openssl(['verify', ...checks, '-CAfile', 'root.pem', '-untrusted', 'ca.pem', 'server.pem'], {
        cwd,
      });
      expect(verdict.stdout).toBe('server.pem: OK\n');
      const request = openssl(['req', '-verify', '-noout'], { input: readFileSync(join(cwd, 'server.csr')) });
      expect(request.stdout + request.stderr).toContain('verify OK');
    }));

  test('prompts, renames, passwords and conversions', () => compare(UPKEEP, type));

  if (type !== 'JKS') test('secret keys and passwords', () => compare(SECRETS, type));
});
