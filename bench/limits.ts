// Measures how soon input past each limit is refused, and how the work below the limits grows with the input.
// Run it with node --max-old-space-size=512 --expose-gc --import tsx.
import { GROWTH, type Job } from './limits/growth.js';
import { REFUSALS } from './limits/refusals.js';

const ROUNDS = 5;
const TARGET = { refusal: 1000, growth: 15 } as const;

const collect = globalThis.gc;
if (!collect) throw new Error('Start Node with --expose-gc.');

/** Processor time of all threads, so that a busy machine matters less. */
function milliseconds(job: Job): number {
  collect?.();
  const start = process.cpuUsage();
  job();
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1000;
}

function bytesInUse(): number {
  // The second pass frees the buffers that the first found dead.
  for (let pass = 0; pass < 2; pass++) collect?.();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

/** The median time of a job and the memory that its result holds, each averaged over `times` runs. */
function cost(job: Job, times: number): { time: number; memory: number } {
  const batch = (): unknown[] => Array.from({ length: times }, job);
  const rounds = Array.from({ length: ROUNDS }, () => milliseconds(batch)).sort((a, b) => a - b);
  const before = bytesInUse();
  const held = batch();
  return { memory: (bytesInUse() - before) / held.length / 2 ** 20, time: rounds[ROUNDS >> 1] / times };
}

let met = true;
console.log('| Limit | Input | Refused in |\n|---|---|---|');
for (const [limit, input, make] of REFUSALS) {
  const job = make();
  let outcome = 'it was accepted';
  const time = milliseconds(() => {
    try {
      job();
    } catch (error) {
      outcome = `${error}`;
    }
  });
  if (!outcome.includes(`setLimits({ ${limit} })`)) throw new Error(`${input} did not meet ${limit}: ${outcome}`);
  console.log(`| \`${limit}\` | ${input} | ${time.toFixed(0)} ms |`);
  met &&= time < TARGET.refusal;
}

console.log(
  '\n| Work | Usual size | Time | Memory | Time at ten times | Memory at ten times |\n|---|---|---|---|---|---|',
);
for (const [work, size, unit, make] of GROWTH) {
  // The large one goes first, so that the usual one is not slowed by code that is yet to be optimised.
  const [large, usual] = [cost(make(10 * size), 1), cost(make(size), 10)];
  const growth = [large.time / usual.time, large.memory / usual.memory];
  const cells = [
    `${usual.time.toFixed(1)} ms`,
    `${usual.memory.toFixed(2)} MiB`,
    ...growth.map((each) => `× ${each.toFixed(1)}`),
  ];
  console.log(`| ${work} | ${size.toLocaleString('en')} ${unit} | ${cells.join(' | ')} |`);
  met &&= Math.max(...growth) <= TARGET.growth;
}
console.log(
  `\nTarget: each refusal within ${TARGET.refusal} ms, and growth of at most ${TARGET.growth}. ${met ? 'Met.' : 'Missed.'}`,
);
process.exitCode = met ? 0 : 1;
