import { createHash } from 'node:crypto';
import { IOException, Provider, utf8 } from 'jca-ts';
import { recordedVectors, runConformance, vectorFile } from 'jca-ts/conformance';
import { expect, test } from 'vitest';

// FIPS 180-4's two short examples, in NIST's format.
const FILE = `# A comment\r\n[L = 32]\r\n\r\nLen = 0\r\nMsg = 00\r\nMD = e3b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855\r\n
Len = 24\nMsg = 616263\nMD = ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad`;

const sets = (text = FILE) => [vectorFile('SHA256ShortMsg.rsp', () => utf8(text))];
const plugin = (name, run) =>
  new Provider(name, '1', '', [
    { type: 'MessageDigest', algorithm: 'SHA-256', create: () => ({ digestLength: 32, run }) },
  ]);
const sha256 = (message) => new Uint8Array(createHash('sha256').update(message).digest());
const empty = new Provider('Empty', '1', '');

test('passed, failed and unsupported are counted by provider', async () => {
  const wrong = plugin('Wrong', (message) => sha256(message.subarray(0, 2)));
  const crashing = plugin('Crashing', () => undefined.length);
  const report = await runConformance({ sets: sets(), providers: [plugin('Right', sha256), wrong, crashing, empty] });
  expect(
    report.results.map(({ provider, passed, failed, unsupported }) => [provider, passed, failed, unsupported]),
  ).toEqual([
    ['Crashing', 0, 2, 0],
    ['Empty', 0, 0, 2],
    ['Right', 2, 0, 0],
    ['Wrong', 1, 1, 0],
  ]);
  expect(report.failures).toContainEqual(
    expect.objectContaining({ provider: 'Wrong', id: 'line 8', message: expect.stringMatching(/expected ba7816bf/) }),
  );
  expect(report.ok).toBe(false);
});

test('a provider with no services passes no recorded vector, and that is not ok', async () => {
  expect(await runConformance({ sets: [recordedVectors()], providers: [empty] })).toMatchObject({
    ok: false,
    passed: 0,
    failed: 0,
  });
});

test('the recorded vectors catch a wrong digest', async () => {
  const providers = [plugin('Wrong', (message) => sha256(message.subarray(1)))];
  const { failures } = await runConformance({ sets: [recordedVectors()], providers });
  expect(failures.map(({ algorithm }) => algorithm)).toEqual(['MessageDigest.SHA-256']);
});

test('a cipher that accepts a forged tag fails', async () => {
  const session = { authenticated: true, outputSize: () => 0, begin: () => ({ final: () => new Uint8Array(0) }) };
  const row = {
    type: 'Cipher',
    algorithm: 'AES/GCM/NoPadding',
    create: () => ({ blockSize: 16, init: () => session }),
  };
  const text = `[Taglen = 128]\n\nKey = ${'00'.repeat(16)}\nIV = 00\nCT =\nAAD =\nTag = ${'00'.repeat(16)}\nFAIL\n`;
  const report = await runConformance({
    sets: [vectorFile('gcmDecrypt128.rsp', () => utf8(text))],
    providers: [new Provider('Lax', '1', '', [row])],
  });
  expect(report.failures).toMatchObject([{ message: 'An invalid case was accepted.' }]);
});

test('a file with an unknown name is no set, and one with no vectors is an error', async () => {
  expect(vectorFile('notes.txt', () => utf8(FILE))).toBeNull();
  await expect(runConformance({ sets: sets('<html>Not found</html>') })).rejects.toThrow(IOException);
});
