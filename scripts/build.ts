// Bundles every public entry point into dist/. Shared code lands in shared chunks, so all entries see one registry.
import { execFileSync } from 'node:child_process';
import { chmodSync, existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { build } from 'rolldown';
import { buildBrowserAsn1 } from './build/browser-asn1.js';
import { buildStandalone } from './build/standalone.js';

interface Manifest {
  bin: Record<string, string>;
  exports: Record<string, string | { default: string }>;
}

const KEYTOOL: string = 'bin/jca-keytool';

const manifest: Manifest = JSON.parse(readFileSync('package.json', 'utf8'));
const entryName = (output: string): string => output.replace(/^(\.\/)?dist\//, '').replace(/\.js$/, '');

const exported: string[] = Object.values(manifest.exports)
  .flatMap((target) => (typeof target === 'string' ? [] : [entryName(target.default)]))
  .flatMap((name) =>
    name.includes('*')
      ? readdirSync('providers')
          .map((folder) => name.replace('*', folder))
          .filter((entry) => existsSync(`${entry}.ts`))
      : [name],
  );
const entries: string[] = [...exported, 'index.browser', 'bin/jca-conformance'];

rmSync('dist', { recursive: true, force: true });
await build({
  input: {
    ...Object.fromEntries(entries.map((name) => [name, `${name}.ts`])),
    [`${KEYTOOL}.linked`]: `${KEYTOOL}.ts`,
  },
  external: /^[^./](?!:[\\/])/,
  platform: 'neutral',
  output: { dir: 'dist', format: 'esm', chunkFileNames: 'chunks/[name]-[hash].js' },
});
await buildBrowserAsn1();
// As CommonJS it spares Node its ES module loader, which is a tenth of a short run.
await build({
  input: 'scripts/build/keytool-launcher.ts',
  platform: 'node',
  output: { file: `dist/${KEYTOOL}.cjs`, format: 'cjs' },
});
await buildStandalone(`${KEYTOOL}.ts`, `dist/${KEYTOOL}.standalone.cjs`);
for (const command of Object.values(manifest.bin)) chmodSync(command, 0o755);

const typescript: string = dirname(createRequire(import.meta.url).resolve('typescript/package.json'));
execFileSync(process.execPath, [join(typescript, 'bin/tsc'), '-p', 'tsconfig.build.json'], { stdio: 'inherit' });
