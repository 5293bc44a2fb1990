import { IOException } from '../../src/exceptions.js';
import { VectorRecord } from './record.js';

interface Group {
  tests: { tcId: number }[];
}

const fields = (object: object): [string, string][] =>
  Object.entries(object).flatMap(([name, value]) =>
    typeof value === 'object' ? [] : [[name.toLowerCase(), String(value)]],
  );

/** Reads NIST's ACVP JSON with inputs and answers together. Each test inherits its group's fields. */
export function* readAcvp(text: string): Generator<VectorRecord> {
  let groups: Group[];
  try {
    groups = [...JSON.parse(text).testGroups];
  } catch (cause) {
    throw new IOException('The file is not ACVP JSON with testGroups.', cause);
  }
  for (const group of groups) {
    const inherited = new Map(fields(group));
    for (const test of group.tests) yield new VectorRecord(`tcId ${test.tcId}`, '', fields(test), inherited);
  }
}
