import type { DSA } from '@noble/post-quantum/ml-dsa.js';
import type { MLKEM } from '@noble/post-quantum/ml-kem.js';
import { InvalidAlgorithmParameterException, SignatureException } from '../../../src/exceptions.js';
import { typeName } from '../../../src/messages.js';
import { MLDSASignatureParameterSpec } from '../../../src/specs/signature-context.js';
import type { SignatureSpi } from '../../../src/spi/algorithms.js';
import type { DecapsulatorSession, EncapsulatorSession, KEMSession, KEMSpi } from '../../../src/spi/kem.js';
import type { InitRequest } from '../../../src/spi/request.js';
import type { ServiceDefinition } from '../../../src/spi/services.js';
import { rowsOfSets } from '../../common/named-sets.js';
import { refuseParams } from '../../common/parameter-checks.js';
import { service } from '../../common/service.js';
import type { MessageBackend } from '../../common/signatures/whole-message.js';
import { generatorServices } from './generators.js';
import { type LatticeKey, ML_DSA, ML_KEM, readLatticeKey } from './lattice.js';
import { type LatticeSet, ML_DSA_SETS, ML_KEM_SETS } from './lattice-sets.js';
import { planLattice } from './seed-generators.js';

/** A provider's arithmetic for ML-KEM. Each method may decline. */
export interface MlKemBackend {
  encapsulator(key: LatticeKey<MLKEM>, request: InitRequest): EncapsulatorSession['encapsulate'] | undefined;
  decapsulator(key: LatticeKey<MLKEM>, request: InitRequest): DecapsulatorSession['decapsulate'] | undefined;
}

function mlKemSpi(backend: MlKemBackend, allowed: readonly LatticeSet<MLKEM>[]): KEMSpi {
  const sizesOf = ({ set }: LatticeKey<MLKEM>): KEMSession => ({
    secretSize: 32,
    encapsulationSize: set.scheme.lengths.cipherText as number,
  });
  return {
    initEncapsulate(request) {
      refuseParams(request, 'ML-KEM');
      const key = readLatticeKey(request.key, allowed);
      const encapsulate = key && backend.encapsulator(key, request);
      return encapsulate && { ...sizesOf(key), encapsulate };
    },
    initDecapsulate(request) {
      refuseParams(request, 'ML-KEM');
      const key = readLatticeKey(request.key, allowed);
      const decapsulate = key && backend.decapsulator(key, request);
      return decapsulate && { ...sizesOf(key), decapsulate };
    },
  };
}

function mlDsaSpi(backend: MessageBackend<LatticeKey<DSA>>, allowed: readonly LatticeSet<DSA>[]): SignatureSpi {
  return {
    checkParams(params) {
      if (params instanceof MLDSASignatureParameterSpec) return;
      throw new InvalidAlgorithmParameterException(
        `ML-DSA takes an MLDSASignatureParameterSpec, got ${typeName(params)}.`,
      );
    },
    initSign(request) {
      const key = readLatticeKey(request.key, allowed);
      return key && backend.sign(key, request);
    },
    initVerify(request) {
      const key = readLatticeKey(request.key, allowed);
      const verify = key && backend.verify(key, request);
      if (!verify) return undefined;
      const length = key.set.scheme.lengths.signature;
      return {
        run(message, signature) {
          if (signature.length === length) return verify(message, signature);
          throw new SignatureException(`An ${key.set.name} signature has ${length} bytes, got ${signature.length}.`);
        },
      };
    },
  };
}

/** The KEM and KeyPairGenerator rows of ML-KEM. */
export function mlKemServices(backend: MlKemBackend): ServiceDefinition[] {
  const row = (name: string, allowed: readonly LatticeSet<MLKEM>[]): ServiceDefinition =>
    service('KEM', name, () => mlKemSpi(backend, allowed));
  return [...generatorServices(ML_KEM, planLattice), ...rowsOfSets('ML-KEM', ML_KEM_SETS, row)];
}

/** The Signature and KeyPairGenerator rows of ML-DSA. */
export function mlDsaServices(backend: MessageBackend<LatticeKey<DSA>>): ServiceDefinition[] {
  const row = (name: string, allowed: readonly LatticeSet<DSA>[]): ServiceDefinition =>
    service('Signature', name, () => mlDsaSpi(backend, allowed));
  return [...generatorServices(ML_DSA, planLattice), ...rowsOfSets('ML-DSA', ML_DSA_SETS, row)];
}
