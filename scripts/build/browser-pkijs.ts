// pkijs is one file that bundlers cannot shake, so browsers get a copy with only the
// structures that dist/ uses. package.json's `imports` picks between that copy and the real dependency.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'rolldown';
import { shakeablePkijs } from './shakeable-pkijs.js';

const ENTRY = 'used-pkijs';

/** Writes the copy, and points the modules in dist/ at `#pkijs`. */
export async function buildBrowserPkijs(): Promise<void> {
  const used = new Set<string>();
  for (const name of readdirSync('dist', { recursive: true, encoding: 'utf8' }).filter((file) =>
    file.endsWith('.js'),
  )) {
    const file = join('dist', name);
    const code = readFileSync(file, 'utf8').replace(/^import \{(.*)\} from "pkijs";$/gm, (_, names: string) => {
      for (const each of names.split(',')) used.add(each.trim().split(' ')[0]);
      return `import {${names}} from "#pkijs";`;
    });
    writeFileSync(file, code);
  }

  await build({
    input: ENTRY,
    external: /^(asn1js$|@noble\/)/,
    treeshake: { moduleSideEffects: false },
    plugins: [
      {
        name: ENTRY,
        resolveId: (id) => (id === ENTRY ? id : null),
        load: (id) => (id === ENTRY ? `export { ${[...used].sort()} } from 'pkijs';` : null),
      },
      shakeablePkijs,
    ],
    output: {
      file: 'dist/browser/pkijs.js',
      postBanner: '/*! Parts of pkijs and @peculiar/utils. Their licences are in ../bin/THIRD-PARTY-LICENSES.txt. */',
    },
  });
}
