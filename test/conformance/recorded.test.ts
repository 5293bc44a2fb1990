import { recordedVectors, runConformance } from 'jca-ts/conformance';
import { expect, test } from 'vitest';
import { DEFAULT_PROVIDERS, ORDERS, useProviders } from '../support/providers.js';

// The first two orders reach every row of Node and Wasm, and the third the rest, so no provider goes untested.
test.each(ORDERS)("JDK 17's recorded answers, $order", async ({ providers }) => {
  useProviders(providers);
  const problems = [];
  const report = await runConformance({
    sets: [recordedVectors()],
    onResult: (result) => result.outcome === 'passed' || problems.push(result),
  });
  expect(problems).toEqual([]);
  expect(report.passed).toBeGreaterThan(264);
});

test('each provider alone gives the recorded answer or declines', async () => {
  // Making keys and groups is slow, and the orders above cover it.
  const filter = (algorithm) => !/^(KeyPair|AlgorithmParameter)Generator/.test(algorithm);
  const report = await runConformance({ sets: [recordedVectors()], providers: DEFAULT_PROVIDERS, filter });
  expect(report.failures).toEqual([]);
  expect(report.ok).toBe(true);
});
