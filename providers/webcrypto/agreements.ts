// ECDH and X25519.
import type { ECKey } from '../../src/keys/asymmetric.js';
import type { PrivateKey, PublicKey } from '../../src/keys/key.js';
import type { KeyAgreementSpi } from '../../src/spi/algorithms.js';
import type { ServiceDefinition } from '../../src/spi/services.js';
import { requirePeer, requireSecret } from '../common/agreement.js';
import { curveOf } from '../common/ec/curves.js';
import { readEcPrivate, readEcPublic } from '../common/ec/keys.js';
import { readMontgomeryPrivate, readMontgomeryPublic } from '../common/edwards/keys.js';
import { toInteger } from '../common/numbers/integers.js';
import { service } from '../common/service.js';
import { heldBy } from './held-keys.js';
import { keySource, webCurveOf } from './key-import.js';
import { synchronous, webTask } from './stand-in.js';
import type { WebAlgorithm } from './subtle.js';

/** The group of our private key. */
interface Group {
  readonly algorithm: WebAlgorithm;
  /** Of the secret, in bytes. */
  readonly length: number;
  checkPeer(peer: PublicKey): void;
}

/** The u-coordinates of order 8 or less, on Curve25519 and its twist. `doPhase` refuses them, and cannot await. */
const SMALL_ORDER: readonly bigint[] = [
  0n,
  1n,
  0xb8495f16056286fdb1329ceb8d09da6ac49ff1fae35616aeb8413b7c7aebe0n,
  0x57119fd0dd4e22d8868e1c58c45c44045bef839c55b1d0b1248c50a3bc959c5fn,
  0x7fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffecn,
];

function ecGroup(key: PrivateKey): Group | undefined {
  const ours = heldBy(key) ? curveOf((key as ECKey).getParams()) : readEcPrivate(key)?.curve;
  const namedCurve = webCurveOf(ours);
  if (!ours || !namedCurve) return undefined;
  return {
    algorithm: { name: 'ECDH', namedCurve },
    length: ours.fieldLength,
    checkPeer: (peer) => void requirePeer(readEcPublic(peer), ({ curve }) => curve === ours),
  };
}

function x25519Group(key: PrivateKey): Group | undefined {
  const name = heldBy(key) ? heldBy(key)?.algorithm.name : readMontgomeryPrivate(key)?.set.name;
  if (name !== 'X25519') return undefined;
  return {
    algorithm: { name },
    length: 32,
    checkPeer(peer) {
      const { bytes } = requirePeer(readMontgomeryPublic(peer), ({ set }) => set.name === name);
      if (SMALL_ORDER.includes(toInteger(bytes.slice().reverse()))) requireSecret(undefined);
    },
  };
}

function agreementSpi(name: string, groupOf: (key: PrivateKey) => Group | undefined): KeyAgreementSpi {
  return {
    init(request) {
      const group = request.params ? undefined : groupOf(request.key);
      const ours = group && keySource(request.key, group.algorithm, 'deriveBits');
      if (!ours) return undefined;
      const { algorithm, length } = group;
      return {
        agree(peer) {
          group.checkPeer(peer);
          const derive = async (): Promise<Uint8Array> => {
            const params = { name: algorithm.name, public: (await keySource(peer, algorithm)?.()) as CryptoKey };
            return new Uint8Array(await crypto.subtle.deriveBits(params, await ours(), 8 * length));
          };
          return webTask(algorithm, derive, () =>
            synchronous('KeyAgreement', name, (spi) => spi.init(request)?.agree(peer)),
          );
        },
      };
    },
  };
}

/** ECDH on the three NIST curves, and X25519. */
export function agreementServices(): ServiceDefinition[] {
  return Object.entries({ ECDH: ecGroup, XDH: x25519Group, X25519: x25519Group }).map(([name, groupOf]) =>
    service('KeyAgreement', name, () => agreementSpi(name, groupOf)),
  );
}
