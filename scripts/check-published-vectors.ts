// Runs a folder of published vectors on each default provider, one process a core. It fails on a wrong answer, on a file
// that no suite reads, and on any case that the portable providers leave unserved for a reason that is not listed here.
import { fork } from 'node:child_process';
import { availableParallelism } from 'node:os';
import { Security } from 'jca-ts';
import { type CaseResult, runConformance, type VectorSet } from 'jca-ts/conformance';
import { setsAt } from '../vectors/cli/inputs.js';

/** What docs/conformance.md lists as unsupported, matched against a case's algorithm and message. */
const UNSUPPORTED: Readonly<Record<string, RegExp>> = {
  SM3: /^SM3 /,
  CFB1: /^\w+\/CFB1\//,
  'binary curves': /Binary curves/,
  'GCM tags below 96 bits': /GCM tag below/,
  'RC2 keys below 40 bits': /^RC2.*below 40 bits/,
  'DSA signing with a weak digest': /DSA digest that is weaker/,
  'PBKDF2 over CMAC': /^PBKDF2WithBlowfishCMAC /,
};
const OPTIONAL_PROVIDERS: readonly string[] = ['Node', 'Wasm', 'WebCrypto'];

interface Outcome {
  readonly counts: Record<string, number>;
  readonly problems: string[];
}

async function runSet(set: VectorSet): Promise<Outcome> {
  const providers = Security.getProviders().filter((provider) =>
    provider.getServices().some((each) => !each.isAsyncOnly()),
  );
  const { counts, problems }: Outcome = { counts: {}, problems: [] };
  const count = (name: string): void => {
    counts[name] = (counts[name] ?? 0) + 1;
  };
  const results: CaseResult[] = [];
  const onResult = (result: CaseResult): void => {
    const where = `${result.algorithm} (${result.set}, ${result.id})`;
    if (result.outcome === 'failed') problems.push(`${result.provider} failed ${where}: ${result.message}`);
    if (result.outcome === 'passed') count(`passed on ${result.provider}`);
    if (results.push(result) < providers.length) return;

    const portable = results.splice(0).filter(({ provider }) => !OPTIONAL_PROVIDERS.includes(provider));
    count('cases');
    if (portable.some(({ outcome }) => outcome !== 'unsupported')) return;
    const reason = Object.keys(UNSUPPORTED).find((name) =>
      portable.some(({ algorithm, message }) => UNSUPPORTED[name].test(`${algorithm} ${message}`)),
    );
    if (reason) count(`unsupported: ${reason}`);
    else problems.push(`No portable provider serves ${where}.`);
  };
  await runConformance({ sets: [set], providers, onResult });
  return { counts, problems };
}

const total: Outcome = { counts: {}, problems: [] };
const sets: VectorSet[] = setsAt(process.argv[2], (file) => total.problems.push(`No suite reads ${file}.`));

if (process.send) process.on('message', async (index: number) => process.send?.(await runSet(sets[index])));
else {
  let next = 0;
  const work = (resolve: () => void): void => {
    const worker = fork(process.argv[1], process.argv.slice(2));
    const deal = (): unknown => (next < sets.length ? worker.send(next++) : worker.disconnect());
    worker.on('message', ({ counts, problems }: Outcome) => {
      for (const [name, number] of Object.entries(counts)) total.counts[name] = (total.counts[name] ?? 0) + number;
      total.problems.push(...problems);
      deal();
    });
    worker.on('exit', (status) => {
      if (status !== 0) total.problems.push(`A worker ended with status ${status}.`);
      resolve();
    });
    deal();
  };
  await Promise.all(Array.from({ length: Math.min(4, availableParallelism()) }, () => new Promise<void>(work)));

  for (const problem of total.problems.slice(0, 50)) console.error(problem);
  for (const name of Object.keys(total.counts).sort()) console.log(`${name}: ${total.counts[name]}`);
  console.log(`${sets.length} files, ${total.problems.length} problems`);
  process.exitCode = total.problems.length || !total.counts.cases ? 1 : 0;
}
