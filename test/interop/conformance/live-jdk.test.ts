// Fresh random cases against the running JDK and Bouncy Castle. A failure repeats with the same JCA_SEED.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { runConformance } from 'jca-ts/conformance';
import { describe, expect, test } from 'vitest';
import { materialFromJdk } from '../../../scripts/jdk/material.js';
import { replayOnJdk } from '../../../scripts/jdk/replay.js';
import { writeScripts } from '../../../vectors/record/catalogue.js';
import archive from '../../../vectors/recorded/jdk17.json' with { type: 'json' };
import { compareSteps, replay, scriptCases } from '../../../vectors/script/replay.js';
import { ORDERS, useProviders } from '../../support/providers.js';
import { SHARED_DATA } from '../../support/tools.js';

const SEED = Number(process.env.JCA_SEED ?? Math.floor(Date.now() / 86_400_000));

const material = materialFromJdk(SEED);

test('the live and the recorded scripts cover every service of the catalogue', () => {
  const catalogue = JSON.parse(readFileSync(join(SHARED_DATA, 'jdk17-services.json'), 'utf8'));
  const wanted = Object.entries(catalogue).flatMap(([type, names]) => names.map((name) => `${type} ${name}`));
  const covered = (rows) => rows.map(({ type, algorithm }) => `${type} ${algorithm}`);
  expect(wanted).toHaveLength(264);
  expect(covered(material.services)).toEqual(expect.arrayContaining(wanted));
  expect(covered(archive.scripts)).toEqual(expect.arrayContaining(wanted));
});

describe.each(ORDERS.map((order, i) => ({ ...order, seed: 10 * SEED + i })))(
  `JCA_SEED=${SEED}, $order`,
  ({ providers, seed }) => {
    test('Java makes, and we read', async () => {
      const scripts = replayOnJdk(writeScripts(material, seed));
      useProviders(providers);
      const problems = [];
      const report = await runConformance({
        sets: [{ name: 'live', cases: () => scriptCases(scripts) }],
        onResult: (result) => result.outcome === 'passed' || problems.push(result),
      });
      expect(problems).toEqual([]);
      expect(report.passed).toBe(scripts.length);
    });

    test('we make, and Java reads', () => {
      useProviders(providers);
      const ours = writeScripts(material, seed + 5).map((script) => ({
        ...script,
        steps: replay(script, undefined, false),
      }));
      const problems = replayOnJdk(ours).flatMap((theirs, i) => {
        try {
          compareSteps(ours[i].steps, theirs.steps);
          return [];
        } catch (error) {
          return `${theirs.type} ${theirs.algorithm}: ${error.message}`;
        }
      });
      expect(problems).toEqual([]);
    });
  },
);
