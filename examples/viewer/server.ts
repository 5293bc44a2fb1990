// Bundles the page and serves its four files on loopback. The server takes no upload and reads no path from a request.
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

/** The page may load its own script and style, and nothing else: no request, no form post, no markup from a string. */
const POLICY: string = [
  "default-src 'none'",
  "script-src 'self' 'wasm-unsafe-eval'",
  "style-src 'self'",
  'img-src data:',
  "form-action 'none'",
  "base-uri 'none'",
  "frame-ancestors 'none'",
  "require-trusted-types-for 'script'",
  'trusted-types worker',
].join('; ');

const here = (name: string): string => fileURLToPath(new URL(name, import.meta.url));

async function bundle(): Promise<Map<string, [type: string, body: Uint8Array]>> {
  const { outputFiles } = await build({
    entryPoints: [here('page.ts'), here('worker.ts')],
    // In a project that depends on jca-ts, the package's "browser" condition does this.
    alias: { 'jca-ts': here('../../index.browser.ts') },
    bundle: true,
    format: 'esm',
    outdir: here('.'),
    write: false,
  });
  const files = new Map<string, [string, Uint8Array]>([
    ['/', ['text/html', readFileSync(here('index.html'))]],
    ['/style.css', ['text/css', readFileSync(here('style.css'))]],
  ]);
  for (const { path, contents } of outputFiles) files.set(`/${basename(path)}`, ['text/javascript', contents]);
  return files;
}

/** Starts the server. Port 0 means any free one. */
export async function serveViewer(port: number): Promise<{ url: string; close(): void }> {
  const files = await bundle();
  const server = createServer((request, response) => {
    const file = request.method === 'GET' ? files.get(request.url ?? '') : undefined;
    // A worker takes its policy from its own response, so every response carries it.
    response.writeHead(file ? 200 : 404, {
      'Content-Type': `${file?.[0] ?? 'text/plain'}; charset=utf-8`,
      'Content-Security-Policy': POLICY,
      'X-Content-Type-Options': 'nosniff',
    });
    response.end(file?.[1] ?? 'Not found');
  });
  await once(server.listen(port, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`,
    close: () => server.close().closeAllConnections(),
  };
}
