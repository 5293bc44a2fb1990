import { type Bytes, EMPTY, equalBytes, toBytes, toRange } from '../bytes.js';
import type { Certificate } from '../cert/certificate.js';
import {
  BadPaddingException,
  IllegalArgumentException,
  IllegalBlockSizeException,
  IllegalStateException,
  InvalidAlgorithmParameterException,
  InvalidKeyException,
  InvalidKeySpecException,
  InvalidParameterException,
} from '../exceptions.js';
import { type Key, requireKey } from '../keys/key.js';
import { SecretKeySpec } from '../keys/secret-key-spec.js';
import type { Transformation } from '../names.js';
import { isWatching, reportWeak } from '../policy.js';
import { type ProviderArgument, preferring } from '../registry/lookup.js';
import { findCiphers } from '../registry/transformation.js';
import { PKCS8EncodedKeySpec, X509EncodedKeySpec } from '../specs/encoded-key.js';
import type { CipherSpi } from '../spi/cipher.js';
import { type AlgorithmParameters, parametersOf } from './algorithm-parameters.js';
import { type ParametersArgument, splitOptional, toRandom } from './arguments.js';
import { CipherFeed, KEYSTREAM_REUSE } from './cipher-feed.js';
import { Engine } from './engine.js';
import { keyOf } from './key-argument.js';
import { KeyFactory } from './key-factory.js';
import { deliver, outputRoom } from './output.js';
import { SecureRandom } from './secure-random.js';

const MODE_NAMES: readonly string[] = ['ENCRYPT_MODE', 'DECRYPT_MODE', 'WRAP_MODE', 'UNWRAP_MODE'];

/** Encryption, decryption and key wrapping. After `doFinal` it is back where `init` left it. */
export class Cipher extends Engine<CipherSpi> {
  static readonly ENCRYPT_MODE = 1;
  static readonly DECRYPT_MODE = 2;
  static readonly WRAP_MODE = 3;
  static readonly UNWRAP_MODE = 4;
  static readonly PUBLIC_KEY = 1;
  static readonly PRIVATE_KEY = 2;
  static readonly SECRET_KEY = 3;

  #mode = 0;
  #feed: CipherFeed | undefined;
  /** The last `init` to encrypt, kept to notice a repeated key and IV. The bytes outlive the key's `destroy`. */
  #lastEncryption: { feed: CipherFeed; keyBytes: Uint8Array | null } | undefined;

  /** A cipher by transformation, such as `AES/GCM/NoPadding`. As in Java, bare `AES` means ECB. */
  static getInstance(transformation: Transformation, provider?: ProviderArgument): Cipher {
    return new Cipher(transformation, findCiphers(transformation, provider));
  }

  /** Java's `Integer.MAX_VALUE`: no export policy limits key sizes here. */
  static getMaxAllowedKeyLength(_transformation: Transformation): number {
    return 2 ** 31 - 1;
  }

  /**
   * Sets the mode and key, and chooses the provider. Without parameters, encryption generates them: read them back
   * with `getIV` or `getParameters`. If it throws, the engine needs another `init`.
   */
  init(opmode: number, key: Key | Certificate | null, random?: SecureRandom): void;
  init(opmode: number, key: Key | Certificate | null, params?: ParametersArgument, random?: SecureRandom | null): void;
  init(
    opmode: number,
    source: Key | Certificate | null,
    third?: ParametersArgument | SecureRandom,
    fourth?: SecureRandom | null,
  ): void {
    this.#feed = undefined;
    if (typeof opmode !== 'number' || !MODE_NAMES[opmode - 1]) {
      throw new InvalidParameterException(`The mode must be one of Cipher.${MODE_NAMES.join(', ')}.`);
    }
    const [encrypt, wrap] = [opmode % 2 === 1, opmode > 2];
    const key = keyOf(source, encrypt ? (wrap ? 'keyEncipherment' : 'dataEncipherment') : undefined);
    const [params, random] = splitOptional(third, fourth);
    const request = { key, params, random: toRandom(random, this.getProvider()), encrypt, wrap };
    let feed: CipherFeed;
    try {
      const accepted = this.choice.choose((spi) => spi.init(request), InvalidKeyException, key);
      feed = new CipherFeed(this.getAlgorithm(), this.choice, request, accepted);
    } catch (error) {
      // Java's overloads without parameters cannot throw InvalidAlgorithmParameterException.
      const missing =
        (third === undefined || third instanceof SecureRandom) && error instanceof InvalidAlgorithmParameterException;
      throw missing ? new InvalidKeyException(error.message, error) : error;
    }
    if (encrypt && feed.accepted.session.nonceReuse) this.#guardNonce(feed, key);
    this.#mode = opmode;
    this.#feed = feed;
  }

  /** The block size in bytes, or 0 if this is not a block cipher. */
  getBlockSize(): number {
    return (this.#feed?.accepted.spi ?? this.choice.preferred()).blockSize;
  }

  /** Enough room for the next `update` or `doFinal` with this much input. */
  getOutputSize(inputLength: number): number {
    const feed = this.#ready();
    if (!Number.isInteger(inputLength) || inputLength < 0) {
      throw new IllegalArgumentException('The input length must be a whole number, 0 or more.');
    }
    return feed.finalSize(inputLength);
  }

  /** A copy of the IV in use, or null. */
  getIV(): Uint8Array | null {
    return this.#feed?.accepted.session.iv?.slice() ?? null;
  }

  /** The parameters in use, generated ones included. Null if there are none, and before `init`. */
  getParameters(): AlgorithmParameters | null {
    const session = this.#feed?.accepted.session;
    return parametersOf(session?.paramsAlgorithm, session?.params, this.getProvider());
  }

  /** Adds additional authenticated data. All of it comes before the message. */
  updateAAD(data: Bytes, offset?: number, length?: number): void {
    this.#ready(1, 2).updateAAD(toRange(data, offset, length, 'The additional data'));
  }

  /** Adds input, and returns the output that is ready, which may be empty. Authenticated decryption holds all back. */
  update(input: Bytes, offset?: number, length?: number): Uint8Array;
  /** Adds input, writes the output that is ready into `output`, and returns its length. */
  update(input: Bytes, offset: number, length: number, output: Bytes, outputOffset?: number): number;
  update(input: Bytes, offset?: number, length?: number, output?: Bytes, outputOffset?: number): Uint8Array | number {
    const feed = this.#ready(1, 2);
    const bytes = toRange(input, offset, length);
    if (output === undefined) return feed.update(bytes);
    const room = outputRoom(output, outputOffset, feed.updateSize(bytes.length));
    return deliver(feed.update(bytes), room);
  }

  /** Adds the last input, if any, and returns the rest of the output. */
  doFinal(input?: Bytes): Uint8Array;
  doFinal(input: Bytes, offset: number, length: number): Uint8Array;
  /** Writes the rest of the output into `output`, and returns its length. */
  doFinal(output: Bytes, outputOffset: number): number;
  doFinal(input: Bytes, offset: number, length: number, output: Bytes, outputOffset?: number): number;
  doFinal(...args: [Bytes?, number?, number?, Bytes?, number?]): Uint8Array | number {
    const feed = this.#ready(1, 2);
    if (args.length === 2 && args[1] !== undefined) return feed.finalInto(EMPTY, args[0] as Bytes, args[1]);
    const bytes = args.length ? toRange(args[0], args[1], args[2]) : EMPTY;
    return args[3] === undefined ? feed.final(bytes) : feed.finalInto(bytes, args[3], args[4]);
  }

  /** As `doFinal`. With no earlier `update` it can use an async-only provider. Leave `input` alone until it settles. */
  async doFinalAsync(...input: [input?: Bytes]): Promise<Uint8Array> {
    return this.#ready(1, 2).finalAsync(input.length ? toBytes(input[0]) : EMPTY);
  }

  /** Encrypts a key's encoding. */
  wrap(key: Key | null): Uint8Array {
    const feed = this.#ready(3);
    const encoded = requireKey(key).getEncoded();
    if (!encoded) throw new InvalidKeyException(`This ${key} cannot be wrapped, because its bytes cannot be read.`);
    return feed.final(encoded);
  }

  /** Decrypts a wrapped key. `type` is `Cipher.SECRET_KEY`, `PRIVATE_KEY` or `PUBLIC_KEY`. */
  unwrap(wrappedKey: Bytes, algorithm: string, type: number): Key {
    const feed = this.#ready(4);
    if (![1, 2, 3].includes(type)) {
      throw new InvalidParameterException('The key type must be Cipher.SECRET_KEY, PRIVATE_KEY or PUBLIC_KEY.');
    }
    let encoded: Uint8Array | undefined;
    try {
      encoded = feed.final(toBytes(wrappedKey, 'The wrapped key'));
      if (encoded.length === 0) throw new InvalidKeyException('The wrapped key is empty.');
      if (type === Cipher.SECRET_KEY) return new SecretKeySpec(encoded, algorithm);
      const factory = KeyFactory.getInstance(algorithm, preferring(this.getProvider(), 'KeyFactory', algorithm));
      return type === Cipher.PUBLIC_KEY
        ? factory.generatePublic(new X509EncodedKeySpec(encoded))
        : factory.generatePrivate(new PKCS8EncodedKeySpec(encoded));
    } catch (error) {
      const bad = [BadPaddingException, IllegalBlockSizeException, InvalidKeySpecException].some(
        (kind) => error instanceof kind,
      );
      throw bad ? new InvalidKeyException(`The key cannot be unwrapped. ${(error as Error).message}`, error) : error;
    } finally {
      encoded?.fill(0);
    }
  }

  #guardNonce(feed: CipherFeed, key: Key): void {
    const { nonceReuse, iv = EMPTY } = feed.accepted.session;
    const last = this.#lastEncryption;
    const keyBytes = key.getEncoded();
    const repeated =
      last &&
      (nonceReuse !== 'weak' || (last.feed.used && isWatching())) &&
      equalBytes(iv, last.feed.accepted.session.iv ?? EMPTY) &&
      (keyBytes && last.keyBytes ? equalBytes(keyBytes, last.keyBytes) : key === last.feed.request.key);
    if (repeated && typeof nonceReuse === 'function') {
      throw new nonceReuse(`${this.getAlgorithm()} must not encrypt twice with one key and IV. Use a new IV.`);
    }
    if (repeated) reportWeak('Cipher', this.getAlgorithm(), KEYSTREAM_REUSE, InvalidAlgorithmParameterException);
    this.#lastEncryption = { feed, keyBytes };
  }

  /** The feed, if the cipher is in one of `modes`; with none given, in any. */
  #ready(...modes: number[]): CipherFeed {
    if (!this.#feed) throw new IllegalStateException('The Cipher is not initialised. Call init(mode, key) first.');
    if (modes.length && !modes.includes(this.#mode)) {
      const wanted = modes.map((mode) => MODE_NAMES[mode - 1]).join(' or ');
      throw new IllegalStateException(`The Cipher is in ${MODE_NAMES[this.#mode - 1]}, but this call needs ${wanted}.`);
    }
    return this.#feed;
  }
}
