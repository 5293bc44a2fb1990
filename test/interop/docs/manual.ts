// The manual's pages, and the fenced samples in them.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../support/tools.js';

export const PAGES = [
  'README.md',
  ...readdirSync(join(ROOT, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

export const textOf = (path) => readFileSync(join(ROOT, path), 'utf8');

/** Every fenced block of a text, whatever its fence, indentation or language. */
export function samplesIn(page, text) {
  const blocks = [...text.matchAll(/^([ >]*)(`{3,}|~{3,})([^`\n]*)\n(.*?)^\1\2/gms)];
  return blocks.map(({ 1: indent, 3: language, 4: code, index }) => {
    const name = `${page}:${text.slice(0, index).split('\n').length}`;
    const id = `Sample_${name}`.replace(/\W/g, '_');
    return { page, name, id, language: language.trim(), code: code.replace(new RegExp(`^${indent}`, 'gm'), '') };
  });
}

export const SAMPLES = PAGES.flatMap((page) => samplesIn(page, textOf(page)));
