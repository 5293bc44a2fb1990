// DHKEM (RFC 9180, 4.1), over a provider's own key generation and agreement.
import { concatBytes, EMPTY } from '../../../src/bytes.js';
import { DecapsulateException, InvalidKeyException, ProviderException } from '../../../src/exceptions.js';
import { ECKey, ECPublicKey, XECKey } from '../../../src/keys/asymmetric.js';
import type { PrivateKey, PublicKey } from '../../../src/keys/key.js';
import { X509EncodedKeySpec } from '../../../src/specs/encoded-key.js';
import { ECGenParameterSpec } from '../../../src/specs/named.js';
import type { KEMSession, KEMSpi } from '../../../src/spi/kem.js';
import type { InitRequest } from '../../../src/spi/request.js';
import type { ServiceDefinition, SpiByType } from '../../../src/spi/services.js';
import { utf8 } from '../../../src/text.js';
import { oid } from '../../common/asn1-writer.js';
import { findCurve } from '../../common/ec/curves.js';
import { readEcPublic } from '../../common/ec/keys.js';
import { readMontgomeryPublic } from '../../common/edwards/keys.js';
import { hkdfExpand, hkdfExtract } from '../../common/kdf/hkdf.js';
import { refuseParams } from '../../common/parameter-checks.js';
import type { Hash } from '../../common/primitives.js';
import { service } from '../../common/service.js';
import type { HashSource } from '../../common/signatures/over-digest.js';
import { EC } from './ec.js';
import { XDH } from './edwards.js';
import { makePublic } from './key-factory.js';
import { curveNameOf } from './key-facts.js';
import { writePublicKeyInfo } from './key-info.js';
import { publicKeyOf } from './matching.js';

/** RFC 9180, 7.1. */
const SUITES: readonly { curve: string; id: number; digest: string; encapsulationSize: number }[] = [
  { curve: 'secp256r1', id: 0x10, digest: 'SHA-256', encapsulationSize: 65 },
  { curve: 'secp384r1', id: 0x11, digest: 'SHA-384', encapsulationSize: 97 },
  { curve: 'secp521r1', id: 0x12, digest: 'SHA-512', encapsulationSize: 133 },
  { curve: 'X25519', id: 0x20, digest: 'SHA-256', encapsulationSize: 32 },
  { curve: 'X448', id: 0x21, digest: 'SHA-512', encapsulationSize: 56 },
];

type Suite = (typeof SUITES)[number];

function suiteOf(request: InitRequest): Suite {
  refuseParams(request, 'DHKEM');
  const { key } = request;
  const suite =
    (key instanceof ECKey || key instanceof XECKey) && SUITES.find(({ curve }) => curve === curveNameOf(key));
  if (suite) return suite;
  throw new InvalidKeyException(
    `DHKEM needs a key on ${SUITES.map(({ curve }) => curve).join(', ')}, not this ${key}.`,
  );
}

/** The canonical form, since the receiver derives that one from its private key. */
function serialize(key: PublicKey): Uint8Array {
  return ((key instanceof ECPublicKey ? readEcPublic : readMontgomeryPublic)(key) as { bytes: Uint8Array }).bytes;
}

function deserialize({ curve }: Suite, bytes: Uint8Array): PublicKey {
  const named = findCurve(curve);
  const encoded = named ? writePublicKeyInfo('EC', oid(named.oid), bytes) : writePublicKeyInfo(curve, undefined, bytes);
  return makePublic(named ? EC : XDH, new X509EncodedKeySpec(encoded));
}

function extractAndExpand({ id }: Suite, hash: Hash, shared: Uint8Array, context: readonly Uint8Array[]): Uint8Array {
  const label = (name: string): Uint8Array[] => [utf8('HPKE-v1KEM'), Uint8Array.of(0, id), utf8(name)];
  const material = concatBytes([...label('eae_prk'), shared]);
  const prk = hkdfExtract(hash, EMPTY, material);
  const info = concatBytes([Uint8Array.of(0, hash.digestLength), ...label('shared_secret'), ...context]);
  const secret = hkdfExpand(hash, prk, info, hash.digestLength);
  for (const spent of [shared, material, prk]) spent.fill(0);
  return secret;
}

function dhKemSpi(rows: readonly ServiceDefinition[], hashOf: HashSource): KEMSpi {
  function spiOf<T extends 'KeyAgreement' | 'KeyPairGenerator'>(type: T, { curve }: Suite): SpiByType[T] | undefined {
    const name = findCurve(curve) ? (type === 'KeyAgreement' ? 'ECDH' : 'EC') : curve;
    return rows.find((row) => row.type === type && row.algorithm === name)?.create(undefined as never) as
      | SpiByType[T]
      | undefined;
  }
  function agreeing(
    suite: Suite,
    key: PrivateKey,
    { random }: InitRequest,
  ): ((peer: PublicKey) => Uint8Array) | undefined {
    const session = spiOf('KeyAgreement', suite)?.init({ key, params: null, random });
    return session && ((peer) => session.agree(peer).run?.() as Uint8Array);
  }
  const sizesOf = ({ digest, encapsulationSize }: Suite): KEMSession => ({
    secretSize: hashOf(digest).digestLength,
    encapsulationSize,
  });
  return {
    initEncapsulate(request) {
      const suite = suiteOf(request);
      const receiver = serialize(request.key);
      const generator = spiOf('KeyPairGenerator', suite)?.init({
        size: null,
        params: new ECGenParameterSpec(suite.curve),
        random: request.random,
      });
      const generate = generator?.run;
      if (!generate) return undefined;
      return {
        ...sizesOf(suite),
        encapsulate() {
          const ephemeral = generate();
          const shared = agreeing(suite, ephemeral.getPrivate(), request)?.(request.key);
          if (!shared) throw new ProviderException(`The provider makes ${suite.curve} keys, but cannot use them.`);
          const encapsulation = serialize(ephemeral.getPublic()).slice();
          return {
            encapsulation,
            secret: extractAndExpand(suite, hashOf(suite.digest), shared, [encapsulation, receiver]),
          };
        },
      };
    },
    initDecapsulate(request) {
      if (request.key.getFormat() === null) return undefined;
      const suite = suiteOf(request);
      const agree = agreeing(suite, request.key, request);
      const ours = agree && publicKeyOf(request.key);
      if (!ours) return undefined;
      const receiver = serialize(ours);
      return {
        ...sizesOf(suite),
        decapsulate(encapsulation) {
          try {
            return extractAndExpand(suite, hashOf(suite.digest), agree(deserialize(suite, encapsulation)), [
              encapsulation,
              receiver,
            ]);
          } catch (error) {
            throw error instanceof InvalidKeyException
              ? new DecapsulateException(`The encapsulation is invalid. ${error.message}`, error)
              : error;
          }
        },
      };
    },
  };
}

/** The KEM `DHKEM`, over the EC and XDH generators and agreements among `rows`. */
export function dhKemService(rows: readonly ServiceDefinition[], hashOf: HashSource): ServiceDefinition {
  return service('KEM', 'DHKEM', () => dhKemSpi(rows, hashOf));
}
