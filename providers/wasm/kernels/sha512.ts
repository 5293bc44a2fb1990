import { defineKernel, littleEndian } from '../generator/index.js';
import { initialWords, SHA2_TUNINGS, type Sha2Family, type Sha2Tuning, writeSha2 } from './parts/sha2.js';

const FAMILY: Sha2Family = {
  wordLength: 8,
  rounds: 80,
  bigSigma0: [28, 34, 39],
  bigSigma1: [14, 18, 41],
  smallSigma0: [1, 8, 7],
  smallSigma1: [19, 61, 6],
};

/** FIPS 180-4 5.3.6. */
const TRUNCATED: Readonly<Record<string, string>> = {
  'SHA-512/224':
    '8c3d37c819544da2 73e1996689dcd4d6 1dfab7ae32ff9c82 679dd514582f9fcf ' +
    '0f6d2b697bd44da8 77e36f7304c48942 3f9d85a86a1d36c8 1112e6ad91d692a1',
  'SHA-512/256':
    '22312194fc2bf72c 9f555fa3c84c64c2 2393b86b6f53b151 963877195940eabd ' +
    '96283ee2a88effe3 be5e1e2553863992 2b0199fc2c85b8aa 0eb72ddc81c52ca2',
};

/** SHA-384, SHA-512 and SHA-512/t. */
export default defineKernel<Sha2Tuning>(SHA2_TUNINGS, (module, tuning) => {
  writeSha2(module, FAMILY, tuning);
  module.constant(littleEndian(initialWords(8, 64), 8), 'SHA-384');
  module.constant(littleEndian(initialWords(0, 64), 8), 'SHA-512');
  for (const [name, text] of Object.entries(TRUNCATED)) {
    const words = text.split(' ').map((word) => BigInt(`0x${word}`));
    module.constant(littleEndian(words, 8), name);
  }
});
