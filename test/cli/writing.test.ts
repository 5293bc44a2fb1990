import { once } from 'node:events';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { PassThrough } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { beforeEach, describe, expect, onTestFinished, test } from 'vitest';
import { bundleCommand, startCommand } from './command.js';
import { attemptJca, FIXTURES, failure, inEmptyFolder, jca, open } from './harness.js';

inEmptyFolder();
const command = bundleCommand();
const original = fs.readFileSync(join(FIXTURES, 'store.p12'));
beforeEach(() => fs.writeFileSync('a.p12', original));

const add = (alias, file = 'a.p12') => `-genseckey -keyalg AES -alias ${alias} @${file}`;
const leftovers = () => fs.readdirSync('.').filter((name) => name.endsWith('.tmp'));
const modeOf = (path) => fs.statSync(path).mode & 0o7777;

/** Node's flags for a process in which `body` runs in place of a function of node:fs. */
function replacing(name, body) {
  const source = `import fs from 'node:fs'; import { syncBuiltinESMExports } from 'node:module';
    const real = { ...fs }; fs.${name} = (...args) => { ${body} }; syncBuiltinESMExports();`;
  return ['--import', `data:text/javascript,${encodeURIComponent(source)}`];
}

test('a store keeps its link, mode and owner', async () => {
  fs.chmodSync('a.p12', 0o640);
  // Only root can give a file away.
  if (process.getuid() === 0) fs.chownSync('a.p12', 1234, 4321);
  const { uid, gid } = fs.statSync('a.p12');
  fs.mkdirSync('links');
  fs.symlinkSync('../a.p12', 'links/store');
  await jca(add('new', 'links/store'));
  expect(fs.readlinkSync('links/store')).toBe('../a.p12');
  expect(fs.statSync('a.p12')).toMatchObject({ uid, gid, mode: 0o100640 });
  expect(open('a.p12').containsAlias('new')).toBe(true);
});

test('a new file is private if it holds keys, also behind a dangling link', async () => {
  fs.symlinkSync('b.p12', 'link');
  await jca(add('new', 'link'));
  await jca('-exportcert @a.p12 -alias root -file root.der');
  await jca('-importcert @trust.p12 -file root.der -noprompt');
  fs.writeFileSync('plain', '');
  expect(['b.p12', 'root.der', 'trust.p12'].map(modeOf)).toEqual([0o600, modeOf('plain'), modeOf('plain')]);
});

test('a file that is no keystore is not overwritten', async () => {
  fs.writeFileSync('notes', 'my notes');
  fs.writeFileSync('empty', '');
  expect(await failure(add('new', 'notes'))).toContain('IOException');
  expect(await failure(add('new', 'empty'))).toContain('Keystore file exists, but is empty: empty');
  expect(await failure(add('new', 'absent/a.p12'))).toContain('absent/a.p12 (No such file or directory)');
  expect(fs.readFileSync('notes', 'utf8')).toBe('my notes');
});

describe('concurrent writers', () => {
  test('eight processes that create one store lose no entry', async () => {
    const aliases = [...'abcdefgh'];
    const results = await Promise.all(aliases.map((alias) => startCommand(command, add(alias, 'b.p12')).ended));
    for (const { status, stderr } of results) expect(status, stderr).toBe(0);
    expect(open('b.p12').aliases().sort()).toEqual(aliases);
    expect(leftovers()).toEqual([]);
  });

  /** Runs `second` while `first`, which has read the store, waits at a prompt. */
  async function overtake(first, second) {
    const stdin = new PassThrough();
    const waiting = attemptJca(first.replace(/@(\S+)/, '-keystore $1'), { stdin });
    await jca(second);
    const written = fs.readFileSync('a.p12');
    stdin.end('changeit\n');
    return { ...(await waiting), untouched: written.equals(fs.readFileSync('a.p12')) };
  }

  test('the second to want an alias fails, and the first key stays', async () => {
    const stderr = expect.stringContaining('Another process changed alias <new>');
    expect(await overtake(add('NEW'), add('new'))).toMatchObject({ status: 1, untouched: true, stderr });
  });

  test('a new store password also covers a key that was added meanwhile', async () => {
    expect(await overtake('-storepasswd @a.p12 -new another', add('new'))).toMatchObject({ status: 0 });
    expect(open('a.p12', 'another').getKey('new', 'another').getEncoded().length).toBe(32);
  });

  test('a writer with the old password does not undo a new one', async () => {
    expect(await overtake(add('new'), '-storepasswd @a.p12 -new another')).toMatchObject({
      status: 1,
      untouched: true,
    });
  });
});

describe('a writer that fails', () => {
  test('with a full disk leaves the store as it was', async () => {
    const full = "throw Object.assign(new Error(), { syscall: 'fsync', code: 'ENOSPC', errno: -28 })";
    const { status, stderr } = await startCommand(command, add('new'), replacing('fsyncSync', full)).ended;
    expect([status, leftovers(), fs.readFileSync('a.p12')]).toEqual([1, [], original]);
    expect(stderr).toContain('a.p12 (No space left on device)');
  });

  test('holds up the next while it lives, and not once it is killed halfway through writing', async () => {
    const stall =
      'real.writeSync(args[0], args[1], 0, 100); real.writeSync(1, "x"); Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);';
    const { child, ended } = startCommand(command, add('killed'), replacing('writeFileSync', stall));
    onTestFinished(() => void child.kill('SIGKILL'));
    await once(child.stdout, 'data');
    expect(leftovers().map(modeOf)).toEqual([modeOf('a.p12')]);
    const next = jca(add('next'));
    expect(await Promise.race([next, sleep(400, 'waiting')])).toBe('waiting');
    expect(fs.readFileSync('a.p12')).toEqual(original);

    child.kill('SIGKILL');
    expect((await ended).status).toBe('SIGKILL');
    await next;
    expect(open('a.p12').aliases().sort()).toEqual(['next', 'root', 'secret', 'server', 'trusted']);
    expect(leftovers()).toEqual([]);
  });

  test('on another machine is passed over once its claim is old', async () => {
    const claim = '.a.p12.jca-00000000-1-1-abcdef.tmp';
    fs.writeFileSync(claim, '');
    const next = jca(add('next'));
    expect(await Promise.race([next, sleep(300, 'waiting')])).toBe('waiting');
    fs.utimesSync(claim, new Date(0), new Date(0));
    await next;
    expect(leftovers()).toEqual([]);
  });
});

test.each([
  ['base64', (base64) => base64, /^MII\S+\n$/],
  ['armour', (base64) => `-----BEGIN PKCS12-----\n${base64}\n-----END PKCS12-----\n`, /^-----BEGIN PKCS12-----\nMII/],
])('a store in %s stays so when it is changed', async (_, wrap, form) => {
  fs.writeFileSync('secret', wrap(original.toString('base64')));
  await jca('-changealias -alias secret -destalias renamed @secret');
  expect(fs.readFileSync('secret', 'utf8')).toMatch(form);
  expect(open('secret').isKeyEntry('renamed')).toBe(true);
});
