import { expect, test } from 'vitest';
import { ROOT, run } from '../../support/tools.js';

test('the example plugin passes jca-conformance in every mode that it gets', () => {
  const command = ['tsx', 'bin/jca-conformance.ts', '--plugin', 'examples/aes-plugin.ts', '--json', '--quiet'];
  const report = JSON.parse(run('npx', command, { cwd: ROOT }).stdout);
  expect(report).toMatchObject({ ok: true, failed: 0 });
  const passed = report.results.filter((row) => row.passed > 0).map((row) => row.algorithm);
  for (const mode of 'ECB CBC PCBC CTR CTS CFB CFB8 OFB GCM KW KWP'.split(' ')) {
    expect(passed.join('\n')).toContain(`AES/${mode}/NoPadding`);
  }
  for (const padding of ['PKCS5', 'ISO10126']) expect(passed.join('\n')).toContain(`AES/CBC/${padding}Padding`);
});
