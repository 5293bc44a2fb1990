// Bytes, output timing, parameters and exception classes, against what the JDK and Bouncy Castle were recorded doing.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { providersOf } from '../support/providers.js';
import { trace } from './traces.js';

const recorded = readFileSync(new URL('../fixtures/ciphers/java-traces.txt', import.meta.url), 'utf8');
const groups = new Map();
for (const line of recorded.trim().split('\n')) {
  const [kind, , name] = line.split(' ');
  const title = `${kind === 'Wrap' ? 'Cipher' : kind} ${name}`;
  groups.set(title, [...(groups.get(title) ?? []), line]);
}

test.each([...groups])('%s behaves as in Java', (title, lines) => {
  for (const provider of providersOf(...title.split(' '))) {
    const cases = lines.map((line) => line.split(' = ')[0]);
    expect(
      cases.map((each) => `${each} = ${trace(each, provider)}`),
      provider,
    ).toEqual(lines);
  }
});
