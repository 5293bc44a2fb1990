// Checks the import rules of docs/architecture.md.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { breaches } from './imports/rules.js';

const paths: string[] = ['bin', 'src', 'providers', 'keystore', 'vectors']
  .filter((folder) => existsSync(folder))
  .flatMap((folder) => readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((name) => `${folder}/${name}`))
  .map((path) => path.replaceAll('\\', '/'))
  .filter((path) => path.endsWith('.ts'))
  .concat('index.ts', 'index.browser.ts');

const found: string[] = breaches(new Map(paths.map((path) => [path, readFileSync(path, 'utf8')])));
for (const breach of found) console.error(breach);
console.log(`Checked the imports of ${paths.length} files: ${found.length} breaches.`);
process.exitCode = found.length ? 1 : 0;
