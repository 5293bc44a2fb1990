import type { Bytes } from '../bytes.js';
import { IllegalStateException, InvalidKeyException, NoSuchAlgorithmException } from '../exceptions.js';
import { type Key, PrivateKey, PublicKey, requireHalf, type SecretKey } from '../keys/key.js';
import { SecretKeySpec } from '../keys/secret-key-spec.js';
import { quote } from '../messages.js';
import type { KeyAgreementName } from '../names.js';
import { findCandidates, type ProviderArgument } from '../registry/lookup.js';
import type { AlgorithmParameterSpec } from '../specs/spec.js';
import type { KeyAgreementSession, KeyAgreementSpi } from '../spi/algorithms.js';
import type { Task } from '../spi/operation.js';
import { splitOptional, toRandom } from './arguments.js';
import type { Accepted } from './choice.js';
import { type AsyncOptions, Engine } from './engine.js';
import { deliver, outputRoom } from './output.js';
import type { SecureRandom } from './secure-random.js';

interface Keyed {
  readonly accepted: Accepted<KeyAgreementSpi, KeyAgreementSession>;
  readonly attempt: (spi: KeyAgreementSpi) => KeyAgreementSession | undefined;
  /** Set by the last phase. */
  agreed?: { readonly peer: PublicKey; readonly task: Task<Uint8Array> };
}

/** Diffie-Hellman key agreement, on any group. After `generateSecret` it can meet another peer. */
export class KeyAgreement extends Engine<KeyAgreementSpi> {
  #keyed: Keyed | undefined;

  /** An agreement by name, such as `ECDH` or `X25519`. */
  static getInstance(algorithm: KeyAgreementName, provider?: ProviderArgument): KeyAgreement {
    return new KeyAgreement(algorithm, findCandidates('KeyAgreement', algorithm, provider));
  }

  /** Sets our private key, and chooses the provider. If it throws, the engine needs another `init`. */
  init(
    privateKey: Key | null,
    paramsOrRandom?: AlgorithmParameterSpec | SecureRandom | null,
    random?: SecureRandom | null,
  ): void {
    this.#keyed = undefined;
    const key = requireHalf(privateKey, PrivateKey, 'init');
    const [params, source] = splitOptional(paramsOrRandom, random);
    const request = { key, params, random: toRandom(source, this.getProvider()) };
    const attempt = (spi: KeyAgreementSpi): KeyAgreementSession | undefined => spi.init(request);
    this.#keyed = { accepted: this.choice.choose(attempt, InvalidKeyException, key), attempt };
  }

  /** Takes the peer's public key. Before the last phase it returns the key to pass on; then, null. */
  doPhase(publicKey: Key | null, lastPhase: boolean): PublicKey | null {
    const keyed = this.#keyed;
    if (!keyed) throw new IllegalStateException('The KeyAgreement is not initialised. Call init(privateKey) first.');
    const { session } = keyed.accepted;
    if (!session.intermediate && (keyed.agreed || !lastPhase)) {
      throw new IllegalStateException(
        `${this.getAlgorithm()} has one phase. Call doPhase(key, true), then generateSecret.`,
      );
    }
    // If this peer is refused, the one before must not stand in for it.
    if (lastPhase) keyed.agreed = undefined;
    const peer = requireHalf(publicKey, PublicKey, 'doPhase');
    if (!lastPhase) return session.intermediate?.(peer) ?? null;
    keyed.agreed = { peer, task: session.agree(peer) };
    return null;
  }

  /** The shared secret. Pass it through a KDF before using it as a key. */
  generateSecret(): Uint8Array;
  /** Writes the shared secret into `output`, and returns its length. */
  generateSecret(output: Bytes, offset: number): number;
  /** The shared secret as a key. As in Java, the algorithm is `Generic` or `TlsPremasterSecret`. */
  generateSecret(algorithm: string): SecretKey;
  generateSecret(target?: Bytes | string, offset?: number): Uint8Array | number | SecretKey {
    if (typeof target === 'string' && !/^(Generic|TlsPremasterSecret)$/i.test(target)) {
      throw new NoSuchAlgorithmException(
        `A shared secret is not a ${quote(target)} key. Derive one from it with HKDF.`,
      );
    }
    const keyed = this.#agreed();
    const secret = this.choice.run({ ...keyed.accepted, session: keyed.agreed.task }, 'generateSecret');
    const room = typeof target === 'object' && outputRoom(target, offset, secret.length);
    (keyed as Keyed).agreed = undefined;
    if (room) return deliver(secret, room);
    if (typeof target !== 'string') return secret;
    // RFC 5246 8.1.2: a finite-field premaster secret loses its leading zeros.
    const trimmed = keyed.accepted.session.intermediate && /^Tls/i.test(target);
    return new SecretKeySpec(secret.subarray(trimmed ? secret.findIndex(Boolean) : 0), target);
  }

  /** As `generateSecret()`, and it can use an async-only provider. */
  async generateSecretAsync(options?: AsyncOptions): Promise<Uint8Array> {
    const keyed = this.#agreed();
    const { peer, task } = keyed.agreed;
    (keyed as Keyed).agreed = undefined;
    return this.choice.runAsync(
      { ...keyed.accepted, session: task },
      (spi) => keyed.attempt(spi)?.agree(peer),
      options?.signal,
    );
  }

  #agreed(): Required<Keyed> {
    if (!this.#keyed?.agreed)
      throw new IllegalStateException('There is no secret yet. Call init, then doPhase(key, true).');
    return this.#keyed as Required<Keyed>;
  }
}
