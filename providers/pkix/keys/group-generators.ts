// Generators of DSA and Diffie-Hellman keys and groups, with the JDK's sizes.
import {
  type ExceptionClass,
  InvalidAlgorithmParameterException,
  InvalidKeyException,
} from '../../../src/exceptions.js';
import type { PrivateKey, PublicKey } from '../../../src/keys/key.js';
import { checkLimit } from '../../../src/limits.js';
import { typeName } from '../../../src/messages.js';
import { DHGenParameterSpec, DHParameterSpec } from '../../../src/specs/dh.js';
import { DSAGenParameterSpec, DSAParameterSpec, DSAPrivateKeySpec } from '../../../src/specs/dsa.js';
import { PKCS8EncodedKeySpec } from '../../../src/specs/encoded-key.js';
import type { AlgorithmParameterSpec, ClassOf } from '../../../src/specs/spec.js';
import { isInstance } from '../../../src/specs/spec.js';
import type { Task } from '../../../src/spi/operation.js';
import type { GeneratorRequest, RandomSource } from '../../../src/spi/request.js';
import type { ServiceDefinition } from '../../../src/spi/services.js';
import { defaultExponentBits, standardDhPrime } from '../../common/dh/groups.js';
import { checkDhGroup } from '../../common/dh/keys.js';
import { defaultSubgroupBits, type GroupSearch } from '../../common/dsa/generate-group.js';
import { standardDsaGroup } from '../../common/dsa/groups.js';
import { checkDsaGroup, checkElement } from '../../common/dsa/keys.js';
import { randomBelow, randomBits } from '../../common/numbers/random.js';
import { service } from '../../common/service.js';
import { type Steps, stepsTask } from '../../common/steps.js';
import { DH, encodeDhPrivate } from './dh.js';
import { DSA } from './dsa.js';
import { generatorServices, type KeyPlan, settingException, smallKey } from './generators.js';

/** A provider's arithmetic for these generators. */
export interface GroupBackend {
  readonly search: GroupSearch;
  /** Whether `search` can serve a request. Without it, it always can. */
  canSearch?(bits: number, random: RandomSource): boolean;
  /** True if the slow part leaves the thread for an async caller. */
  readonly native?: boolean;
  dsaPublicOf(key: PrivateKey): PublicKey | undefined;
  dhPublicOf(key: PrivateKey): PublicKey | undefined;
}

const DEFAULT_BITS = 2048;
const GROUP_SIZES: readonly number[] = [2048, 3072];
const DH_KEY_SIZES: readonly number[] = [1536, 2048, 3072, 4096, 6144, 8192];

function checkSize(bits: number, large: readonly number[], Exception: ExceptionClass): number {
  checkLimit('keySize', bits, "The key's size in bits", Exception);
  if (large.includes(bits) || (bits >= 512 && bits <= 1024 && bits % 64 === 0)) return bits;
  throw new Exception(`The size must be ${large.join(', ')} or a multiple of 64 from 512 to 1024, got ${bits}.`);
}

function specIn<T>({ params }: GeneratorRequest, type: ClassOf<T>): T | undefined {
  if (!params || isInstance(params, type)) return (params as T) ?? undefined;
  throw new InvalidAlgorithmParameterException(`Expected a size or a ${typeName(type)}, got ${typeName(params)}.`);
}

/** Runs a key's checks on a caller's group, and returns its size. */
function checkGiven(check: () => { bits: number }): number {
  try {
    return check().bits;
  } catch (error) {
    throw error instanceof InvalidKeyException ? new InvalidAlgorithmParameterException(error.message, error) : error;
  }
}

function checkExponentBits(length: number, bits: number, least: number): number {
  if (Number.isInteger(length) && length >= least && length < bits) return length;
  throw new InvalidAlgorithmParameterException(
    `The private value's length must be below the prime's ${bits} bits, got ${length}.`,
  );
}

function planDsa(request: GeneratorRequest, backend: GroupBackend): KeyPlan | undefined {
  const given = specIn(request, DSAParameterSpec);
  const bits = given
    ? checkGiven(() => {
        const group = checkDsaGroup(given);
        checkElement(group.g, group, 'generator');
        return group;
      })
    : checkSize(request.size ?? DEFAULT_BITS, GROUP_SIZES, settingException(request));
  let group = given ?? standardDsaGroup(bits);
  if (!group && backend.canSearch?.(bits, request.random) === false) return undefined;
  return {
    weakness: smallKey(bits, 2048),
    native: backend.native,
    *draw(random) {
      group ??= yield* backend.search(bits, defaultSubgroupBits(bits), random);
      return new DSAPrivateKeySpec(randomBelow(random, group.getQ()), group.getP(), group.getQ(), group.getG());
    },
  };
}

function planDh(request: GeneratorRequest, backend: GroupBackend): KeyPlan | undefined {
  const given = specIn(request, DHParameterSpec);
  const bits = given
    ? checkGiven(() => checkDhGroup(given))
    : checkSize(request.size ?? DEFAULT_BITS, DH_KEY_SIZES, settingException(request));
  if (bits < 512)
    throw new InvalidAlgorithmParameterException(`A Diffie-Hellman prime needs at least 512 bits, got ${bits}.`);
  const length = checkExponentBits(given?.getL() ?? 0, bits, 0);
  const prime = standardDhPrime(bits);
  let group: DHParameterSpec | DSAParameterSpec | undefined =
    given ?? (prime ? new DHParameterSpec(prime, 2n) : undefined);
  if (!group && backend.canSearch?.(bits, request.random) === false) return undefined;
  return {
    weakness: smallKey(bits, 2048),
    native: backend.native,
    *draw(random) {
      group ??= yield* backend.search(bits, defaultSubgroupBits(bits), random);
      const l = length || defaultExponentBits(group.getP(), bits);
      // PKCS#3, 7.1: the value has exactly l bits.
      const x = randomBits(random, l) | (1n << BigInt(l - 1));
      return new PKCS8EncodedKeySpec(encodeDhPrivate(x, new DHParameterSpec(group.getP(), group.getG(), l)));
    },
  };
}

function groupTask(
  request: GeneratorRequest,
  backend: GroupBackend,
  [pBits, qBits = defaultSubgroupBits(pBits)]: [number, number?],
  toSpec: (group: DSAParameterSpec) => AlgorithmParameterSpec,
): Task<AlgorithmParameterSpec> | undefined {
  checkSize(pBits, GROUP_SIZES, settingException(request));
  if (backend.canSearch?.(pBits, request.random) === false) return undefined;
  function* steps(): Steps<AlgorithmParameterSpec> {
    return toSpec(yield* backend.search(pBits, qBits, request.random));
  }
  return { ...stepsTask(steps, !backend.native), weakness: smallKey(pBits, 2048) };
}

/** The KeyPairGenerator and AlgorithmParameterGenerator rows of DSA and Diffie-Hellman. */
export function groupGeneratorServices(backend: GroupBackend): ServiceDefinition[] {
  return [
    ...generatorServices(DSA, (request) => planDsa(request, backend), backend.dsaPublicOf),
    ...generatorServices(DH, (request) => planDh(request, backend), backend.dhPublicOf),
    service('AlgorithmParameterGenerator', 'DSA', () => ({
      init(request) {
        const spec = specIn(request, DSAGenParameterSpec);
        return groupTask(
          request,
          backend,
          [spec?.getPrimePLength() ?? request.size ?? DEFAULT_BITS, spec?.getSubprimeQLength()],
          (group) => group,
        );
      },
    })),
    service('AlgorithmParameterGenerator', 'DiffieHellman', () => ({
      init(request) {
        const spec = specIn(request, DHGenParameterSpec);
        const bits = spec?.getPrimeSize() ?? request.size ?? DEFAULT_BITS;
        const length = spec ? checkExponentBits(spec.getExponentSize(), bits, 1) : 0;
        return groupTask(request, backend, [bits], (group) => new DHParameterSpec(group.getP(), group.getG(), length));
      },
    })),
  ];
}
