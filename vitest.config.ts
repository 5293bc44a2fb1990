import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import { BaseSequencer, type TestSpecification } from 'vitest/node';
import { shakeableAsn1 } from './scripts/build/shakeable-asn1.js';

const root: string = fileURLToPath(new URL('.', import.meta.url));

/** Vitest starts the largest files first, but these are short and slow, and would leave the other cores idle at the end. */
class SlowFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const isSlow = ({ moduleId }: TestSpecification): number =>
      +/\/(recorded|reproducible|live-jdk)\.test/.test(moduleId);
    return (await super.sort(files)).sort((a, b) => isSlow(b) - isSlow(a));
  }
}

export default defineConfig({
  resolve: {
    alias: [
      { find: /^jca-ts$/, replacement: `${root}index.ts` },
      { find: /^jca-ts\/core$/, replacement: `${root}src/index.ts` },
      { find: /^jca-ts\/conformance$/, replacement: `${root}vectors/index.ts` },
      { find: /^jca-ts\/(keystore|providers\/.+)$/, replacement: `${root}$1/index.ts` },
    ],
  },
  test: {
    // Loading the library once a worker keeps the run short, so a test restores whatever it changes in the registry.
    isolate: false,
    maxWorkers: Math.min(4, availableParallelism()),
    sequence: { sequencer: SlowFirst },
    setupFiles: ['test/support/setup.ts'],
    testTimeout: 120_000,
    hookTimeout: 300_000,
    projects: [
      { extends: true, test: { name: 'unit', include: ['test/**/*.test.ts'], exclude: ['test/interop/**'] } },
      // The ASN.1 tests again, on pkijs and asn1js as the build cuts them down for browsers and the command.
      {
        extends: true,
        plugins: [shakeableAsn1],
        test: {
          name: 'shaken',
          include: ['test/{certs,keystore}/**/*.test.ts', 'test/common/asn1.test.ts', 'test/public-key/keys.test.ts'],
          setupFiles: ['test/support/shaken.ts'],
          server: { deps: { inline: [/pkijs|asn1js|@peculiar/] } },
        },
      },
      { extends: true, test: { name: 'interop', include: ['test/interop/**/*.test.ts'], testTimeout: 600_000 } },
    ],
  },
});
