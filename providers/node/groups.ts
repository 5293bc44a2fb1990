import { type DSAKeyPairOptions, generateKeyPair, generateKeyPairSync } from 'node:crypto';
import { promisify } from 'node:util';
import type { Asn1 } from '../common/asn1-reader.js';
import { decodeDsaGroup } from '../common/dsa/parameters.js';
import { perform } from '../common/steps.js';
import { dhPublicOf } from '../pkix/keys/dh.js';
import type { GroupBackend } from '../pkix/keys/group-generators.js';
import { readPublicKeyInfo } from '../pkix/keys/key-info.js';
import { nodePublicKeyOf } from './key-objects.js';
import { hasDh, hasDsa } from './probes.js';

/** OpenSSL's DSA and Diffie-Hellman generators. Node makes a group only along with a key, which is dropped. */
export const nodeGroups: GroupBackend = {
  native: true,
  canSearch: (bits, random) => bits >= 2048 && random.isPlatform() && hasDsa(),
  *search(modulusLength, divisorLength) {
    const options: DSAKeyPairOptions<'der', 'der'> = {
      modulusLength,
      divisorLength,
      publicKeyEncoding: { type: 'spki', format: 'der' },
      privateKeyEncoding: { type: 'pkcs8', format: 'der' },
    };
    const { publicKey } = yield* perform({
      run: () => generateKeyPairSync('dsa', options),
      runAsync: () => promisify(generateKeyPair)('dsa', options),
    });
    return decodeDsaGroup(readPublicKeyInfo(new Uint8Array(publicKey)).params as Asn1);
  },
  dsaPublicOf: nodePublicKeyOf,
  dhPublicOf: (key) => (hasDh() ? nodePublicKeyOf(key) : dhPublicOf(key)),
};
