// Runs after the main build. pkijs is one file that bundlers cannot shake, so browsers get a copy with only the
// structures that dist/ uses. package.json's `imports` picks between that copy and the real dependency.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'rolldown';

const ENTRY = 'used-pkijs';

/** What keeps unused classes alive. If a release changes these forms, the copy only grows. */
const CUTS: readonly (readonly [RegExp, string])[] = [
  // A static field means the same as this block, and has no side effect.
  [/static \{\s*this\.(\w+) = ("\w+"|id_\w+);\s*\}/g, 'static $1 = $2;'],
  // Its WebCrypto engine, and the async methods that call it.
  [/^initCryptoEngine\(\);$|^\tasync \w+\(.*\{\n(?:\t\t.*\n)*\t\}\n/gm, ''],
  // The table behind `Extension.parsedValue`, which we never read.
  [/^\t+ExtensionValueFactory\.register\(.*\n/gm, ''],
];

const used = new Set<string>();
for (const name of readdirSync('dist', { recursive: true, encoding: 'utf8' }).filter((file) => file.endsWith('.js'))) {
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
      transform: {
        filter: { id: /node_modules[\\/]pkijs[\\/]/ },
        handler: (code) => CUTS.reduce((text, [form, rest]) => text.replace(form, rest), code),
      },
    },
  ],
  output: {
    file: 'dist/browser/pkijs.js',
    postBanner: '/*! Parts of pkijs and @peculiar/utils. Their licences are in ../bin/THIRD-PARTY-LICENSES.txt. */',
  },
});
