import type { KeyAgreementSpi } from '../../../src/spi/algorithms.js';
import { type AgreementBackend, requirePeer, requireSecret } from '../agreement.js';
import { refuseParams } from '../parameter-checks.js';
import { type EcKey, readEcPrivate, readEcPublic } from './keys.js';

/** ECDH (SEC 1, 3.3.1). The secret is the x-coordinate, at the field's length. */
export function ecdhAgreement(backend: AgreementBackend<EcKey>): KeyAgreementSpi {
  return {
    init(request) {
      refuseParams(request, 'ECDH');
      const ours = readEcPrivate(request.key);
      const compute = ours && backend(ours, request.key);
      if (!compute) return undefined;
      return {
        agree(peer) {
          const theirs = requirePeer(readEcPublic(peer), ({ curve }) => curve === ours.curve);
          return { run: () => requireSecret(compute(theirs, peer)) };
        },
      };
    },
  };
}
