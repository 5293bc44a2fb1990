// The built package in Chromium, through each bundler with no configuration and no polyfill.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Browser } from 'playwright-core';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { launchChromium } from '../../../scripts/chromium.js';
import { ROOT, run } from '../../support/tools.js';
import { expectPassed, makeProject, STORES } from './project.js';

const cwd = makeProject({
  'index.html': '<!doctype html><link rel="icon" href="data:,"><script type="module" src="/main.js"></script>',
  'main.js': "import { runSuite } from './suite.js'; globalThis.runSuite = runSuite;",
  'worker.js':
    "import { runSuite } from './suite.js'; onmessage = async ({ data }) => postMessage(await runSuite(data).catch(String));",
  'import.js': `import { MessageDigest } from 'jca-ts'; globalThis.hash = () => MessageDigest.getInstance('SHA-256').digest();`,
});
const tool = (name, args) => run(join(ROOT, 'node_modules/.bin', name), args, { cwd, env: { PATH: process.env.PATH } });

let browser: Browser;
beforeAll(async () => {
  browser = await launchChromium();
  const entries = ['main.js', 'worker.js', 'import.js'];
  expect(tool('esbuild', [...entries, '--bundle', '--minify', '--outdir=esbuild', '--log-level=warning']).stderr).toBe(
    '',
  );
});
afterAll(() => browser?.close());

/** Opens a page whose every request is answered here. localhost is a secure context, which crypto.subtle needs. */
async function open(folder, html, headers = {}) {
  const context = await browser.newContext();
  const noise = [];
  context.on('console', (message) => noise.push(message.text()));
  context.on('weberror', (error) => noise.push(String(error.error())));
  await context.route('**/*', (route) => {
    const { pathname } = new URL(route.request().url());
    if (pathname === '/') return route.fulfill({ contentType: 'text/html', body: html, headers });
    return route.fulfill({ path: join(cwd, folder, pathname), headers });
  });
  const page = await context.newPage();
  await page.goto('http://localhost');
  return { page, noise };
}

const pageOf = (script) => `<!doctype html><script type="module" src="/${script}"></script>`;

test('the manifest is whole', () => expect(STORES).toHaveLength(65));

test('bundled by Vite, on the main thread', async () => {
  const { stdout, stderr } = tool('vite', ['build']);
  expect(stdout + stderr).not.toMatch(/externalized|node:/);
  expect(readdirSync(join(cwd, 'dist/assets'))).toHaveLength(1);
  const { page, noise } = await open('dist', readFileSync(join(cwd, 'dist/index.html'), 'utf8'));
  expectPassed(await page.evaluate((stores) => runSuite(stores), STORES), ['Wasm']);
  expect(noise).toEqual([]);
});

test('bundled by esbuild, in a worker', async () => {
  const { page, noise } = await open('esbuild', '');
  const inWorker = (stores) =>
    new Promise((resolve, reject) => {
      const worker = new Worker('/worker.js');
      worker.onmessage = ({ data }) => (typeof data === 'string' ? reject(new Error(data)) : resolve(data));
      worker.onerror = ({ message }) => reject(new Error(message));
      worker.postMessage(stores);
    });
  expectPassed(await page.evaluate(inWorker, STORES), ['Wasm']);
  expect(noise).toEqual([]);
});

test('under a content security policy that forbids WebAssembly', async () => {
  const policy = { 'content-security-policy': "default-src 'none'; script-src 'self'" };
  const { page, noise } = await open('esbuild', pageOf('main.js'), policy);
  expectPassed(await page.evaluate((stores) => runSuite(stores), STORES), []);
  expect(noise).toEqual([]);
});

test('importing touches no WebAssembly, and the first digest does', async () => {
  const spy = `<script>
    globalThis.touched = 0;
    globalThis.WebAssembly = new Proxy(WebAssembly, { get: (target, name) => (touched++, target[name]) });
  </script>`;
  const { page } = await open('esbuild', spy + pageOf('import.js'));
  const [before, , after] = await page.evaluate(() => [touched, hash(), touched]);
  expect(before).toBe(0);
  expect(after).toBeGreaterThan(0);
});
