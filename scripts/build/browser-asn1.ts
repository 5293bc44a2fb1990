// Bundlers cannot shake pkijs or asn1js, so browsers get copies with only what dist/ uses.
// package.json's `imports` picks between each copy and the real dependency.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'rolldown';
import { shakeableAsn1 } from './shakeable-asn1.js';

const IMPORT: RegExp = /^import \{(.*)\} from "(pkijs|asn1js)";$/gm;
const ENTRY = 'used:';

/** Writes the copies, and points the modules in dist/ at `#pkijs` and `#asn1js`. */
export async function buildBrowserAsn1(): Promise<void> {
  const used: Record<string, Set<string>> = { pkijs: new Set(), asn1js: new Set() };
  const files = readdirSync('dist', { recursive: true, encoding: 'utf8' }).filter((file) => file.endsWith('.js'));
  for (const file of files.map((name) => join('dist', name))) {
    const code = readFileSync(file, 'utf8').replace(IMPORT, (_, names: string, library: string) => {
      for (const each of names.split(',')) used[library].add(each.trim().split(' ')[0]);
      return `import {${names}} from "#${library}";`;
    });
    writeFileSync(file, code);
  }

  const reexport = (library: string): string => `export { ${[...used[library]].sort()} } from '${library}';`;
  await build({
    input: Object.fromEntries(Object.keys(used).map((library) => [library, ENTRY + library])),
    external: /^@noble\//,
    treeshake: { moduleSideEffects: false },
    plugins: [
      {
        name: 'used-exports',
        resolveId: (id) => (id.startsWith(ENTRY) ? id : null),
        load: (id) => (id.startsWith(ENTRY) ? reexport(id.slice(ENTRY.length)) : null),
      },
      shakeableAsn1,
    ],
    output: {
      dir: 'dist/browser',
      chunkFileNames: 'shared.js',
      postBanner: '/*! Parts of pkijs, asn1js and @peculiar/utils. Licences: ../bin/THIRD-PARTY-LICENSES.txt */',
    },
  });
}
