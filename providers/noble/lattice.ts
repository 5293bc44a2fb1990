import type { DSA } from '@noble/post-quantum/ml-dsa.js';
import type { Signer } from '@noble/post-quantum/utils.js';
import { SignatureException } from '../../src/exceptions.js';
import { MLDSASignatureParameterSpec } from '../../src/specs/signature-context.js';
import type { InitRequest } from '../../src/spi/request.js';
import { randomBytes } from '../common/random/draw.js';
import type { MessageBackend } from '../common/signatures/whole-message.js';
import type { LatticeKey } from '../pkix/keys/lattice.js';
import type { MlKemBackend } from '../pkix/keys/lattice-services.js';

/** The length of ML-KEM's m and of ML-DSA's rnd. */
const RANDOM_LENGTH = 32;

/** ML-KEM on noble. */
export const nobleMlKem: MlKemBackend = {
  encapsulator:
    ({ set, bytes }, { random }) =>
    () => {
      const message = randomBytes(random, RANDOM_LENGTH);
      const { sharedSecret, cipherText } = set.scheme.encapsulate(bytes, message);
      message.fill(0);
      return { secret: sharedSecret, encapsulation: cipherText };
    },
  decapsulator:
    ({ set, bytes }) =>
    (encapsulation) =>
      set.scheme.decapsulate(encapsulation, bytes),
};

function variantOf({ set }: LatticeKey<DSA>, { params }: InitRequest): [Signer, { context?: Uint8Array }] {
  if (params === MLDSASignatureParameterSpec.INTERNAL) return [set.scheme.internal as Signer, {}];
  return [set.scheme, params ? { context: (params as MLDSASignatureParameterSpec).getContext() } : {}];
}

/** ML-DSA on noble, hedged. A source of zeros gives the deterministic variant. */
export const nobleMlDsa: MessageBackend<LatticeKey<DSA>> = {
  sign(key, request) {
    const [scheme, options] = variantOf(key, request);
    return {
      run(message) {
        const extraEntropy = randomBytes(request.random, RANDOM_LENGTH);
        const signature = scheme.sign(message, key.bytes, { ...options, extraEntropy });
        // No hash covers an expanded key's t0, and noble offers no way to recompute it.
        if (key.fromSeed || scheme.verify(signature, message, key.publicBytes, options)) return signature;
        throw new SignatureException('A signature failed its check and was withheld. The ML-DSA key is damaged.');
      },
    };
  },
  verify(key, request) {
    const [scheme, options] = variantOf(key, request);
    return (message, signature) => scheme.verify(signature, message, key.bytes, options);
  },
};
