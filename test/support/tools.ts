import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll } from 'vitest';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

/** Outside test data, which only the interop tests may read. */
export const SHARED_DATA = join(ROOT, '../shared/data');

/** Flags that halve a short JVM run. Prefix each with -J for keytool. */
const QUICK_JVM = ['-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC', '-Duser.language=en', '-Dfile.encoding=UTF-8'];

/** Runs a program to its end. A missing program throws, so that an interop test fails rather than skips. */
export function attempt(command, args, options = {}) {
  const result = spawnSync(command, args, { maxBuffer: 2 ** 30, ...options });
  if (result.error) throw result.error;
  return {
    status: result.status,
    bytes: new Uint8Array(result.stdout),
    stdout: `${result.stdout}`,
    stderr: `${result.stderr}`,
  };
}

/** As `attempt`, and the program must succeed. */
export function run(command, args, options = {}) {
  const result = attempt(command, args, options);
  if (result.status !== 0)
    throw new Error(`${command} ${args.join(' ')} exited ${result.status}\n${result.stdout}${result.stderr}`);
  return result;
}

const KEYTOOL_FLAGS = QUICK_JVM.map((flag) => `-J${flag}`);
export const keytool = (args, options) => run('keytool', [...KEYTOOL_FLAGS, ...args], options);
export const java = (args, options) => run('java', [...QUICK_JVM, ...args], options);
export const openssl = (args, options) => run('openssl', args, options);

/** A new folder, removed when the calling file or suite ends. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'jca-ts-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
