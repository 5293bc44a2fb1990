// Prints the size of the built package in a browser bundle, and fails if one is over its budget.
// Arguments name the bundles to check. With none, it checks all.
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';

const withProvider = (folder: string, name: string): string =>
  `export * from 'jca-ts/core'; export { ${name} } from 'jca-ts/providers/${folder}';`;

/** By name: a title, a module, and its budget in bytes after gzip, if it has one. */
const BUNDLES: Readonly<Record<string, readonly [string, string, number?]>> = {
  core: ['`jca-ts/core`', "export * from 'jca-ts/core';", 20_000],
  webcrypto: ['`jca-ts/core` and `WebCrypto`', withProvider('webcrypto', 'WebCryptoProvider')],
  noble: ['`jca-ts/core` and `Noble`', withProvider('noble', 'NobleProvider')],
  whole: ['`jca-ts`, all of it', "export * from 'jca-ts';", 250_000],
};

const known: string[] = Object.keys(BUNDLES);
const names: string[] = process.argv.length > 2 ? process.argv.slice(2) : known;
if (names.some((name) => !known.includes(name))) throw new Error(`The bundles are ${known.join(', ')}.`);

const kilobytes = (bytes: number): string => `${(bytes / 1000).toFixed(1)} KB`;

console.log('| Bundle | Minified | Gzipped | Budget |\n| --- | --: | --: | --: |');
for (const [title, contents, budget] of names.map((name) => BUNDLES[name])) {
  // Without the project's own paths, the name resolves through package.json to dist/.
  const { outputFiles } = buildSync({
    stdin: { contents, resolveDir: process.cwd() },
    tsconfigRaw: {},
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
  });
  const [minified, gzipped] = [outputFiles[0].contents.length, gzipSync(outputFiles[0].contents, { level: 9 }).length];
  console.log(`| ${title} | ${kilobytes(minified)} | ${kilobytes(gzipped)} | ${budget ? kilobytes(budget) : ''} |`);
  if (budget && gzipped > budget) {
    console.error(`${title} is ${gzipped - budget} bytes over its budget.`);
    process.exitCode = 1;
  }
}
