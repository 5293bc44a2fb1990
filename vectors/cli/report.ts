import { escapeControls } from '../../src/messages.js';
import type { ConformanceReport, Tally } from '../runner.js';

const MOST_FAILURES = 40;

/** The counts as one line. */
export function summary({ passed, failed, unsupported }: Tally): string {
  return `${passed} passed, ${failed} failed, ${unsupported} unsupported`;
}

/** The report as text. Unless `all`, an algorithm that a provider lacks altogether is only counted. */
export function formatReport(report: ConformanceReport, all: boolean): string {
  const shown = report.results.filter((row) => all || row.passed + row.failed > 0);
  const cells = [
    ['Provider', 'Algorithm', 'Passed', 'Failed', 'Unsupported'],
    ...shown.map((row) =>
      [row.provider, row.algorithm, row.passed, row.failed, row.unsupported].map((cell) =>
        escapeControls(String(cell)),
      ),
    ),
  ];
  const widths = cells[0].map((_, column) => Math.max(...cells.map((row) => row[column].length)));
  const lines = cells.map((row) =>
    row.map((cell, i) => (i < 2 ? cell.padEnd(widths[i]) : cell.padStart(widths[i]))).join('  '),
  );

  const hidden = report.results.length - shown.length;
  if (hidden) lines.push(`(${hidden} more rows have only unsupported cases; --all shows them.)`);
  for (const { provider, algorithm, set, id, message } of report.failures.slice(0, MOST_FAILURES)) {
    lines.push(
      '',
      escapeControls(`FAILED ${provider} ${algorithm} (${set}, ${id})`),
      `  ${escapeControls(message ?? '')}`,
    );
  }
  if (report.failed > MOST_FAILURES)
    lines.push('', `(${report.failed - MOST_FAILURES} more failures; --json lists them all.)`);
  lines.push('', report.passed + report.failed ? summary(report) : `Nothing ran: ${summary(report)}`);
  return `${lines.join('\n')}\n`;
}
