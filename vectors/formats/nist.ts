import { VectorRecord } from './record.js';

const field = (text: string): [string, string] => {
  const [name, value = ''] = text.split(/=(.*)/);
  return [name.trim().toLowerCase(), value.trim()];
};

/**
 * Reads NIST's `name = value` files, and the RFC and Botan files of the same shape. A record is a paragraph that has one
 * of the `answers` fields. Other paragraphs and `[name = value]` headers hold for the records after them; with
 * `carry`, as in Botan's files, so do the fields of each record.
 */
export function* readRecords(text: string, answers: readonly string[], carry = false): Generator<VectorRecord> {
  const wanted = new Set(answers.map((name) => name.toLowerCase()));
  let inherited = new Map<string, string>();
  let own: [string, string][] = [];
  let section = '';
  let firstLine = 0;

  for (const [index, raw] of [...text.split(/\r\n|\r|\n/), ''].entries()) {
    const line = raw.trim();
    if (line.startsWith('#')) continue;
    if (line && !line.startsWith('[')) {
      if (own.length === 0) firstLine = index + 1;
      own.push(field(line));
      continue;
    }
    const isRecord = own.some(([name]) => wanted.has(name));
    if (isRecord) yield new VectorRecord(`line ${firstLine}`, section, own, inherited);
    if (own.length && (carry || !isRecord)) inherited = new Map([...inherited, ...own]);
    own = [];
    if (!line) continue;
    const header = line.slice(1, -1);
    if (!header.includes('=') || header.startsWith('mod')) section = header;
    else inherited = new Map([...inherited, ...header.split(',').map(field)]);
  }
}
