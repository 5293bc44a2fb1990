import { InvalidAlgorithmParameterException } from '../../../src/exceptions.js';
import type { KeyAgreementSpi } from '../../../src/spi/algorithms.js';
import type { ServiceDefinition } from '../../../src/spi/services.js';
import { type AgreementBackend, requirePeer, requireSecret } from '../agreement.js';
import { type NamedSet, requireSet, restrict, rowsOfSets } from '../named-sets.js';
import { service } from '../service.js';
import { MONTGOMERY_CURVES } from './curves.js';
import { type MontgomeryKey, readMontgomeryPrivate, readMontgomeryPublic } from './keys.js';

/** X25519 and X448 (RFC 7748). */
function xdhAgreement(backend: AgreementBackend<MontgomeryKey>, allowed: readonly NamedSet[]): KeyAgreementSpi {
  return {
    init({ key, params }) {
      const ours = restrict(readMontgomeryPrivate(key), allowed);
      if (ours && params) restrict(ours, [requireSet(allowed, params, InvalidAlgorithmParameterException)]);
      const compute = ours && backend(ours, key);
      if (!compute) return undefined;
      return {
        // The secret is computed at once, so that a point of small order is refused by `doPhase`, as in Java.
        agree(peer) {
          const secret = requireSecret(
            compute(
              requirePeer(readMontgomeryPublic(peer), ({ set }) => set === ours.set),
              peer,
            ),
          );
          return { run: () => secret.slice() };
        },
      };
    },
  };
}

/** The KeyAgreement rows `XDH`, `X25519` and `X448`. */
export function xdhServices(backend: AgreementBackend<MontgomeryKey>): ServiceDefinition[] {
  return rowsOfSets('XDH', MONTGOMERY_CURVES, (name, allowed) =>
    service('KeyAgreement', name, () => xdhAgreement(backend, allowed)),
  );
}
