// The built package on each server runtime. Their node:crypto and WebCrypto all differ.
import { pbkdf2Sync } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { transformSync } from 'esbuild';
import { expect, test } from 'vitest';
import { ROOT, run } from '../../support/tools.js';
import { expectPassed, makeProject, STORES } from './project.js';

// One file of each producer and format is enough here.
const stores = [...new Map(STORES.map((store) => [`${store.file.split('/')[0]} ${store.format}`, store])).values()];

const cwd = makeProject({
  'gaps.js': transformSync(readFileSync(join(import.meta.dirname, 'node-gaps.ts')), { loader: 'ts' }).code,
  'main.js': `import { gaps } from './gaps.js';
    import { runSuite } from './suite.js';
    console.log(JSON.stringify({ gaps: gaps(), ...(await runSuite(${JSON.stringify(stores)})) }));`,
});

const { arch } = process;
const env = {
  DENO_DIR: join(cwd, '.deno'),
  DENO_NO_UPDATE_CHECK: '1',
  DO_NOT_TRACK: '1',
  BUN_RUNTIME_TRANSPILER_CACHE_PATH: '0',
};

test.each([
  ['Node 20', `node-linux-${arch}@20`, 'bin/node', []],
  ['Node 22', `node-linux-${arch}@22`, 'bin/node', []],
  ['Node 24', `node-linux-${arch}@24`, 'bin/node', []],
  ['Bun', `@oven/bun-linux-${arch === 'arm64' ? 'aarch64' : arch}@1`, 'bin/bun', ['--no-install']],
  ['Deno', `@deno/linux-${arch}-glibc@2`, 'deno', ['run']],
])('%s', (_, name, program, args) => {
  const folder = run(join(ROOT, '.ci/tool'), [name]).stdout.trim();
  const { stdout, stderr } = run(join(folder, program), [...args, 'main.js'], { cwd, env });
  const result = JSON.parse(stdout);
  expectPassed(result, ['Node', 'Wasm'], stores);
  expect(result.gaps).toEqual({
    keyObject: true,
    pssKeyObject: expect.stringMatching(/^(RSASSA-PSS|InvalidKeyException)$/),
    oddSize: 520,
    longExponent: [true, true],
    usualExponent: 'Node',
    pbkdf2: ['blake2s256', 'blake2b512'].map((hash) => pbkdf2Sync('password', 'salt', 2, 16, hash).toString('hex')),
  });
  expect(stderr).toBe('');
});
