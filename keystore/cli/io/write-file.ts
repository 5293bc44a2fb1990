import * as fs from 'node:fs';
import { basename, dirname, isAbsolute, join, resolve, sep } from 'node:path';
import { IOException } from '../../../src/exceptions.js';
import { systemCode } from '../errors.js';
import { type Claim, claim, release } from './claim.js';
import { fileError } from './read-file.js';

/** A file to write. */
export interface FileContent {
  readonly path: string;
  /** A new file that holds keys is for its owner alone. */
  readonly holdsKeys: boolean;
  /** Runs while no other writer can change the file. */
  content(): Uint8Array | string;
}

const CURES: Readonly<Record<string, string>> = {
  open: '. The new content goes to a temporary file first, so the folder must exist and be writable.',
  fchown: '. The file would lose its owner or group. Run the command as its owner.',
  rename: '. The file cannot be replaced safely. If it is mounted alone in a container, mount its folder instead.',
};

/** Where a path leads, even through links to a file that does not exist yet. */
export function followLinks(path: string): string {
  try {
    return fs.realpathSync.native(path);
  } catch (error) {
    if (systemCode(error) !== 'ENOENT' || dirname(path) === path) throw fileError(path, error);
  }
  const folder = followLinks(dirname(path));
  if (!fs.lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return join(folder, basename(path));
  const link = fs.readlinkSync(path);
  return followLinks(isAbsolute(link) ? link : `${folder}${sep}${link}`);
}

/** True for a pipe, a device or a name for an open descriptor, which must be written to and not replaced. */
function isStream(path: string): boolean {
  if (/^\/(dev\/(std(out|err)$|fd\/)|proc\/self\/fd\/)/.test(resolve(path))) return true;
  return fs.statSync(path, { throwIfNoEntry: false })?.isFile() === false;
}

function fill({ descriptor }: Claim, target: string, file: FileContent): void {
  const content = file.content();
  const old = fs.statSync(target, { throwIfNoEntry: false });
  if (old) {
    fs.accessSync(target, fs.constants.W_OK);
    const fresh = fs.fstatSync(descriptor);
    if (fresh.uid !== old.uid || fresh.gid !== old.gid) fs.fchownSync(descriptor, old.uid, old.gid);
    if (fresh.mode !== old.mode) fs.fchmodSync(descriptor, old.mode & 0o7777);
  }
  fs.writeFileSync(descriptor, content);
  fs.fsyncSync(descriptor);
}

function syncFolder(folder: string): void {
  let descriptor: number | undefined;
  try {
    descriptor = fs.openSync(folder, 'r');
    fs.fsyncSync(descriptor);
  } catch {
    // Windows and some network file systems cannot sync a folder. The file is already in place.
  } finally {
    if (descriptor !== undefined) fs.closeSync(descriptor);
  }
}

/** Replaces files whole, keeping their links, mode and owner. None is touched until all are safely on disk. */
export async function writeFiles(files: readonly FileContent[]): Promise<void> {
  const claims: Claim[] = [];
  const commits: { path: string; commit(): void }[] = [];
  let current = '';
  try {
    for (const file of files) {
      const { path } = file;
      current = path;
      if (isStream(path)) {
        commits.unshift({ path, commit: () => fs.appendFileSync(path, file.content()) });
        continue;
      }
      const target = followLinks(path);
      if (files.some((other) => other !== file && !isStream(other.path) && followLinks(other.path) === target)) {
        throw new IOException(`${path} is named for two outputs. Give each a file of its own.`);
      }
      const own = await claim(target, file.holdsKeys || fs.existsSync(target) ? 0o600 : 0o666);
      claims.push(own);
      fill(own, target, file);
      const commit = (): void => {
        fs.renameSync(own.path, target);
        syncFolder(dirname(target));
      };
      commits.push({ path, commit });
    }
    for (const { path, commit } of commits) {
      current = path;
      commit();
    }
  } catch (error) {
    const { syscall = '', code } = error as NodeJS.ErrnoException;
    throw fileError(current, error, code === 'EISDIR' ? '' : CURES[syscall]);
  } finally {
    claims.forEach(release);
  }
}
