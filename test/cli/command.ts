import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { ROOT, scratchFolder } from '../support/tools.js';
import { words } from './harness.js';

/** Bundles the command for tests that need real processes, and gives its path. */
export function bundleCommand() {
  const outfile = join(scratchFolder(), 'jca-keytool.mjs');
  buildSync({
    entryPoints: [join(ROOT, 'bin/jca-keytool.ts')],
    outfile,
    bundle: true,
    format: 'esm',
    platform: 'node',
    mainFields: ['module', 'main'],
  });
  return outfile;
}

/** Starts the command. `ended` resolves to its exit status, or the signal that ended it, and what it said. */
export function startCommand(command, line, nodeFlags = []) {
  const child = spawn(process.execPath, [...nodeFlags, command, ...words(line)], { stdio: ['ignore', 'pipe', 'pipe'] });
  let stderr = '';
  child.stderr.on('data', (chunk) => {
    stderr += chunk;
  });
  const ended = new Promise((resolve) =>
    child.on('close', (status, signal) => resolve({ status: signal ?? status, stderr })),
  );
  return { child, ended };
}
