// Prints the size of the built package in a browser bundle, and fails if one is over its budget.
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';

const withProvider = (folder: string, name: string): string =>
  `export * from 'jca-ts/core'; export { ${name} } from 'jca-ts/providers/${folder}';`;

/** A title, a module, and its budget in bytes after gzip, if it has one. */
const BUNDLES: readonly (readonly [string, string, number?])[] = [
  ['`jca-ts/core`', "export * from 'jca-ts/core';", 20_000],
  ['`jca-ts/core` and `WebCrypto`', withProvider('webcrypto', 'WebCryptoProvider')],
  ['`jca-ts/core` and `Noble`', withProvider('noble', 'NobleProvider')],
  ['`jca-ts`, all of it', "export * from 'jca-ts';", 250_000],
];

const kilobytes = (bytes: number): string => `${(bytes / 1000).toFixed(1)} KB`;

console.log('| Bundle | Minified | Gzipped | Budget |\n| --- | --: | --: | --: |');
for (const [title, contents, budget] of BUNDLES) {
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
