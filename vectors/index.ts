// jca-ts/conformance: runs test vectors against any provider.
export type { VectorCase, VectorSet } from './case.js';
export { vectorFile } from './files.js';
export { recordedVectors } from './recorded.js';
export {
  type CaseResult,
  type ConformanceOptions,
  type ConformanceReport,
  runConformance,
  type Tally,
} from './runner.js';
