/** One job, done by us and by peers. Each function does the whole job, set-up and copies included. */
export interface Workload {
  readonly name: string;
  /** Bytes in one call, or 0 for a job that is counted in calls. */
  readonly size: number;
  readonly ours: () => unknown;
  readonly peers: Readonly<Record<string, () => unknown>>;
  /** The least ratio to the fastest peer. */
  readonly target?: number;
  /** The only runtime on which the target holds, if not Node 20. */
  readonly targetRuntime?: string;
  /** True if the outputs cannot be compared: they are random, or laid out differently. */
  readonly unlike?: boolean;
  /** True if the functions return promises. */
  readonly async?: boolean;
}

/** Calls a second, for us and for the fastest peer. */
export interface Measurement extends Pick<Workload, 'name' | 'size' | 'target' | 'targetRuntime'> {
  readonly ours: number;
  readonly peer: string;
  readonly theirs: number;
}

const WARM_UP_MILLISECONDS = 200;
const ROUND_MILLISECONDS = 30;
const ROUNDS = 15;

async function rate(job: () => unknown, calls: number, awaited = false): Promise<number> {
  const start = performance.now();
  if (awaited) for (let i = 0; i < calls; i++) await job();
  else for (let i = 0; i < calls; i++) job();
  return (1000 * calls) / Math.max(performance.now() - start, 0.01);
}

/** Warms a job up, and returns how many calls fill a round. */
async function calibrate(job: () => unknown, awaited?: boolean): Promise<number> {
  let calls = 1;
  for (const end = performance.now() + WARM_UP_MILLISECONDS; performance.now() < end; ) {
    calls = Math.min(4 * calls, Math.ceil(((await rate(job, calls, awaited)) * ROUND_MILLISECONDS) / 1000));
  }
  return calls;
}

const median = (values: number[]): number => values.sort((a, b) => a - b)[values.length >> 1];

/** Times the contenders in turn, round after round, so that drift in the machine touches all alike. */
async function measure(workload: Workload): Promise<Measurement> {
  const { name, size, target, targetRuntime } = workload;
  const names = Object.keys(workload.peers);
  const jobs = [workload.ours, ...Object.values(workload.peers)];
  const outputs = new Set<string>();
  const calls: number[] = [];
  for (const job of jobs) {
    outputs.add(new Uint8Array((await job()) as Uint8Array).join());
    calls.push(await calibrate(job, workload.async));
  }
  if (!workload.unlike && outputs.size > 1)
    throw new Error(`${name}: a peer gives other bytes, so it does another job.`);

  const rates: number[][] = jobs.map(() => []);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [i, job] of jobs.entries()) {
      // An untimed lead-in, so that nobody pays to collect the garbage of the contender before.
      await rate(job, calls[i], workload.async);
      rates[i].push(await rate(job, calls[i], workload.async));
    }
  }
  const [ours, ...theirs] = rates.map(median);
  const fastest = Math.max(...theirs);
  return { name, size, target, targetRuntime, ours, peer: names[theirs.indexOf(fastest)], theirs: fastest };
}

/** Measures the workloads whose names match. */
export async function measureAll(workloads: readonly Workload[], pattern: string): Promise<Measurement[]> {
  const results: Measurement[] = [];
  for (const workload of workloads)
    if (new RegExp(pattern, 'i').test(workload.name)) results.push(await measure(workload));
  return results;
}

export const MIB: number = 2 ** 20;
export const SIZES: readonly number[] = [64, 16 * 1024, MIB];

/** Fixed bytes that look like data. */
export const sample = (length: number): Uint8Array<ArrayBuffer> =>
  new Uint8Array(length).map((_, i) => Math.imul(i + length, 0x9e3779b1) >>> 24);
