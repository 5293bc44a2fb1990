import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { KeyStore } from 'jca-ts';
import { afterAll, expect, test, vi } from 'vitest';
import { bundleCommand } from '../../cli/command.js';
import { attempt, run, scratchFolder } from '../../support/tools.js';

const command = `'${process.execPath}' '${bundleCommand()}'`;
const folder = scratchFolder();

// A tmux server of the test's own, on a socket in its folder.
const SERVER = ['-u', '-f', '/dev/null', '-S', join(folder, 'tmux')];
const tmux = (...args) => run('tmux', [...SERVER, ...args]).stdout;
afterAll(() => void attempt('tmux', [...SERVER, 'kill-server']));

/** Runs the command in a terminal, and presses the keys of each step once its prompt is the last thing shown. */
async function converse(name, line, steps) {
  const script = `trap : INT; ${command} ${line}; echo "status $?"; stty -a | grep -o ' -*echo '; echo end; sleep 60`;
  tmux('new-session', '-d', '-s', name, '-x', '200', '-y', '60', '-c', folder, 'sh', '-c', script);
  const screen = () => tmux('capture-pane', '-p', '-t', name).trimEnd();
  for (const [prompt, ...keys] of [...steps, ['end']]) {
    await vi.waitFor(() => expect(screen().slice(-prompt.length), screen()).toBe(prompt), { timeout: 30_000 });
    if (keys.length) tmux('send-keys', '-t', name, ...keys);
  }
  expect(screen()).toMatch(/^ echo$/m);
  return screen();
}

test('passwords are hidden and can be corrected, and other answers show', async () => {
  const screen = await converse('make', '-genkeypair -keyalg EC -keystore a.p12', [
    ['Enter keystore password:', 'wrong', 'C-u', 'sécreté', 'BSpace', '-pw', 'Enter'],
    ['Re-enter new password:', 'sécret-pw', 'Enter'],
    ['last name?\n  [Unknown]:', 'Visible', 'Enter'],
    ...['unit', 'organization', 'Locality', 'Province', 'this unit'].map((word) => [`${word}?\n  [Unknown]:`, 'Enter']),
    ['[no]:', 'yes', 'Enter'],
  ]);
  expect(screen).toMatch(/\[Unknown\]: {2}Visible\n.*status 0/s);
  expect(screen).not.toMatch(/cret|wrong/);
  const store = KeyStore.open(readFileSync(join(folder, 'a.p12')), 'sécret-pw');
  expect(`${store.getCertificate('mykey').getSubjectX500Principal()}`).toMatch(/^CN=Visible, /);
});

test.each([
  ['C-c', 'status 130'],
  ['C-d', 'status 1\n'],
])('%s at a password ends the command, and echo is back on', async (key, status) => {
  const steps = [['Enter keystore password:', key]];
  expect(await converse(key, '-genseckey -keyalg AES -keystore b.p12', steps)).toContain(status);
});
