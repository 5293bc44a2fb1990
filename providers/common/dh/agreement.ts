import { InvalidAlgorithmParameterException, InvalidKeyException } from '../../../src/exceptions.js';
import type { PublicKey } from '../../../src/keys/key.js';
import { DHParameterSpec, DHPublicKeySpec } from '../../../src/specs/dh.js';
import type { KeyAgreementSpi } from '../../../src/spi/algorithms.js';
import { type AgreementBackend, requirePeer, requireSecret } from '../agreement.js';
import { bytesFor, fromInteger, toInteger } from '../numbers/integers.js';
import type { ModPow } from '../primitives.js';
import { type DhKey, exponentBitsOf, isProperElement, readDhPrivate, readDhPublic } from './keys.js';

/** The arithmetic for `dhAgreement`. As in Java, the secret keeps its leading zeros. */
export function modPowDh(modPow: ModPow): AgreementBackend<DhKey> {
  return ({ p, bits, value: x }) =>
    ({ value: y }) => {
      const secret = modPow(y, x, p, exponentBitsOf(x));
      return isProperElement(secret, p) ? fromInteger(secret, bytesFor(bits)) : undefined;
    };
}

/** Finite-field Diffie-Hellman, among any number of parties. `makePublic` builds the keys that they pass on. */
export function dhAgreement(
  backend: AgreementBackend<DhKey>,
  makePublic: (spec: DHPublicKeySpec) => PublicKey,
): KeyAgreementSpi {
  return {
    init({ key, params }) {
      if (params && !(params instanceof DHParameterSpec)) {
        throw new InvalidAlgorithmParameterException("Diffie-Hellman takes only its key's DHParameterSpec.");
      }
      const ours = readDhPrivate(key);
      if (ours && params && (params.getP() !== ours.p || params.getG() !== ours.g)) {
        throw new InvalidKeyException("The parameters are not those of the key's group.");
      }
      const compute = ours && backend(ours, key);
      if (!compute) return undefined;
      // The secret is computed at once, so that a bad peer is refused by `doPhase`.
      const secretWith = (peer: PublicKey): Uint8Array =>
        requireSecret(
          compute(
            requirePeer(readDhPublic(peer), ({ p, g }) => p === ours.p && g === ours.g),
            peer,
          ),
        );
      return {
        agree(peer) {
          const secret = secretWith(peer);
          return { run: () => secret.slice() };
        },
        intermediate: (peer) => makePublic(new DHPublicKeySpec(toInteger(secretWith(peer)), ours.p, ours.g)),
      };
    },
  };
}
