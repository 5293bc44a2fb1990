// Writes api-report.txt from the built declarations: each entry point's exports, and every type that they reach.
// With --check, fails if the committed report differs, so that no change to the public API goes unseen.
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { type Declaration, exportsOf, resolve } from './api/declarations.js';

const REPORT = 'api-report.txt';

const targets: [string, string | { types: string }][] = Object.entries(
  JSON.parse(readFileSync('package.json', 'utf8')).exports,
);
const entries: [name: string, file: string][] = targets
  .flatMap(([name, target]): [string, string][] => {
    if (typeof target !== 'object' || !target?.types) return [];
    const folders = name.includes('*') ? readdirSync('providers').sort() : [''];
    return folders.map((folder) => [`jca-ts${name.slice(1)}`.replace('*', folder), target.types.replace('*', folder)]);
  })
  .filter(([, file]) => existsSync(file));

if (entries.length === 0) throw new Error('There are no declarations in dist/. Run npm run build first.');

const reached = new Set<string>();
function reach({ file, text }: Declaration): void {
  if (reached.has(text)) return;
  reached.add(text);
  for (const name of new Set(text.match(/\b[A-Z]\w+|(?<=typeof )\w+/g))) resolve(file, name).forEach(reach);
}

const lists: string[] = entries.map(([name, file]) => {
  const names = [...new Set(exportsOf(file))].sort();
  for (const each of names) resolve(file, each).forEach(reach);
  return `== ${name}\n${names.join('\n')}`;
});
const byName = (text: string): string => text.replace(/^(abstract )?\w+ /, '');
const declarations: string[] = [...reached].sort((a, b) => (byName(a) < byName(b) ? -1 : 1));
const report: string = `${[...lists, '== Declarations', ...declarations].join('\n\n')}\n`;

if (!process.argv.includes('--check')) writeFileSync(REPORT, report);
else if (readFileSync(REPORT, 'utf8') !== report) {
  console.error(`The public API differs from ${REPORT}. Run npm run api, and check that the diff breaks no program.`);
  process.exitCode = 1;
}
