import { type Bytes, toBytes, toRange } from '../bytes.js';
import { DecapsulateException, InvalidKeyException } from '../exceptions.js';
import { type Key, PrivateKey, PublicKey, requireHalf, type SecretKey } from '../keys/key.js';
import { SecretKeySpec } from '../keys/secret-key-spec.js';
import type { KEMName } from '../names.js';
import { findCandidates, type ProviderArgument } from '../registry/lookup.js';
import { copyOrNull } from '../specs/arguments.js';
import type { AlgorithmParameterSpec } from '../specs/spec.js';
import type { DecapsulatorSession, EncapsulatorSession, KEMSession, KEMSpi } from '../spi/kem.js';
import { splitOptional, toRandom, toSpec } from './arguments.js';
import type { Accepted } from './choice.js';
import { Engine } from './engine.js';
import type { SecureRandom } from './secure-random.js';

function toKey(secret: Uint8Array, from = 0, to = secret.length, algorithm = 'Generic'): SecretKey {
  try {
    return new SecretKeySpec(toRange(secret, from, to - from), algorithm);
  } finally {
    secret.fill(0);
  }
}

/** A new shared secret, and the message that carries it to the receiver. */
export class Encapsulated {
  readonly #key: SecretKey;
  readonly #encapsulation: Uint8Array;
  readonly #params: Uint8Array | null;

  constructor(key: SecretKey, encapsulation: Bytes, params: Bytes | null = null) {
    this.#key = key;
    this.#encapsulation = toBytes(encapsulation).slice();
    this.#params = copyOrNull(params, 'The parameters');
  }

  /** The shared secret. */
  key(): SecretKey {
    return this.#key;
  }

  /** A new copy of the message to send. */
  encapsulation(): Uint8Array {
    return this.#encapsulation.slice();
  }

  /** A new copy of the parameters to send, or null. `encapsulate` gives none. */
  params(): Uint8Array | null {
    return this.#params?.slice() ?? null;
  }
}

/** What both sides tell. */
abstract class KemSide<S extends KEMSession> {
  readonly #accepted: Accepted<KEMSpi, S>;

  /** Both sides come from a `KEM`. */
  constructor(internal: never);
  /** @internal */
  constructor(accepted: Accepted<KEMSpi, S>);
  constructor(accepted: Accepted<KEMSpi, S>) {
    this.#accepted = accepted;
  }

  /** @internal */
  protected get session(): S {
    return this.#accepted.session;
  }

  /** The name of the provider that serves it. */
  providerName(): string {
    return this.#accepted.provider.getName();
  }

  /** The length of the shared secret in bytes. */
  secretSize(): number {
    return this.session.secretSize;
  }

  /** The length of the message in bytes. */
  encapsulationSize(): number {
    return this.session.encapsulationSize;
  }
}

/** The sender's side of a KEM, reusable for any number of secrets. */
export class Encapsulator extends KemSide<EncapsulatorSession> {
  /** A new secret. The key holds its bytes `from` to `to`, by default all, labelled `algorithm` or else `Generic`. */
  encapsulate(from?: number, to?: number, algorithm?: string): Encapsulated {
    const { secret, encapsulation } = this.session.encapsulate();
    return new Encapsulated(toKey(secret, from, to, algorithm), encapsulation);
  }
}

/** The receiver's side of a KEM, reusable for any number of messages. */
export class Decapsulator extends KemSide<DecapsulatorSession> {
  /** The secret in a message. An altered message usually gives a different secret, not an error. */
  decapsulate(encapsulation: Bytes, from?: number, to?: number, algorithm?: string): SecretKey {
    const bytes = toBytes(encapsulation, 'The encapsulation');
    if (bytes.length !== this.encapsulationSize()) {
      throw new DecapsulateException(`The encapsulation needs ${this.encapsulationSize()} bytes, got ${bytes.length}.`);
    }
    return toKey(this.session.decapsulate(bytes), from, to, algorithm);
  }
}

/** Key encapsulation, as in JDK 21. */
export class KEM extends Engine<KEMSpi> {
  /** A mechanism by name: `DHKEM` or `ML-KEM`. */
  static getInstance(algorithm: KEMName, provider?: ProviderArgument): KEM {
    return new KEM(algorithm, findCandidates('KEM', algorithm, provider));
  }

  /** Prepares to make secrets for the holder of a public key, and chooses the provider. */
  newEncapsulator(
    publicKey: Key | null,
    paramsOrRandom?: AlgorithmParameterSpec | SecureRandom | null,
    random?: SecureRandom | null,
  ): Encapsulator {
    const key = requireHalf(publicKey, PublicKey, 'Encapsulating');
    const [params, source] = splitOptional(paramsOrRandom, random);
    const request = { key, params, random: toRandom(source, this.getProvider()) };
    return new Encapsulator(this.choice.choose((spi) => spi.initEncapsulate(request), InvalidKeyException, key));
  }

  /** Prepares to recover secrets with a private key, and chooses the provider. */
  newDecapsulator(privateKey: Key | null, params?: AlgorithmParameterSpec | null): Decapsulator {
    const key = requireHalf(privateKey, PrivateKey, 'Decapsulating');
    const request = { key, params: toSpec(params), random: toRandom(null, this.getProvider()) };
    return new Decapsulator(this.choice.choose((spi) => spi.initDecapsulate(request), InvalidKeyException, key));
  }
}
