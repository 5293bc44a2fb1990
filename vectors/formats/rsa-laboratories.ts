import { VectorRecord } from './record.js';

/** Reads RSA Laboratories' files: a `# Label:` comment, then lines of hex. The `last` label ends each example. */
export function* readExamples(text: string, last: string): Generator<VectorRecord> {
  // A later value replaces an earlier one, so `exponent` is the private exponent by the time an example comes.
  const fields = new Map<string, string>();
  let label = '';
  for (const [index, raw] of [...text.split(/\r\n|\r|\n/), '#'].entries()) {
    const line = raw.trim();
    if (!line.startsWith('#')) {
      if (label) fields.set(label, `${fields.get(label)}${line.replaceAll(' ', '')}`);
      continue;
    }
    if (label === last.toLowerCase()) yield new VectorRecord(`line ${index}`, '', [...fields], new Map());
    label = /^# (.+):$/.exec(line)?.[1].toLowerCase() ?? '';
    if (label) fields.set(label, '');
  }
}
