// Runs the manual's jca-keytool lines in order, in one folder, answering each password prompt.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { attempt, ROOT, scratchFolder } from '../../support/tools.js';

const cwd = scratchFolder();
const blocks = [...readFileSync(join(ROOT, 'docs/cli.md'), 'utf8').matchAll(/^```sh\n(.*?)^```/gms)];
// The token's line needs a token, and is run in test/interop/pkcs11.
const lines = blocks.flatMap(([, code]) => code.trim().split('\n')).filter((line) => !line.includes('PKCS11'));

test.each(lines)('%s', (line) => {
  const [program, ...args] = line.split(' ');
  const options = { cwd, input: 'changeit\n'.repeat(4), env: { ...process.env, STORE_PASSWORD: 'changeit' } };
  const { status, stderr } = attempt(process.execPath, [join(ROOT, `dist/bin/${program}.js`), ...args], options);
  expect(status, stderr).toBe(0);
});
