import { parseArgs } from 'node:util';
import { escapeControls } from '../../src/messages.js';
import { recordedVectors } from '../recorded.js';
import { type CaseResult, runConformance, type Tally } from '../runner.js';
import { chooseProviders, setsAt } from './inputs.js';
import { formatReport, summary } from './report.js';

const USAGE = `Usage: jca-conformance [OPTION...] [FILE or FOLDER...]

Runs test vectors against providers. With no path, it runs the vectors recorded from JDK 17.

  --provider NAME    Test this installed provider. May be repeated. Default: each of them.
  --plugin PATH      Test the provider that this module exports by default. May be repeated.
  --plugin-arg TEXT  Pass this to the plugin's class or function.
  --algorithm TEXT   Run only algorithms whose name holds this text, in any case. May be repeated.
  --all              Also list the algorithms that a provider lacks.
  --json             Print the report as JSON.
  --quiet            Show no progress.
  --help             Show this text.

Exit status: 0 if some case passed and none failed, 1 if one failed or none ran, 2 for a wrong argument or file.
`;

const OPTIONS = {
  provider: { type: 'string', multiple: true },
  plugin: { type: 'string', multiple: true },
  'plugin-arg': { type: 'string' },
  algorithm: { type: 'string', multiple: true },
  all: { type: 'boolean' },
  json: { type: 'boolean' },
  quiet: { type: 'boolean' },
  help: { type: 'boolean', short: 'h' },
} as const;

const CLEAR_LINE = '\r\u001b[K';

/** Shows progress on stderr: one line that is redrawn on a terminal, and otherwise a new line every few seconds. */
function progress(): (result: CaseResult) => void {
  const tally: Tally = { passed: 0, failed: 0, unsupported: 0 };
  const { isTTY, columns } = process.stderr;
  let shownAt = 0;
  return ({ outcome, algorithm }) => {
    tally[outcome]++;
    if (Date.now() - shownAt < (isTTY ? 100 : 10_000)) return;
    shownAt = Date.now();
    const line = `${summary(tally)}; now ${escapeControls(algorithm)}`;
    process.stderr.write(isTTY ? CLEAR_LINE + line.slice(0, (columns || 80) - 1) : `${line}\n`);
  };
}

const warn = (text: string): void => void process.stderr.write(`jca-conformance: ${escapeControls(text)}\n`);

/** Runs the command, and returns its exit status. */
export async function main(args: string[]): Promise<number> {
  try {
    const { values, positionals } = parseArgs({ args, options: OPTIONS, allowPositionals: true });
    if (values.help) {
      process.stdout.write(USAGE);
      return 0;
    }
    const wanted = values.algorithm?.map((text) => text.toUpperCase());
    const skipped = (file: string): void => warn(`Skipped ${file}, which is not named like a known vector file.`);
    const report = await runConformance({
      providers: await chooseProviders(values.provider ?? [], values.plugin ?? [], values['plugin-arg']),
      sets: positionals.length ? positionals.flatMap((path) => setsAt(path, skipped)) : [recordedVectors()],
      filter: wanted && ((algorithm) => wanted.some((text) => algorithm.toUpperCase().includes(text))),
      onResult: values.quiet ? undefined : progress(),
    });
    if (process.stderr.isTTY && !values.quiet) process.stderr.write(CLEAR_LINE);
    process.stdout.write(
      values.json ? `${JSON.stringify(report, null, 2)}\n` : formatReport(report, values.all === true),
    );
    return report.ok ? 0 : 1;
  } catch (error) {
    warn(error instanceof Error ? error.message : String(error));
    return 2;
  }
}
