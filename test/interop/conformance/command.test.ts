import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { attempt, ROOT, SHARED_DATA, scratchFolder } from '../../support/tools.js';

const folder = scratchFolder();
const MD5 = join(SHARED_DATA, 'vectors/digest/md5');
const command = (...args) =>
  attempt(process.execPath, [join(ROOT, 'dist/bin/jca-conformance.js'), ...args], { cwd: folder });

writeFileSync(
  join(folder, 'plugin.mjs'),
  `import { createHash } from 'node:crypto';
   import { Provider } from '${pathToFileURL(join(ROOT, 'dist/src/index.js'))}';
   export default (hash) => new Provider('Plugin', '1', '', [{
     type: 'MessageDigest',
     algorithm: 'MD5',
     create: () => ({ digestLength: 16, run: (message) => new Uint8Array(createHash(hash).update(message).digest()) }),
   }]);`,
);

test('a sound plugin passes, with progress on stderr and a table on stdout', () => {
  const { status, stdout, stderr } = command('--plugin', './plugin.mjs', '--plugin-arg', 'md5', MD5);
  expect(stdout).toMatch(/^Plugin +MD5 +7 +0 +0$/m);
  expect(stderr).toMatch(/1 passed.*now MD5/);
  expect(status).toBe(0);
});

test('a wrong plugin exits 1, and the JSON names each failure', () => {
  const { status, stdout } = command(
    '--plugin',
    './plugin.mjs',
    '--plugin-arg',
    'sha1',
    '--json',
    '--algorithm',
    'md5',
  );
  expect(JSON.parse(stdout)).toMatchObject({
    ok: false,
    failures: [{ provider: 'Plugin', algorithm: 'MessageDigest.MD5' }],
  });
  expect(status).toBe(1);
});

test.each([
  [['--provider', 'PKIX', MD5], 1, /Nothing ran/],
  [['--algorithm', 'no such thing'], 1, /Nothing ran/],
  [['--provider', 'Nobel'], 2, /No provider is named "Nobel"/],
  [['missing.rsp'], 2, /no file or folder/],
  [['plugin.mjs'], 2, /not named like a known vector file/],
  [['--plugin', './missing.mjs'], 2, /missing\.mjs/],
  [['--nonsense'], 2, /--nonsense/],
])('%j exits %d', (args, expected, message) => {
  const { status, stdout, stderr } = command(...args);
  expect(stdout + stderr).toMatch(message);
  expect(stderr).not.toMatch(/\n\s+at /);
  expect(status).toBe(expected);
});
