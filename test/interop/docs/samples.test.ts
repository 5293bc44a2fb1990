// Runs the manual's samples in order, against the built package. A Java block runs just before the next TypeScript
// block, in its folder. A page's shell blocks share a folder, and all of its blocks share their SoftHSM tokens.
import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { transformSync } from 'esbuild';
import { beforeAll, expect, test } from 'vitest';
import { attempt, java, ROOT, run, scratchFolder } from '../../support/tools.js';
import { softHsmEnvironment } from '../pkcs11/softhsm.js';
import { PAGES, SAMPLES, samplesIn } from './manual.js';
import { PASSWORD, SETTINGS, shell } from './shell.js';

/** The languages of blocks that are not programs. */
const DATA = ['asn1', 'json', 'properties', 'text'];

const JAVA_IMPORTS = [
  'java.nio.file',
  'java.security',
  'java.security.spec',
  'java.util',
  'javax.crypto',
  'javax.crypto.spec',
];
const CLASS_PATH = (folder) => [folder, '/usr/share/java/jasypt.jar'].join(delimiter);

const scratch = scratchFolder();

const isProgram = (sample) => ['ts', 'js'].includes(sample?.language);

/** The samples that are run, each program with the Java block before it. */
const runnable = (samples) =>
  samples.flatMap((sample, i) => {
    const before = samples[i - 1];
    if (isProgram(sample))
      return { ...sample, java: before?.page === sample.page && before.language === 'java' && before };
    return sample.language === 'sh' ? sample : [];
  });

function neglected(samples) {
  const seen = new Set(runnable(samples).flatMap(({ name, java }) => [name, java?.name]));
  return samples.filter(({ name, language }) => !seen.has(name) && !DATA.includes(language)).map(({ name }) => name);
}

const samples = runnable(SAMPLES);
const places = new Map();

beforeAll(() => {
  mkdirSync(join(scratch, 'node_modules'));
  symlinkSync(ROOT, join(scratch, 'node_modules/jca-ts'));
  const sources = [];
  for (const { id, language, code, java } of samples) {
    if (language === 'ts') writeFileSync(join(scratch, `${id}.mts`), code);
    if (!java) continue;
    const imports = `${JAVA_IMPORTS.map((name) => `import ${name}.*;`).join('')}import static java.nio.charset.StandardCharsets.UTF_8;`;
    writeFileSync(
      join(scratch, `${id}.java`),
      `${imports}\nclass ${id} { public static void main(String[] args) throws Exception {\n${java.code}} }`,
    );
    sources.push(`${id}.java`);
  }
  run('javac', ['-cp', CLASS_PATH(scratch), ...sources], { cwd: scratch });
  for (const page of PAGES) {
    const cwd = join(scratch, page.replace(/\W/g, '_'));
    mkdirSync(cwd);
    const env = { ...process.env, ...softHsmEnvironment(cwd), STORE_PASSWORD: PASSWORD, TOKEN_PIN: PASSWORD };
    places.set(page, { cwd, env });
    SETTINGS[page]?.({ cwd, env });
  }
});

test('every block is run, or is labelled as data', () => {
  expect(neglected(SAMPLES)).toEqual([]);
  const text = '```bash\na\n```\n  ~~~\n  a\n  ~~~\n```java\na\n```\n```json\n1\n```\n```js\na\n```';
  expect(neglected(samplesIn('page', text))).toEqual(['page:1', 'page:4', 'page:7']);
});

test.each(['npm run absent', 'npm ci && npx absent', 'false && true\ntrue'])('the shell sample %j fails', (code) => {
  expect(shell(code, places.get('README.md')).status).toBe(1);
});

test('every TypeScript sample passes the strict type checker', () => {
  const options = [
    '--strict',
    '--noEmit',
    '--module',
    'nodenext',
    '--types',
    'node',
    '--typeRoots',
    join(ROOT, 'node_modules/@types'),
  ];
  const files = samples.filter(({ language }) => language === 'ts').map(({ id }) => `${id}.mts`);
  const { stdout, status } = attempt(join(ROOT, 'node_modules/.bin/tsc'), [...options, ...files], { cwd: scratch });
  expect({ stdout, status }).toEqual({ stdout: '', status: 0 });
});

test.each(samples)('$name runs', (sample) => {
  const place = places.get(sample.page);
  if (sample.language === 'sh') {
    const { status, stdout, stderr } = shell(sample.code, place);
    return expect(status, stdout + stderr).toBe(0);
  }
  const cwd = join(scratch, sample.id);
  mkdirSync(cwd);
  if (sample.java) java(['-cp', CLASS_PATH(scratch), sample.id], { cwd });
  writeFileSync(`${cwd}.mjs`, transformSync(sample.code, { loader: sample.language }).code);
  const { stderr, status } = attempt(process.execPath, [`${cwd}.mjs`], { ...place, cwd });
  expect({ stderr, status }).toEqual({ stderr: '', status: 0 });
});
