// Writers of one file take turns through their temporary files. A writer creates its own, uniquely named, and then
// lists the folder: it has the turn if it sees no other live one, and otherwise withdraws and tries again. Of two
// that overlap, at least one sees the other. The rename that publishes the content also ends the turn, and a writer
// whose claim was cleared away as dead has nothing left to rename, so it can overwrite nobody.
import { createHash, randomBytes } from 'node:crypto';
import { closeSync, openSync, readdirSync, readFileSync, readlinkSync, rmSync, statSync } from 'node:fs';
import { hostname } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { IOException } from '../../../src/exceptions.js';
import { systemCode } from '../errors.js';

/** A temporary file beside its target, open for writing. */
export interface Claim {
  readonly path: string;
  readonly descriptor: number;
}

/** A process on another machine or in another container cannot be asked, so its claim lapses with age. */
const FOREIGN_CLAIM_MILLISECONDS = 20_000;
const PATIENCE_MILLISECONDS = 60_000;

function orElse<Result>(attempt: () => Result, fallback: Result): Result {
  try {
    return attempt();
  } catch {
    return fallback;
  }
}

/** Names the set of processes that this one can see. */
function processSpace(): string {
  const namespace = orElse(() => readlinkSync('/proc/self/ns/pid'), '');
  return createHash('sha256').update(`${hostname()} ${namespace}`).digest('hex').slice(0, 8);
}

/** A process's state and start time where the system tells them (proc_pid_stat(5), fields 3 and 22). */
function processStatus(pid: number): { state: string; started: string } | undefined {
  const fields = orElse(() => readFileSync(`/proc/${pid}/stat`, 'latin1').split(') ').at(-1)?.split(' '), undefined);
  return fields && { state: fields[0], started: fields[19] };
}

function isRunning(pid: number, started: string): boolean {
  try {
    process.kill(pid, 0);
  } catch (error) {
    if (systemCode(error) !== 'EPERM') return false;
  }
  // A killed process may linger unreaped, and its number may have gone to another.
  const status = processStatus(pid);
  return !status || (status.state !== 'Z' && status.started === started);
}

/** The live claims in a folder other than `own`. Dead ones are removed. */
function rivals(own: string, prefix: string, space: string): string[] {
  const folder = dirname(own);
  return readdirSync(folder).filter((name) => {
    const match = name.startsWith(prefix) && /^(\w{8})-(\d+)-(\d*)-\w+\.tmp$/.exec(name.slice(prefix.length));
    if (!match || name === basename(own)) return false;
    const path = join(folder, name);
    // Both times come from the file system, whose clock may not be this machine's.
    const age = (): number => statSync(own).mtimeMs - (statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0);
    const live = match[1] === space ? isRunning(Number(match[2]), match[3]) : age() < FOREIGN_CLAIM_MILLISECONDS;
    if (!live) orElse(() => rmSync(path), undefined);
    return live;
  });
}

/** Closes a claim, and removes its file unless it has been renamed. */
export function release({ path, descriptor }: Claim): void {
  closeSync(descriptor);
  rmSync(path, { force: true });
}

/** Waits for the turn to replace `target`. The claim's file is created with `mode`, less the umask. */
export async function claim(target: string, mode: number): Promise<Claim> {
  const prefix = `.${[...basename(target)].slice(0, 40).join('')}.jca-`;
  const space = processSpace();
  const owner = `${space}-${process.pid}-${processStatus(process.pid)?.started ?? ''}`;
  const deadline = Date.now() + PATIENCE_MILLISECONDS;
  for (;;) {
    const path = join(dirname(target), `${prefix}${owner}-${randomBytes(6).toString('hex')}.tmp`);
    const own = { path, descriptor: openSync(path, 'wx', mode) };
    let others: string[] | undefined;
    try {
      others = rivals(path, prefix, space);
      if (others.length === 0) return own;
    } finally {
      if (others?.length !== 0) release(own);
    }
    if (Date.now() > deadline) {
      throw new IOException(
        `Another process is still writing ${target}. If it is stuck, end it or delete ${others[0]}.`,
      );
    }
    await sleep(10 + 50 * Math.random());
  }
}
