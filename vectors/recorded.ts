import type { VectorSet } from './case.js';
import archive from './recorded/jdk17.json' with { type: 'json' };
import { unpack } from './script/archive.js';
import { scriptCases } from './script/replay.js';

/** The vectors that ship with the package: every service of JDK 17, as that JDK answered. */
export function recordedVectors(): VectorSet {
  return { name: 'recorded from JDK 17', cases: () => scriptCases(unpack(archive)) };
}
