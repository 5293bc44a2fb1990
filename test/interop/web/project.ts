// A user's project with the built package in it, and the verdict on a run of suite.ts.
import { X509Certificate } from 'node:crypto';
import { cpSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { buildSync } from 'esbuild';
import { fromBase64, KeyStore, toHex } from 'jca-ts';
import { expect } from 'vitest';
import { ROOT, SHARED_DATA, scratchFolder } from '../../support/tools.js';

const readJson = (...path) => JSON.parse(readFileSync(join(...path), 'utf8'));

/** The public keystores' records, each with its file in base64. */
export const STORES = readJson(SHARED_DATA, 'keystores/manifest.json').map((record) => ({
  ...record,
  base64: readFileSync(join(SHARED_DATA, 'keystores', record.file), 'base64'),
}));

/** A folder with the given files, suite.js, and the package as `npm run build` last left it. */
export function makeProject(files) {
  const folder = scratchFolder();
  for (const name of ['package.json', 'dist']) {
    cpSync(join(ROOT, name), join(folder, 'node_modules/jca-ts', name), { recursive: true });
  }
  for (const name of Object.keys(readJson(ROOT, 'package.json').dependencies)) {
    mkdirSync(dirname(join(folder, 'node_modules', name)), { recursive: true });
    symlinkSync(join(ROOT, 'node_modules', name), join(folder, 'node_modules', name));
  }
  const manifest = JSON.stringify({ private: true, type: 'module', dependencies: { 'jca-ts': '*' } });
  for (const [name, text] of Object.entries({ 'package.json': manifest, ...files }))
    writeFileSync(join(folder, name), text);
  buildSync({
    entryPoints: [join(import.meta.dirname, 'suite.ts')],
    outfile: join(folder, 'suite.js'),
    bundle: true,
    format: 'esm',
    external: ['jca-ts'],
    tsconfigRaw: {},
  });
  return folder;
}

/** Checks the result of `runSuite(stores)`. `first` are the providers that should lead, ahead of Noble. */
export function expectPassed(result, first, stores = STORES) {
  const { providers, contents, written, recorded, twins, edges, platform } = result;
  expect([...recorded.problems, ...twins.problems, ...edges.problems]).toEqual([]);
  expect(providers).toEqual([...first, 'Noble', 'Legacy', 'PKIX', 'KeyStore', 'WebCrypto']);
  expect(contents).toEqual(Object.fromEntries(stores.map((store) => [store.file, store.expect])));
  for (const type of ['PKCS12', 'JKS', 'JCEKS', 'PEM']) {
    const store = KeyStore.open(fromBase64(written.files[type]), 'changeit');
    const [alias] = store.aliases();
    expect([store.getType(), toHex(store.getKey(alias, 'changeit').getEncoded())]).toEqual([type, written.privateKey]);
    const certificate = new X509Certificate(store.getCertificate(alias).getEncoded());
    expect(certificate.verify(certificate.publicKey)).toBe(true);
  }
  expect(platform).toEqual({ stream: true, nonExtractable: true, jwk: true });
  expect(recorded.passed).toBeGreaterThan(600);
  expect(twins.served).toContain('MessageDigest.SHA-256');
  expect(edges.served).toContain('AES/GCM/NoPadding tag 128 iv 12 key 32 length 33 decrypt');
}
