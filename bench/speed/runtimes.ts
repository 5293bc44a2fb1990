import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { buildSync } from 'esbuild';
import { launchChromium } from '../../scripts/chromium.js';
import type { Measurement } from './measure.js';

/** What one runtime measured. */
export interface Run {
  readonly runtime: string;
  readonly results: Measurement[];
}

function bundle(platform: 'node' | 'browser'): string {
  const outfile = `.cache/bench/${platform}.mjs`;
  const target =
    platform === 'node' ? { packages: 'external' as const } : { alias: { 'jca-ts': './index.browser.ts' } };
  buildSync({ entryPoints: [`bench/speed/${platform}.ts`], bundle: true, format: 'esm', platform, outfile, ...target });
  return outfile;
}

function onNode(executable: string, pattern: string): Run {
  const output = (...args: string[]): string =>
    execFileSync(executable, args, { encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] });
  return {
    runtime: `Node ${output('-p', 'process.versions.node').trim()}`,
    results: JSON.parse(output(bundle('node'), pattern)),
  };
}

async function onChromium(pattern: string): Promise<Run> {
  const script = readFileSync(bundle('browser'), 'utf8');
  const browser = await launchChromium();
  try {
    const page = await browser.newPage();
    // localhost is a secure context, which crypto.subtle needs. Both requests are answered here, with no server.
    await page.route('http://localhost/', (route) => route.fulfill({ contentType: 'text/html', body: '' }));
    await page.route('http://localhost/bench.js', (route) =>
      route.fulfill({ contentType: 'text/javascript', body: script }),
    );
    await page.goto('http://localhost/');
    const results: Measurement[] = await page.evaluate(
      `import('/bench.js').then((bench) => bench.run(${JSON.stringify(pattern)}))`,
    );
    return { runtime: `Chromium ${browser.version()}`, results };
  } finally {
    await browser.close();
  }
}

/** The runtimes by the names that the command takes. */
export const RUNTIMES: Readonly<Record<string, (pattern: string) => Run | Promise<Run>>> = {
  node: (pattern) => onNode(process.execPath, pattern),
  node24: (pattern) => {
    const name = `node-${process.platform}-${process.arch}@24`.replace('darwin-arm64', 'bin-darwin-arm64');
    return onNode(`${execFileSync('.ci/tool', [name], { encoding: 'utf8' }).trim()}/bin/node`, pattern);
  },
  chromium: onChromium,
};
