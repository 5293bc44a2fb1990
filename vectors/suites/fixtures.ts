// What the suites share: cases from records, keys, and randomness that gives a vector's own bytes.
import { KeyFactory, Provider, SecureRandom } from '../../src/index.js';
import { preferring } from '../../src/registry/lookup.js';
import type { VectorCase } from '../case.js';
import type { VectorRecord } from '../formats/record.js';
import { Mismatch } from '../verdicts.js';

/** Checks one record. `algorithm` is the case's name in the report. */
export type RecordCheck = (record: VectorRecord, algorithm: string, provider: Provider | undefined) => void;

/** One case for each record. */
export function* casesOf(
  records: Iterable<VectorRecord>,
  name: string | ((record: VectorRecord) => string),
  check: RecordCheck,
): Generator<VectorCase> {
  for (const record of records) {
    const algorithm = typeof name === 'string' ? name : name(record);
    yield { algorithm, id: record.id, check: (provider) => check(record, algorithm, provider) };
  }
}

/** The provider's own KeyFactory, or an installed one if it has none. */
export function keyFactory(algorithm: string, provider: Provider | undefined): KeyFactory {
  return KeyFactory.getInstance(algorithm, provider && preferring(provider, 'KeyFactory', algorithm));
}

/** The standard name for a file's `sha256`, `SHA512_224` or `SHA3_256`. */
export function digestName(name: string): string {
  return name
    .toUpperCase()
    .replace(/^SHA3_/, 'SHA3-')
    .replace(/^SHA-?(1|224|256|384|512)/, 'SHA-$1')
    .replace('_', '/');
}

/** A digest's name as it stands inside another, such as `HmacSHA256`. */
export function innerName(name: string): string {
  return digestName(name).replace('SHA-', 'SHA');
}

/** A generator that gives `bytes`, and fails if asked for more. */
export function fixedRandom(bytes: Uint8Array): SecureRandom {
  let offset = 0;
  const draw = (length: number): Uint8Array => {
    offset += length;
    if (offset > bytes.length)
      throw new Mismatch(`The provider drew more than the vector's ${bytes.length} random bytes.`);
    return bytes.slice(offset - length, offset);
  };
  const create = () => ({
    nextBytes: (output: Uint8Array) => output.set(draw(output.length)),
    setSeed: () => {},
    generateSeed: draw,
  });
  return SecureRandom.getInstance(
    'Fixed',
    new Provider('Fixed', '1', '', [{ type: 'SecureRandom', algorithm: 'Fixed', create }]),
  );
}

/** Gives an engine a message in two uneven pieces, so that vectors also cross its buffering. */
export function updateInPieces(engine: { update(input: Uint8Array): unknown }, message: Uint8Array): void {
  const cut = Math.floor(message.length / 3);
  engine.update(message.subarray(0, cut));
  engine.update(message.subarray(cut));
}
