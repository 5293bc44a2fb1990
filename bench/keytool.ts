// Times the built jca-keytool against the JDK's keytool, in alternating runs. It needs `npm run build` and GNU time.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

interface Sample {
  readonly milliseconds: number;
  readonly mebibytes: number;
}

const RUNS: number = Number(process.argv[2] ?? 15);
const TARGET = { ratio: 0.4, mebibytes: 80 } as const;

// Options for either runtime would be timed too. NODE_EXTRA_CA_CERTS alone can double the start of an empty script.
const env: NodeJS.ProcessEnv = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(NODE_|_?JAVA_.*OPTIONS$|JDK_JAVA_OPTIONS$)/.test(name)),
);

function measure(command: readonly string[]): Sample {
  const start = performance.now();
  const { error, status, stderr } = spawnSync('time', ['-f', '%M', ...command], { env, encoding: 'utf8' });
  const milliseconds = performance.now() - start;
  if (error || status !== 0) throw new Error(`${command.join(' ')} failed: ${error?.message ?? stderr}`);
  return { milliseconds, mebibytes: Number(stderr.trim().split('\n').at(-1)) / 1024 };
}

function summarise(samples: readonly Sample[]): Sample {
  const times = samples.map(({ milliseconds }) => milliseconds).sort((a, b) => a - b);
  return { milliseconds: times[times.length >> 1], mebibytes: Math.max(...samples.map(({ mebibytes }) => mebibytes)) };
}

const folder: string = mkdtempSync(join(tmpdir(), 'jca-ts-'));
try {
  const store = ['-keystore', join(folder, 'one.p12'), '-storepass', 'changeit'];
  measure(['keytool', '-genkeypair', '-keyalg', 'RSA', '-dname', 'CN=bench', ...store]);
  const ours = [
    process.execPath,
    fileURLToPath(new URL('../dist/bin/jca-keytool.cjs', import.meta.url)),
    '-list',
    ...store,
  ];
  const programs = Object.entries({
    'jca-keytool -list': ours,
    'keytool -list': ['keytool', '-list', ...store],
    'jca-keytool -list, with no code cache': ['env', 'NODE_DISABLE_COMPILE_CACHE=1', ...ours],
    'Node with an empty script': [process.execPath, '-e', ''],
  });
  const rounds = Array.from({ length: RUNS }, () => programs.map(([, command]) => measure(command)));
  const results = programs.map((_, i) => summarise(rounds.map((round) => round[i])));
  const ratioOf = ({ milliseconds }: Sample): number => milliseconds / results[1].milliseconds;

  console.log(`| One RSA key in PKCS#12 | Median of ${RUNS} | Ratio to keytool | Peak memory |\n|---|---|---|---|`);
  for (const [i, result] of results.entries()) {
    const cells = [
      `${result.milliseconds.toFixed(0)} ms`,
      ratioOf(result).toFixed(2),
      `${result.mebibytes.toFixed(0)} MiB`,
    ];
    console.log(`| ${programs[i][0]} | ${cells.join(' | ')} |`);
  }
  const met = ratioOf(results[0]) <= TARGET.ratio && results[0].mebibytes <= TARGET.mebibytes;
  console.log(`\nTarget: a ratio of at most ${TARGET.ratio}, in ${TARGET.mebibytes} MiB. ${met ? 'Met.' : 'Missed.'}`);
  process.exitCode = met ? 0 : 1;
} finally {
  rmSync(folder, { recursive: true, force: true });
}
