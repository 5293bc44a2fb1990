import { defineKernel, littleEndian } from '../generator/index.js';
import { initialWords, SHA2_TUNINGS, type Sha2Family, type Sha2Tuning, writeSha2 } from './parts/sha2.js';

const FAMILY: Sha2Family = {
  wordLength: 4,
  rounds: 64,
  bigSigma0: [2, 13, 22],
  bigSigma1: [6, 11, 25],
  smallSigma0: [7, 18, 3],
  smallSigma1: [17, 19, 10],
};

/** SHA-224 and SHA-256. */
export default defineKernel<Sha2Tuning>(SHA2_TUNINGS, (module, tuning) => {
  writeSha2(module, FAMILY, tuning);
  // SHA-224 starts from the low halves of SHA-384's words.
  module.constant(littleEndian(initialWords(8, 64), 4), 'SHA-224');
  module.constant(littleEndian(initialWords(0, 32), 4), 'SHA-256');
});
