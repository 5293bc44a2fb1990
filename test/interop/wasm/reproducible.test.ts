import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { kernelNames } from '../../../providers/wasm/generator/catalogue.js';
import { ROOT, run, scratchFolder } from '../../support/tools.js';

const folder = scratchFolder();
const build = () => run('npm', ['run', '--silent', 'build:kernels', '--', folder], { cwd: ROOT });
const filesIn = (path) => readdirSync(path).map((name) => [name, readFileSync(join(path, name), 'utf8')]);

test('a second build gives identical bytes, and a third redoes only what is out of date', () => {
  const first = filesIn(join(ROOT, 'providers/wasm/generated'));
  expect(first).toHaveLength(kernelNames().length);
  build();
  expect(filesIn(folder)).toEqual(first);

  const untouched = statSync(join(folder, 'sha256.ts')).mtimeMs;
  writeFileSync(join(folder, 'md5.ts'), '// from other sources');
  build();
  expect(filesIn(folder)).toEqual(first);
  expect(statSync(join(folder, 'sha256.ts')).mtimeMs).toBe(untouched);
});
