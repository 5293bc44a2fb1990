import { spawn } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { KeyPairGenerator, KeyStore, SecretKeySpec, X509CertificateBuilder } from 'jca-ts';
import { afterAll, afterEach, beforeAll, beforeEach, expect, test } from 'vitest';
import { launchChromium } from '../../../scripts/chromium.js';
import { keytool, openssl, ROOT, scratchFolder } from '../../support/tools.js';

const FIXTURES = join(ROOT, 'test/fixtures/keystore');
const MARKUP = '<img src=x onerror=alert(1)>';
const DAY = 86_400_000;
const folder = scratchFolder();
const mixed = join(folder, 'mixed.jceks');
const running = {};

/** A store with something of each kind to find, and a key with a password of its own. */
function writeMixedStore() {
  const pairOf = (algorithm, size) => {
    const generator = KeyPairGenerator.getInstance(algorithm);
    generator.initialize(size);
    return generator.generateKeyPair();
  };
  const certify = (name, pair, days, algorithm) =>
    new X509CertificateBuilder()
      .setSubject(name)
      .setPublicKey(pair.getPublic())
      .setValidity(new Date(Date.now() - 400 * DAY), new Date(Date.now() + days * DAY))
      .sign(pair.getPrivate(), { algorithm });
  const [old, own] = [pairOf('RSA', 1024), pairOf('EC', 256)];
  const store = KeyStore.getInstance('JCEKS');
  store.load(null);
  store.setKeyEntry('old', old.getPrivate(), 'changeit', [certify('CN=old', old, -1, 'SHA1withRSA')]);
  store.setKeyEntry('own', own.getPrivate(), 'its own', [certify('CN=own', own, 10)]);
  store.setKeyEntry('secret', new SecretKeySpec(new Uint8Array(24).fill(7), 'DESede'), 'changeit');
  store.setCertificateEntry(`${MARKUP}\u202e`, certify(`CN="${MARKUP}"`, own, 400));
  writeFileSync(mixed, store.store('changeit'));
}

beforeAll(async () => {
  // In a process group of its own, since npm does not pass every signal on to the server.
  running.server = spawn('npm', ['run', 'viewer'], {
    cwd: ROOT,
    env: { ...process.env, PORT: '0' },
    stdio: ['ignore', 'pipe', 'inherit'],
    detached: true,
  });
  writeMixedStore();
  for await (const line of createInterface(running.server.stdout)) {
    running.url = /http:\/\/127\.0\.0\.1:\d+\//.exec(line)?.[0];
    if (running.url) break;
  }
  expect(running.url).toBeDefined();
  running.browser = await launchChromium();
});

afterAll(async () => {
  if (running.url) process.kill(-running.server.pid);
  await running.browser?.close();
});

beforeEach(async () => {
  const page = await running.browser.newPage();
  Object.assign(running, { page, requests: [], faults: [] });
  page.setDefaultTimeout(120_000);
  page.context().on('requestfinished', (request) => running.requests.push(`${request.method()} ${request.url()}`));
  page.on('pageerror', (error) => running.faults.push(error.message));
  page.on('dialog', (dialog) => running.faults.push(dialog.message()));
  await page.goto(running.url);
});

afterEach(async () => {
  const { page, requests, faults, url } = running;
  await page.close();
  const own = ['', 'style.css', 'page.js', 'worker.js'].map((name) => `GET ${url}${name}`);
  expect(requests).toEqual(expect.arrayContaining(own.slice(0, 3)));
  expect([requests.filter((request) => !own.includes(request)), faults]).toEqual([[], []]);
});

const choose = (file) => running.page.getByLabel('Choose a keystore').setInputFiles(file);
const alert = () => running.page.getByRole('alert').filter({ hasText: /./ }).innerText();
const entry = (alias) => running.page.locator('.entry', { has: running.page.getByText(alias, { exact: true }) });
const badges = (alias) => entry(alias).locator('summary .badge').allTextContents();

async function typePassword(password) {
  await running.page.locator('#password').fill(password);
  await running.page.keyboard.press('Enter');
}

async function aliases() {
  await running.page.locator('#store').waitFor();
  return (await running.page.locator('summary strong').allTextContents()).sort();
}

async function download(format, password) {
  const { page } = running;
  await page.getByLabel('Password for the download').fill(password);
  const [file] = await Promise.all([page.waitForEvent('download'), page.getByText(`Download ${format}`).click()]);
  const path = join(folder, file.suggestedFilename());
  await file.saveAs(path);
  return path;
}

test("Java's three formats open, and a chain shows OpenSSL's fingerprints", async () => {
  for (const [name, expected] of [
    ['jdk.jks', ['client', 'root']],
    ['jdk.jceks', ['client', 'password', 'root']],
    ['jdk.p12', ['client', 'password', 'root']],
  ]) {
    await choose(join(FIXTURES, name));
    await typePassword('wrong');
    expect(await alert()).toMatch(/password/);
    await typePassword('changeit');
    expect(await aliases()).toEqual(expected);
  }
  expect(await badges('client')).toEqual([]);
  await entry('client').locator('summary').press('Enter');
  await entry('client').locator('.chain').waitFor();
  expect(await entry('client').locator('h3').allTextContents()).toEqual(['CN=client', 'CN=issuer', 'CN=root']);
  const fingerprint = openssl(['x509', '-in', join(FIXTURES, 'issuer.pem'), '-noout', '-fingerprint', '-sha256']);
  expect(await entry('client').textContent()).toContain(fingerprint.stdout.trim().split('=')[1]);

  const pem = await download('PEM', '');
  expect(await running.page.locator('#outcome').textContent()).toMatch(/“password” was left out. PEM cannot hold/);
  const key = readFileSync(join(FIXTURES, 'client-key.pem'), 'utf8');
  expect(openssl(['pkey', '-in', pem]).stdout).toBe(key);
  const encrypted = await download('PEM', 'a new one');
  expect(readFileSync(encrypted, 'utf8')).not.toContain('BEGIN PRIVATE KEY');
  expect(openssl(['pkey', '-in', encrypted, '-passin', 'pass:a new one']).stdout).toBe(key);
});

test('expiry and weak algorithms are flagged, names stay text, and a key with its own password comes along', async () => {
  const { page } = running;
  await choose(mixed);
  await typePassword('changeit');
  expect(await aliases()).toEqual([`${MARKUP}\\u202e`, 'old', 'own', 'secret']);
  expect(await badges('old')).toEqual(['Expired', 'Weak key', 'Weak signature']);
  expect(await badges('own')).toEqual(['Locked', 'Expires soon']);
  expect(await badges('secret')).toEqual(['Weak key']);
  expect(await page.locator('#findings').textContent()).toContain('Weak protection');
  await entry(`${MARKUP}\\u202e`).locator('summary').click();
  expect(await page.locator('h3').textContent()).toBe(`CN="${MARKUP}"`);
  expect(await page.locator('img').count()).toBe(0);

  await download('PKCS#12', 'a new one');
  expect(await page.locator('#outcome').textContent()).toContain('“own” was left out. Its key is locked.');
  await entry('own').locator('summary').click();
  for (const password of ['wrong', 'its own']) {
    await page.getByLabel('Key password').fill(password);
    await page.keyboard.press('Enter');
    if (password === 'wrong') expect(await alert()).toBe('That password does not open this key.');
  }
  await page.getByLabel('Key password').waitFor({ state: 'detached' });
  const file = await download('PKCS#12', 'a new one');
  expect(await page.locator('#outcome').textContent()).toBe('Downloaded mixed.p12.');
  const { stdout } = keytool(['-list', '-keystore', file, '-storepass', 'a new one']);
  expect(stdout).toMatch(/contains 4 entries.*old, .*PrivateKeyEntry.*own, .*PrivateKeyEntry.*secret, .*SecretKey/s);
  const keys = openssl(['pkcs12', '-in', file, '-passin', 'pass:a new one', '-nocerts', '-noenc']).stdout;
  expect(keys.match(/BEGIN PRIVATE KEY/g)).toHaveLength(2);
});

test('a dropped PEM file needs no password, a wrong file is named, and a JKS file shows without its password', async () => {
  const { page } = running;
  const dataTransfer = await page.evaluateHandle(
    (text) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([text], 'dropped.pem'));
      return transfer;
    },
    readFileSync(join(FIXTURES, 'root.pem'), 'utf8'),
  );
  await page.dispatchEvent('body', 'drop', { dataTransfer });
  expect(await page.locator('h3').textContent()).toBe('CN=root');

  await choose({ name: 'a.p12', mimeType: 'text/plain', buffer: Buffer.from('no keystore') });
  expect(await alert()).toMatch(/Unrecognized keystore format/);
  expect(await page.locator('.entry').count()).toBe(0);

  await choose(join(FIXTURES, 'jdk.jks'));
  await page.getByText('Look without it').click();
  expect([await aliases(), await badges('client')]).toEqual([['client', 'root'], ['Locked']]);
  expect(await page.locator('#findings').textContent()).toContain('tampering would not show');
});

test('while a slow file opens, the page answers and takes another file', async () => {
  const { page } = running;
  const slow = join(folder, 'slow.p12');
  const flags = '-nokeys -certpbe NONE -iter 2000000 -passout pass:changeit'.split(' ');
  openssl(['pkcs12', '-export', '-in', join(FIXTURES, 'root.pem'), '-out', slow, ...flags]);
  await choose(slow);
  await page.locator('#password').fill('changeit');
  // Work on the page's own thread would end before this timer could run.
  const status = await page.evaluate(async () => {
    document.getElementById('ask').requestSubmit();
    await new Promise((resolve) => setTimeout(resolve, 20));
    return document.querySelector('#ask .status').textContent;
  });
  expect(status).toBe('Opening…');
  await choose(join(FIXTURES, 'jdk.jks'));
  await typePassword('changeit');
  expect(await aliases()).toEqual(['client', 'root']);
});

test('the content security policy stops the page and its worker from sending anything, even to their own server', async () => {
  const { page, url } = running;
  const [worker] = await Promise.all([page.waitForEvent('worker'), choose(join(FIXTURES, 'root.pem'))]);
  await aliases();
  const send = (target) =>
    new Promise((resolve) => {
      addEventListener('securitypolicyviolation', (event) => resolve(event.effectiveDirective));
      fetch(target, { method: 'POST', body: 'data' }).then(() => resolve('sent'), String);
    });
  for (const scope of [page, worker]) expect(await scope.evaluate(send, url)).toBe('connect-src');
  const posting = () =>
    new Promise((resolve) => {
      addEventListener('securitypolicyviolation', (event) => resolve(event.effectiveDirective));
      document.getElementById('ask').submit();
    });
  expect(await page.evaluate(posting)).toBe('form-action');
  await expect(page.evaluate(() => document.body.insertAdjacentHTML('beforeend', '<b>'))).rejects.toThrow(/Trusted/);
});
