// Known answers for every kernel. They run here on both builds, and under emulation on ARM64, so no test runner may be
// imported. Each vector is `{ name, expected, run(wasm) }`: `run` gets the provider, and returns what `expected` spells.
import { toHex } from '../../../src/text.js';
import { CIPHER_VECTORS } from './ciphers.js';
import { HASH_VECTORS } from './hashes.js';
import { MOD_POW_VECTORS } from './mod-pow.js';

export const VECTORS = [...HASH_VECTORS, ...CIPHER_VECTORS, ...MOD_POW_VECTORS];

export const answerOf = (vector, wasm) => toHex(vector.run(wasm));
