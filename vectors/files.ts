import { decodeText } from '../providers/pkix/text/decode.js';
import { identify, seemsToBeKind } from '../providers/pkix/text/identify.js';
import { IOException } from '../src/exceptions.js';
import { quote } from '../src/messages.js';
import type { Suite, VectorSet } from './case.js';
import { AGREEMENT_SUITES } from './suites/agreements.js';
import { AUTHENTICATED_SUITES } from './suites/authenticated.js';
import { BLOCK_CIPHER_SUITES } from './suites/block-ciphers.js';
import { DERIVATION_SUITES } from './suites/derivation.js';
import { DIGEST_SUITES } from './suites/digests.js';
import { DRBG_SUITES } from './suites/drbg.js';
import { MAC_SUITES } from './suites/macs.js';
import { PKITS_SUITES } from './suites/pkits.js';
import { POST_QUANTUM_SUITES } from './suites/post-quantum.js';
import { RSA_SUITES } from './suites/rsa.js';
import { SIGNATURE_SUITES } from './suites/signatures.js';
import { STREAM_CIPHER_SUITES } from './suites/stream-ciphers.js';

const SUITES: readonly Suite[] = [
  ...MAC_SUITES,
  ...DIGEST_SUITES,
  ...BLOCK_CIPHER_SUITES,
  ...STREAM_CIPHER_SUITES,
  ...AUTHENTICATED_SUITES,
  ...DERIVATION_SUITES,
  ...DRBG_SUITES,
  ...RSA_SUITES,
  ...SIGNATURE_SUITES,
  ...AGREEMENT_SUITES,
  ...POST_QUANTUM_SUITES,
  ...PKITS_SUITES,
];

/**
 * The vectors in a file, or null if its name is not that of a known kind. Most of these formats do not say what they
 * test, so the name, and for some the folder, decides. `read` gives a file's bytes: this one, or one that it refers to.
 */
export function vectorFile(path: string, read: (path: string) => Uint8Array): VectorSet | null {
  const slashed = path.replaceAll('\\', '/');
  const folder = slashed.slice(0, slashed.lastIndexOf('/') + 1);
  for (const suite of SUITES) {
    const match = suite.pattern.exec(`/${slashed}`.replace(/\.\w+$/, (extension) => extension.toLowerCase()));
    if (!match) continue;
    return {
      name: path,
      *cases() {
        const bytes = read(path);
        const text = decodeText(bytes);
        if (text === undefined) throw new IOException(`${quote(path)} is not text: it has NUL or other control bytes.`);
        if (identify(bytes.subarray(0, 64)) === 'lfs')
          throw new IOException(`${quote(path)} holds no vectors.${seemsToBeKind('lfs')}`);
        let found = false;
        for (const vector of suite.cases(text, match, (sibling) => read(folder + sibling))) {
          found = true;
          yield vector;
        }
        if (!found) throw new IOException(`${quote(path)} is named like a vector file, but holds no vectors.`);
      },
    };
  }
  return null;
}
