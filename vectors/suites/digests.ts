import { concatBytes } from '../../src/bytes.js';
import { KDF, MessageDigest, type Provider, XOFParameterSpec } from '../../src/index.js';
import type { Suite, VectorCase } from '../case.js';
import { readRecords } from '../formats/nist.js';
import { expectBytes } from '../verdicts.js';
import { casesOf, digestName, type RecordCheck, updateInPieces } from './fixtures.js';

const CHAIN_LENGTH = 1000;

const NAME_BY_FILE: Readonly<Record<string, string>> = {
  md2: 'MD2',
  'rfc-1321': 'MD5',
  ripevectors: 'RIPEMD160',
  blake2b: 'BLAKE2B-512',
  blake2s: 'BLAKE2S-256',
  oscca: 'SM3',
};

function shake(algorithm: string, provider: Provider | undefined): (message: Uint8Array, length: number) => Uint8Array {
  const engine = KDF.getInstance(algorithm, provider);
  return (message, length) => engine.deriveData(new XOFParameterSpec(message, length));
}

const knownAnswer: RecordCheck = (record, algorithm, provider) => {
  // An empty message is written 00.
  const message = record.bytes('Msg', 'In').subarray(0, record.find('Len') === '0' ? 0 : undefined);
  const expected = record.bytes('MD', 'Out', 'Output');
  if (algorithm.startsWith('SHAKE')) {
    expectBytes('The output', shake(algorithm, provider)(message, expected.length), expected);
    return;
  }
  const digest = MessageDigest.getInstance(algorithm, provider);
  expectBytes('The digest', digest.digest(message), expected);
  updateInPieces(digest, message);
  expectBytes('The digest of pieces', digest.digest(), expected);
};

/** SHAVS 6.4 and SHA3VS 6.2.3. Each checkpoint starts from the file's last one, so that one failure stays one. */
function* digestChains(text: string, algorithm: string): Generator<VectorCase> {
  let previous: Uint8Array | undefined;
  for (const record of readRecords(text, ['MD'])) {
    const seed = previous ?? record.bytes('Seed');
    previous = record.bytes('MD');
    yield* casesOf([record], algorithm, (_record, _name, provider) => {
      const digest = MessageDigest.getInstance(algorithm, provider);
      const window = algorithm.startsWith('SHA3') ? [seed] : [seed, seed, seed];
      for (let i = 0; i < CHAIN_LENGTH; i++) {
        window.push(digest.digest(concatBytes(window)));
        window.shift();
      }
      expectBytes('The last digest', window[window.length - 1], record.bytes('MD'));
    });
  }
}

/** SHA3VS 6.3.3: the last two bytes of each output choose the next one's length. */
function* shakeChains(text: string, algorithm: string): Generator<VectorCase> {
  let previous: Uint8Array | undefined;
  for (const record of readRecords(text, ['Output'])) {
    const [least, most] = ['Minimum', 'Maximum'].map((end) => record.number(`${end} Output Length (bits)`) / 8);
    const lengthAfter = (output: Uint8Array): number =>
      least + (((output[output.length - 2] << 8) | output[output.length - 1]) % (most - least + 1));
    const [seed, firstLength] = previous ? [previous, lengthAfter(previous)] : [record.bytes('Msg'), most];
    previous = record.bytes('Output');
    yield* casesOf([record], algorithm, (_record, _name, provider) => {
      const squeeze = shake(algorithm, provider);
      let output = seed;
      for (let i = 0; i < CHAIN_LENGTH; i++) {
        const message = new Uint8Array(16);
        message.set(output.subarray(0, 16));
        output = squeeze(message, i ? lengthAfter(output) : firstLength);
      }
      expectBytes('The last output', output, record.bytes('Output'));
    });
  }
}

const answers = (text: string, algorithm: string): Iterable<VectorCase> =>
  casesOf(readRecords(text, ['MD', 'Out', 'Output']), algorithm, knownAnswer);

/** Hash functions and SHAKE. */
export const DIGEST_SUITES: readonly Suite[] = [
  { pattern: /\/(SHAKE\d+)Monte\.rsp$/, cases: (text, [, name]) => shakeChains(text, name) },
  { pattern: /\/(SHA[\d_]+)Monte\.rsp$/, cases: (text, [, name]) => digestChains(text, digestName(name)) },
  {
    pattern: /\/(SHA(?:KE)?[\d_]+)(?:ShortMsg|LongMsg|VariableOut)\.rsp$/,
    cases: (text, [, name]) => answers(text, digestName(name)),
  },
  {
    pattern: /\/(md2|rfc-1321|ripevectors|blake2[bs]|oscca)\.(?:txt|vec)$/,
    cases: (text, [, file]) => answers(text, NAME_BY_FILE[file]),
  },
];
