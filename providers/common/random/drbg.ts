// SP 800-90A's section 9: the checks and the reseeding around any of its mechanisms.
import { EMPTY, toBytes } from '../../../src/bytes.js';
import { IllegalArgumentException, NoSuchAlgorithmException, ProviderException } from '../../../src/exceptions.js';
import { quote, typeName } from '../../../src/messages.js';
import { weaknessOfName } from '../../../src/policy.js';
import {
  Capability,
  DrbgConfiguration,
  type DrbgOptions,
  type DrbgRequest,
  Instantiation,
  NextBytes,
  Reseed,
} from '../../../src/specs/drbg.js';
import type { SecureRandomSpi } from '../../../src/spi/algorithms.js';
import type { Parts } from '../parts.js';
import { ctrDrbg } from './ctr-drbg.js';
import { hashDrbg } from './hash-drbg.js';
import { hmacDrbg } from './hmac-drbg.js';
import type { Mechanism } from './mechanism.js';
import { platformBytes } from './platform.js';

const STRENGTHS = [112, 128, 192, 256];
const DEFAULT_STRENGTH = 128;
const RESEED_INTERVAL = 2 ** 31;

/** Each primitive's highest strength (SP 800-57). */
const HASHES = {
  'SHA-1': 128,
  'SHA-224': 192,
  'SHA-512/224': 192,
  'SHA-256': 256,
  'SHA-512/256': 256,
  'SHA-384': 256,
  'SHA-512': 256,
};
const CIPHERS = { '3KeyTDEA': 112, 'AES-128': 128, 'AES-192': 192, 'AES-256': 256 };

function oneOf(names: string[], wanted: string, what: string): string {
  const found = names.find((name) => name.toUpperCase() === String(wanted).toUpperCase());
  if (!found) throw new NoSuchAlgorithmException(`${what} is one of ${names.join(', ')}. Got ${quote(wanted)}.`);
  return found;
}

function choose(parts: Parts, options: DrbgOptions): { mechanism: Mechanism; algorithm: string; highest: number } {
  const kind = oneOf(['Hash_DRBG', 'HMAC_DRBG', 'CTR_DRBG'], options.mechanism ?? 'Hash_DRBG', 'A DRBG mechanism');
  const counter = kind === 'CTR_DRBG';
  const table: Record<string, number> = counter ? CIPHERS : HASHES;
  const algorithm = oneOf(
    Object.keys(table),
    options.algorithm ?? (counter ? 'AES-256' : 'SHA-256'),
    `${kind}'s algorithm`,
  );
  const highest = table[algorithm];
  const [cipher, keyLength] = algorithm === '3KeyTDEA' ? ['DESede', 21] : ['AES', highest / 8];
  const mechanism = counter
    ? ctrDrbg(parts, cipher, keyLength, options.derivationFunction ?? true)
    : (kind === 'Hash_DRBG' ? hashDrbg : hmacDrbg)(parts.hash(algorithm));
  return { mechanism, algorithm, highest };
}

class Drbg implements SecureRandomSpi {
  readonly params: Instantiation;
  readonly weakness: string | undefined;
  readonly #mechanism: Mechanism;
  readonly #entropySource: NonNullable<DrbgOptions['entropySource']>;
  #requests = 0;

  constructor(parts: Parts, wanted: Instantiation) {
    const options = wanted instanceof DrbgConfiguration ? wanted.getOptions() : {};
    const { mechanism, algorithm, highest } = choose(parts, options);
    const least = wanted.getStrength() < 0 ? Math.min(DEFAULT_STRENGTH, highest) : wanted.getStrength();
    const strength = STRENGTHS.find((each) => each >= least && each <= highest);
    if (!strength)
      throw new NoSuchAlgorithmException(
        `A DRBG over ${algorithm} has at most ${highest} bits of strength, not ${least}.`,
      );
    const capability = wanted.getCapability() === Capability.NONE ? Capability.RESEED_ONLY : wanted.getCapability();
    const personalization = wanted.getPersonalizationString();
    this.params = new Instantiation(strength, capability, personalization);
    this.weakness = algorithm === '3KeyTDEA' ? weaknessOfName('DESede') : undefined;
    this.#mechanism = mechanism;
    this.#entropySource = options.entropySource ?? platformBytes;
    this.#seed(this.#fitting(personalization), options.nonce ? toBytes(options.nonce) : platformBytes(strength / 8));
  }

  nextBytes(bytes: Uint8Array, params?: object): void {
    if (params && !(params instanceof NextBytes)) throw wrongRequest('nextBytes', params);
    if (params && params.getStrength() > this.params.getStrength()) {
      throw new IllegalArgumentException(
        `This DRBG has ${this.params.getStrength()} bits of strength, not ${params.getStrength()}.`,
      );
    }
    let additional = this.#additionalInput(params);
    const resist = params?.getPredictionResistance() ?? this.params.getCapability().supportsPredictionResistance();
    const { longestRequest } = this.#mechanism;
    for (let offset = 0; offset === 0 || offset < bytes.length; offset += longestRequest) {
      if (resist || this.#requests >= RESEED_INTERVAL) {
        this.#seed(additional);
        additional = EMPTY;
      }
      const piece = this.#mechanism.generate(
        Math.min(longestRequest, bytes.length - offset),
        additional,
        ++this.#requests,
      );
      bytes.set(piece, offset);
      piece.fill(0);
    }
  }

  reseed(params?: object): void {
    if (params && !(params instanceof Reseed)) throw wrongRequest('reseed', params);
    this.#seed(this.#additionalInput(params));
  }

  /** The seed joins fresh entropy, in as many reseeds as the mechanism needs to take it all. */
  setSeed(seed: Uint8Array): void {
    const step = this.#mechanism.seedLength ?? seed.length;
    for (let offset = 0; offset < seed.length; offset += step) this.#seed(seed.subarray(offset, offset + step));
  }

  generateSeed(length: number): Uint8Array {
    return platformBytes(length);
  }

  #seed(extra: Uint8Array, nonce: Uint8Array = EMPTY): void {
    const { seedLength } = this.#mechanism;
    const length = seedLength ?? this.params.getStrength() / 8;
    const entropy = toBytes(this.#entropySource(length), "The entropy source's result");
    if (entropy.length < length) {
      throw new ProviderException(`The entropy source gave ${entropy.length} bytes, but the DRBG needs ${length}.`);
    }
    this.#mechanism.seed(entropy, nonce, extra);
    this.#requests = 0;
  }

  #additionalInput(request: DrbgRequest | undefined): Uint8Array {
    if (request?.getPredictionResistance() && !this.params.getCapability().supportsPredictionResistance()) {
      throw new IllegalArgumentException('Prediction resistance needs a DRBG made with Capability.PR_AND_RESEED.');
    }
    return this.#fitting(request?.getAdditionalInput());
  }

  #fitting(input: Uint8Array | null | undefined): Uint8Array {
    const { seedLength } = this.#mechanism;
    if (input && seedLength && input.length > seedLength) {
      throw new IllegalArgumentException(
        `Without its derivation function, CTR_DRBG takes inputs of at most ${seedLength} bytes.`,
      );
    }
    return input ?? EMPTY;
  }
}

function wrongRequest(method: string, params: object): IllegalArgumentException {
  return new IllegalArgumentException(
    `${method} takes the result of DrbgParameters.${method}, got ${typeName(params)}.`,
  );
}

/** The SecureRandom `DRBG`, under the settings given to `getInstance`. */
export function drbg(parts: Parts, params: object = new Instantiation(-1, Capability.NONE)): SecureRandomSpi {
  if (params instanceof Instantiation) return new Drbg(parts, params);
  throw new NoSuchAlgorithmException(
    `DRBG takes DrbgParameters.instantiation or a DrbgConfiguration, got ${typeName(params)}.`,
  );
}
