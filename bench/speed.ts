// Usage: npm run bench -- [--only PATTERN] [node] [node24] [chromium]
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { type Measurement, MIB } from './speed/measure.js';
import { RUNTIMES } from './speed/runtimes.js';

function row(
  { name, size, ours, peer, theirs, target, targetRuntime = 'Node 20' }: Measurement,
  runtime: string,
): string {
  const figure = (calls: number): string =>
    size > 64 && !name.endsWith('signing')
      ? `${Math.round((calls * size) / 1e6)} MB/s`
      : `${Number(calls.toPrecision(3))}/s`;
  const input = size >= MIB ? `${size / MIB} MiB` : size >= 1024 ? `${size / 1024} KiB` : size ? `${size} B` : '';
  const ratio = ours / theirs;
  const verdict = target && runtime.startsWith(targetRuntime) ? `${target}${ratio < target ? ' MISSED' : ''}` : '';
  return `| ${[name, input, figure(ours), peer, figure(theirs), ratio.toFixed(2), verdict].join(' | ')} |`;
}

const { values, positionals } = parseArgs({
  options: { only: { type: 'string', default: '' } },
  allowPositionals: true,
});
for (const name of positionals.length ? positionals : Object.keys(RUNTIMES)) {
  if (!Object.hasOwn(RUNTIMES, name)) throw new Error(`The runtimes are ${Object.keys(RUNTIMES).join(', ')}.`);
  const { runtime, results } = await RUNTIMES[name](values.only);
  console.log(`\n${runtime} on ${cpus()[0].model}, ${process.arch}\n`);
  console.log('| Work | Input | jca-ts | Fastest peer | Its figure | Ratio | Target |\n|---|---|---|---|---|---|---|');
  for (const result of results) console.log(row(result, runtime));
}
