import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { attemptJca, FIXTURES } from '../../cli/harness.js';
import { SHARED_DATA } from '../../support/tools.js';
import { comparable, startKeytool } from './jdk-keytool.js';

const keytool = startKeytool();
const filesIn = (folder) => readdirSync(folder).map((name) => join(folder, name));

/** Runs each line that keytool accepts through both tools, and gives how many there were. */
async function expectSameOutput(lines) {
  let count = 0;
  for (const line of lines) {
    const expected = await keytool(line);
    if (expected.status !== 0) continue;
    const { stdout, stderr } = await attemptJca(line, { env: process.env });
    expect.soft(comparable(stdout), `${line}\n${stderr}`).toBe(comparable(expected.stdout));
    count++;
  }
  return count;
}

test("prints NIST's PKITS certificates as keytool does", async () => {
  const lines = filesIn(join(SHARED_DATA, 'vectors/pkits/certs')).map((file) => ['-printcert', '-file', file]);
  expect(await expectSameOutput(lines)).toBeGreaterThan(400);
});

test("prints NIST's PKITS revocation lists as keytool does", async () => {
  const lines = filesIn(join(SHARED_DATA, 'vectors/pkits/crls')).map((file) => ['-printcrl', '-file', file]);
  expect(await expectSameOutput(lines)).toBeGreaterThan(170);
});

test("lists the system's truststore as keytool does", async () => {
  const lines = ['', '-v', '-rfc'].map((flag) => `-list -cacerts -storepass changeit ${flag}`);
  expect(await expectSameOutput(lines)).toBe(3);
});

test('prints the fixtures as keytool does', async () => {
  const lines = [
    ['-printcert', '-file', join(FIXTURES, 'extensions.pem')],
    ['-printcertreq', '-file', join(FIXTURES, 'request.pem')],
    ['-printcrl', '-file', join(FIXTURES, 'crl.pem'), '-rfc'],
    ['-printcrl', '-file', join(FIXTURES, 'crl.pem')],
  ];
  expect(await expectSameOutput(lines)).toBe(4);
});
