import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { getSystemErrorMap } from 'node:util';
import { concatBytes } from '../../../src/bytes.js';
import { IOException } from '../../../src/exceptions.js';
import { checkLimit } from '../../../src/limits.js';
import { CommandError, systemCode } from '../errors.js';

/** Words a system error as `path (Reason)`, as Java does. Any other error is returned as it is. */
export function fileError(path: string, error: unknown, cure = ''): unknown {
  if (!systemCode(error)) return error;
  const reason = getSystemErrorMap().get((error as NodeJS.ErrnoException).errno ?? 0)?.[1] ?? `${systemCode(error)}`;
  return new IOException(`${path} (${reason[0].toUpperCase()}${reason.slice(1)})${cure}`, error);
}

/** A file's bytes within the size limit, or undefined if it does not exist. Pipes and devices are read too. */
export function readFileIfPresent(path: string): Uint8Array | undefined {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, 'r');
    const check = (size: number): void => checkLimit('fileSize', size, `The size in bytes of ${path}`, IOException);
    const expected = fstatSync(descriptor).size;
    check(expected);
    const chunks: Uint8Array[] = [];
    const buffer = new Uint8Array(Math.max(expected, 2 ** 16));
    for (let size = 0, count = readSync(descriptor, buffer); count > 0; count = readSync(descriptor, buffer)) {
      size += count;
      check(size);
      chunks.push(buffer.slice(0, count));
    }
    return concatBytes(chunks);
  } catch (error) {
    if (systemCode(error) === 'ENOENT') return undefined;
    throw fileError(path, error);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/** A file's bytes within the size limit. */
export function readFile(path: string): Uint8Array {
  const bytes = readFileIfPresent(path);
  if (!bytes) throw new IOException(`${path} (No such file or directory)`);
  return bytes;
}

/** Text in UTF-8, or in UTF-16 as Windows tools write it. A guess at any other encoding could change a password. */
export function unicodeText(bytes: Uint8Array): string | undefined {
  const [first, second] = bytes;
  const encoding = first === 0xff || second === 0 ? 'utf-16le' : first === 0xfe || first === 0 ? 'utf-16be' : 'utf-8';
  try {
    const text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
    return text.includes('\0') ? undefined : text;
  } catch {
    return undefined;
  }
}

/** A file's text, as `decode` finds it. */
export function readTextFile(path: string, what: string, decode: typeof unicodeText = unicodeText): string {
  const bytes = readFileIfPresent(path);
  if (!bytes) throw new CommandError(`Cannot find file: ${path}`);
  const text = decode(bytes);
  if (text !== undefined) return text;
  throw new CommandError(`The ${what} ${path} is not UTF-8 or UTF-16 text. Save it as UTF-8.`);
}
