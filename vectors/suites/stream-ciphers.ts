import { concatBytes } from '../../src/bytes.js';
import { ChaCha20ParameterSpec, Cipher, SecretKeySpec } from '../../src/index.js';
import type { Suite } from '../case.js';
import { readRecords } from '../formats/nist.js';
import { expectBytes } from '../verdicts.js';
import { casesOf, type RecordCheck } from './fixtures.js';

const arcfour: RecordCheck = (record, algorithm, provider) => {
  const cipher = Cipher.getInstance(algorithm, provider);
  cipher.init(Cipher.ENCRYPT_MODE, new SecretKeySpec(record.bytes('Key'), algorithm));
  cipher.update(new Uint8Array(record.number('Offset')));
  expectBytes('The ciphertext', cipher.doFinal(record.bytes('Plaintext')), record.bytes('Ciphertext'));
};

const chacha20: RecordCheck = (record, algorithm, provider) => {
  const cipher = Cipher.getInstance(algorithm, provider);
  // A 64-bit nonce follows the counter's high word, which is zero in RFC 7539's vectors.
  const nonce = concatBytes([new Uint8Array(4), record.bytes('Nonce')]).subarray(-12);
  const params = new ChaCha20ParameterSpec(nonce, record.number('Initial_Block_Counter'));
  cipher.init(Cipher.ENCRYPT_MODE, new SecretKeySpec(record.bytes('Key'), algorithm), params);
  expectBytes('The ciphertext', cipher.doFinal(record.bytes('Plaintext')), record.bytes('Ciphertext'));
};

/** RC4 and ChaCha20. */
export const STREAM_CIPHER_SUITES: readonly Suite[] = [
  {
    pattern: /\/(?:arc4|rfc-6229-\d+)\.txt$/,
    cases: (text) => casesOf(readRecords(text, ['Ciphertext']), 'ARCFOUR', arcfour),
  },
  {
    pattern: /\/chacha20\/[^/]+\.txt$/,
    cases: (text) => casesOf(readRecords(text, ['Ciphertext']), 'ChaCha20', chacha20),
  },
];
