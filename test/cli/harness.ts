import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { KeyStore } from 'jca-ts';
import { afterEach, beforeEach, expect } from 'vitest';
import { runKeytool } from '../../keystore/cli/main.js';
import { ROOT } from '../support/tools.js';

export const FIXTURES = join(ROOT, 'test/fixtures/cli');

/** Splits a command line at spaces outside single quotes. `@FILE` is short for a keystore and its password. */
export function words(line) {
  if (Array.isArray(line)) return line;
  return [...line.matchAll(/'([^']*)'|\S+/g)].flatMap(([word, quoted]) =>
    word.startsWith('@') ? ['-keystore', word.slice(1), '-storepass', 'changeit'] : [quoted ?? word],
  );
}

/** Runs the command in this process. `tty` makes its output streams terminals. */
export async function attemptJca(line, { input = '', env = {}, tty = false, stdin } = {}) {
  const stream = (chunks) => ({ isTTY: tty, write: (data) => chunks.push(Buffer.from(data)) });
  const [out, err] = [[], []];
  const host = { env, stdin: stdin ?? Readable.from([Buffer.from(input)]), stdout: stream(out), stderr: stream(err) };
  const status = await runKeytool(words(line), host);
  const bytes = Buffer.concat(out);
  return { status, bytes, stdout: `${bytes}`, stderr: `${Buffer.concat(err)}` };
}

/** As `attemptJca`, and the command must succeed. */
export async function jca(line, options) {
  const result = await attemptJca(line, options);
  expect(result.status, result.stderr).toBe(0);
  return result;
}

/** The command must fail with status 1 and print no result. Gives what it said. */
export async function failure(line, options) {
  const { status, stdout, stderr } = await attemptJca(line, options);
  expect({ status, stdout }, stderr).toEqual({ status: 1, stdout: '' });
  expect(stderr).not.toMatch(/^\s+at /m);
  return stderr;
}

export const open = (path, password = 'changeit') => KeyStore.open(readFileSync(path), password);

/** Runs each test of the calling file in a new, empty working folder. */
export function inEmptyFolder() {
  const home = process.cwd();
  let folder: string;
  beforeEach(() => {
    folder = mkdtempSync(join(tmpdir(), 'jca-ts-'));
    process.chdir(folder);
  });
  afterEach(() => {
    process.chdir(home);
    rmSync(folder, { recursive: true, force: true });
  });
}
