// Bundles a command with its dependencies into one file. Finding, reading and compiling modules is most of a short run.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { build } from 'rolldown';
import { shakeableAsn1 } from './shakeable-asn1.js';

function notice(folder: string): string {
  const { name, version } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const files = readdirSync(folder).filter((file) => /^(licen[cs]e|notice)/i.test(file));
  if (files.length === 0) throw new Error(`${name} has no licence file to ship beside its code.`);
  return [`${name} ${version}`, ...files.map((file) => readFileSync(join(folder, file), 'utf8').trim())].join('\n\n');
}

/** Writes the bundle, and beside it the licences of the packages that it embeds. */
export async function buildStandalone(input: string, file: string): Promise<void> {
  const { output } = await build({
    input,
    platform: 'node',
    write: false,
    resolve: { mainFields: ['module', 'main'] },
    plugins: [shakeableAsn1],
    output: {
      file,
      format: 'cjs',
      dynamicImportInCjs: false,
      codeSplitting: false,
      // Messages name classes, so those keep their names.
      minify: {
        mangle: { keepNames: { class: true, function: false } },
        compress: { keepNames: { class: true, function: false } },
      },
      postBanner: '// This file embeds other packages. Their licences are in THIRD-PARTY-LICENSES.txt.',
    },
  });
  // Text that is all ASCII needs no decoding, and half the memory.
  const escaped = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  writeFileSync(file, output[0].code.replace(/[\u0080-\uffff]/g, escaped));
  const packages = output[0].moduleIds.flatMap((id) => /^.*node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/.exec(id) ?? []);
  const notices = [...new Set(packages)].sort().map(notice);
  writeFileSync(join(dirname(file), 'THIRD-PARTY-LICENSES.txt'), `${notices.join(`\n\n${'-'.repeat(80)}\n\n`)}\n`);
}
