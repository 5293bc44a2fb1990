import { join } from 'node:path';
import { expect, test } from 'vitest';
import { java, ROOT } from '../../support/tools.js';

const LIBRARIES = ['bcprov', 'jasypt'].map((name) => `/usr/share/java/${name}.jar`).join(':');

// After a change to Record.java, run this with --update.
test('the recorded results are those of the JDK, Bouncy Castle and Jasypt', async () => {
  const { stdout } = java(['-cp', LIBRARIES, join(ROOT, 'test/interop/derivation/Record.java')]);
  await expect(stdout).toMatchFileSnapshot(join(ROOT, 'test/fixtures/derivation/java.txt'));
});
