import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../support/tools.js';

/** Everything outside its own folder that a folder's files import, for types too, but for Node's own modules. */
function outsideImports(folder) {
  const specifiers = readdirSync(join(ROOT, folder), { recursive: true })
    .filter((name) => name.endsWith('.ts'))
    .flatMap((name) => [
      ...readFileSync(join(ROOT, folder, name), 'utf8').matchAll(/\b(?:from |import |import\()'([^']+)'/g),
    ])
    .map(([, specifier]) => specifier);
  return [...new Set(specifiers)].filter((specifier) => !/^(node:|\.\/)/.test(specifier)).sort();
}

test('the PKCS#11 provider imports only public entry points', () => {
  expect(outsideImports('providers/pkcs11')).toEqual(['../../src/index.js', '../common/index.js', 'asn1js']);
});

test('the examples import the library by its package name', () => {
  const imports = outsideImports('examples');
  expect(imports).toContain('jca-ts/providers/common');
  expect(imports.filter((specifier) => /\/(src|providers|keystore)\/.*\.js$/.test(specifier))).toEqual([]);
});

test('a plain npm ci leaves pkcs11js out', () => {
  const lock = JSON.parse(readFileSync(join(ROOT, 'package-lock.json'), 'utf8'));
  expect(lock.packages[''].peerDependenciesMeta.pkcs11js).toEqual({ optional: true });
  expect(Object.keys(lock.packages)).not.toContain('node_modules/pkcs11js');
});
