// Runs the manual's code against the built package. A Java block runs just before the next TypeScript block, in its folder.
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { transformSync } from 'esbuild';
import { beforeAll, expect, test } from 'vitest';
import { attempt, java, ROOT, run, scratchFolder } from '../../support/tools.js';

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
const pages = [
  'README.md',
  ...readdirSync(join(ROOT, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const textOf = (page) => readFileSync(join(ROOT, page), 'utf8');

const samples = pages.flatMap((page) => {
  const blocks = [...textOf(page).matchAll(/^```(ts|java)\n(.*?)^```/gms)];
  return blocks.flatMap(({ 1: language, 2: code, index }, i) => {
    const line = textOf(page).slice(0, index).split('\n').length;
    const id = `Sample_${page}_${line}`.replace(/\W/g, '_');
    return language === 'ts'
      ? [{ name: `${page}:${line}`, id, code, java: blocks[i - 1]?.[1] === 'java' && blocks[i - 1][2] }]
      : [];
  });
});

beforeAll(() => {
  mkdirSync(join(scratch, 'node_modules'));
  symlinkSync(ROOT, join(scratch, 'node_modules/jca-ts'));
  const sources = [];
  for (const { id, code, java } of samples) {
    writeFileSync(join(scratch, `${id}.mts`), code);
    if (!java) continue;
    const imports = `${JAVA_IMPORTS.map((name) => `import ${name}.*;`).join('')}import static java.nio.charset.StandardCharsets.UTF_8;`;
    writeFileSync(
      join(scratch, `${id}.java`),
      `${imports}\nclass ${id} { public static void main(String[] args) throws Exception {\n${java}} }`,
    );
    sources.push(`${id}.java`);
  }
  run('javac', ['-cp', CLASS_PATH(scratch), ...sources], { cwd: scratch });
});

test('every sample passes the strict type checker', () => {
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
  const files = samples.map(({ id }) => `${id}.mts`);
  const { stdout, status } = attempt(join(ROOT, 'node_modules/.bin/tsc'), [...options, ...files], { cwd: scratch });
  expect({ stdout, status }).toEqual({ stdout: '', status: 0 });
});

test.each(samples)('$name runs', (sample) => {
  const cwd = join(scratch, sample.id);
  mkdirSync(cwd);
  if (sample.java) java(['-cp', CLASS_PATH(scratch), sample.id], { cwd });
  writeFileSync(`${cwd}.mjs`, transformSync(sample.code, { loader: 'ts' }).code);
  const { stderr, status } = attempt(process.execPath, [`${cwd}.mjs`], { cwd });
  expect({ stderr, status }).toEqual({ stderr: '', status: 0 });
});

test.each(pages)('the links in %s lead somewhere', (page) => {
  const anchors = (file) =>
    [...textOf(file).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const broken = [...textOf(page).matchAll(/]\((?!https?:)([^)#\s]*)(?:#([^)]*))?\)/g)].filter(([, path, anchor]) => {
    const file = path ? join(dirname(page), path) : page;
    return !existsSync(join(ROOT, file)) || (anchor && !anchors(file).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});

test("the README's table lists every page", () => {
  expect(pages.slice(1).filter((page) => !textOf('README.md').includes(`(${page})`))).toEqual([]);
});
