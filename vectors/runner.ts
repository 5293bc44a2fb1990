import type { Provider } from '../src/registry/provider.js';
import type { VectorSet } from './case.js';
import { isUnsupported } from './verdicts.js';

/** How one case went on one provider. */
export interface CaseResult {
  readonly provider: string;
  readonly algorithm: string;
  readonly set: string;
  readonly id: string;
  readonly outcome: 'passed' | 'failed' | 'unsupported';
  /** Why it failed or is unsupported. */
  readonly message?: string;
}

/** Numbers of cases. */
export interface Tally {
  passed: number;
  failed: number;
  unsupported: number;
}

/** The outcome of a run. It is plain data, and is what `jca-conformance --json` prints. */
export interface ConformanceReport extends Tally {
  /** True if some case passed and none failed. */
  ok: boolean;
  /** One row for each provider and algorithm. */
  results: (Tally & { provider: string; algorithm: string })[];
  failures: CaseResult[];
}

/** What to run, and on what. */
export interface ConformanceOptions {
  readonly sets: Iterable<VectorSet>;
  /** Each is tested alone, and need not be installed. Without any, the installed ones serve together, as `installed`. */
  readonly providers?: readonly Provider[];
  /** Runs only the algorithms for which it is true. */
  readonly filter?: (algorithm: string) => boolean;
  /** Called after each case, for progress. */
  readonly onResult?: (result: CaseResult) => void;
}

const SLICE_MILLISECONDS = 200;

/** Runs vectors against providers. A set that cannot be read rejects the promise. */
export async function runConformance({
  sets,
  providers,
  filter,
  onResult,
}: ConformanceOptions): Promise<ConformanceReport> {
  const report: ConformanceReport = { ok: false, passed: 0, failed: 0, unsupported: 0, results: [], failures: [] };
  const rows = new Map<string, ConformanceReport['results'][number]>();
  let sliceStart = Date.now();

  for (const set of sets) {
    for (const vector of set.cases()) {
      if (filter && !filter(vector.algorithm)) continue;
      for (const target of providers ?? [undefined]) {
        const names = { provider: target?.getName() ?? 'installed', algorithm: vector.algorithm };
        let verdict: Pick<CaseResult, 'outcome' | 'message'> = { outcome: 'passed' };
        try {
          await vector.check(target);
        } catch (error) {
          const message =
            error instanceof Error
              ? `${error.name === 'Error' ? '' : `${error.name}: `}${error.message}`
              : String(error);
          verdict = { outcome: isUnsupported(error) ? 'unsupported' : 'failed', message };
        }
        const result: CaseResult = { ...names, set: set.name, id: vector.id, ...verdict };
        const key = `${names.provider}\n${names.algorithm}`;
        const row = rows.get(key) ?? { ...names, passed: 0, failed: 0, unsupported: 0 };
        rows.set(key, row);
        row[result.outcome]++;
        report[result.outcome]++;
        if (result.outcome === 'failed') report.failures.push(result);
        onResult?.(result);
      }
      if (Date.now() - sliceStart > SLICE_MILLISECONDS) {
        await new Promise((resolve) => setTimeout(resolve, 0));
        sliceStart = Date.now();
      }
    }
  }
  report.results = [...rows].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, row]) => row);
  report.ok = report.passed > 0 && report.failed === 0;
  return report;
}
