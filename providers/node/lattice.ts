// ML-KEM and ML-DSA, which Node has from version 24.
import crypto, { type KeyObject } from 'node:crypto';
import { EMPTY } from '../../src/bytes.js';
import { MLDSASignatureParameterSpec } from '../../src/specs/signature-context.js';
import type { InitRequest } from '../../src/spi/request.js';
import type { ServiceDefinition } from '../../src/spi/services.js';
import type { MessageBackend } from '../common/signatures/whole-message.js';
import { type MlKemBackend, mlDsaServices, mlKemServices } from '../pkix/keys/lattice-services.js';
import { inOneCall, takeSecret } from './buffers.js';
import { keyObjectOf } from './key-objects.js';
import { hasKeyType } from './probes.js';
import { probe } from './support.js';

/** What the types of Node 20 lack. */
const modern = crypto as unknown as {
  generateKeyPairSync(type: string): { publicKey: KeyObject; privateKey: KeyObject };
  encapsulate(key: KeyObject): { sharedKey: Uint8Array; ciphertext: Uint8Array };
  decapsulate(key: KeyObject, ciphertext: Uint8Array): Uint8Array;
};

const nodeMlKem: MlKemBackend = {
  encapsulator(_, request) {
    const key = request.random.isPlatform() ? keyObjectOf(request.key) : undefined;
    if (!key) return undefined;
    return () => {
      const { sharedKey, ciphertext } = modern.encapsulate(key);
      return { secret: takeSecret(sharedKey), encapsulation: new Uint8Array(ciphertext) };
    };
  },
  decapsulator(_, request) {
    const key = keyObjectOf(request.key);
    return key && ((encapsulation) => takeSecret(modern.decapsulate(key, encapsulation)));
  },
};

/** The first versions with ML-DSA ignore the option `context` in silence, so it is tried once. */
function honoursContext(): boolean {
  return probe('ML-DSA', 'context', () => {
    const { publicKey, privateKey } = modern.generateKeyPairSync('ml-dsa-44');
    const options = { key: privateKey, context: Uint8Array.of(1) };
    return !crypto.verify(null, EMPTY, publicKey, crypto.sign(null, EMPTY, options));
  });
}

function optionsOf({ key, params }: InitRequest): { key: KeyObject; context?: Uint8Array } | undefined {
  const object = params === MLDSASignatureParameterSpec.INTERNAL ? undefined : keyObjectOf(key);
  const context = (params as MLDSASignatureParameterSpec | null)?.getContext();
  if (!object || !context?.length) return object && { key: object };
  return honoursContext() ? { key: object, context } : undefined;
}

const nodeMlDsa: MessageBackend<unknown> = {
  sign(_, request) {
    const options = request.random.isPlatform() ? optionsOf(request) : undefined;
    return options && { run: (message) => new Uint8Array(crypto.sign(null, inOneCall(message), options)) };
  },
  verify(_, request) {
    const options = optionsOf(request);
    return options && ((message, signature) => crypto.verify(null, inOneCall(message), options, signature));
  },
};

/** The rows that the running Node can serve. New keys come from noble, which can follow a seeded generator. */
export function latticeServices(): ServiceDefinition[] {
  return [
    ...('encapsulate' in crypto && hasKeyType('ML-KEM-512') ? mlKemServices(nodeMlKem) : []),
    ...(hasKeyType('ML-DSA-44') ? mlDsaServices(nodeMlDsa) : []),
  ];
}
