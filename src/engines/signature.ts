import { type Bytes, toBytes, toInput, toRange } from '../bytes.js';
import type { Certificate } from '../cert/certificate.js';
import { InvalidAlgorithmParameterException, InvalidKeyException, SignatureException } from '../exceptions.js';
import { type Key, PrivateKey, PublicKey, requireHalf } from '../keys/key.js';
import type { SignatureName } from '../names.js';
import { findCandidates, type ProviderArgument } from '../registry/lookup.js';
import type { AlgorithmParameterSpec } from '../specs/spec.js';
import type { SignatureSpi } from '../spi/algorithms.js';
import type { Operation } from '../spi/operation.js';
import { type AlgorithmParameters, parametersOf } from './algorithm-parameters.js';
import { toRandom, toSpec } from './arguments.js';
import { Engine } from './engine.js';
import { keyOf } from './key-argument.js';
import { MessageFeed } from './message-feed.js';
import { deliver } from './output.js';
import type { SecureRandom } from './secure-random.js';

// Signing and verifying share one feed; the key's kind tells which it holds.
type Either = Operation<Uint8Array | boolean, [signature: Uint8Array] | []>;

interface Keyed {
  readonly key: Key;
  readonly random?: SecureRandom | null;
  /** Missing while the algorithm waits for its parameters. */
  readonly feed?: MessageFeed<SignatureSpi, Uint8Array | boolean, [signature: Uint8Array] | []>;
  readonly attempt: (spi: SignatureSpi) => Either | undefined;
}

/** A digital signature. It resets after each `sign` or `verify`, and keeps its key. */
export class Signature extends Engine<SignatureSpi> {
  #params: AlgorithmParameterSpec | null = null;
  #keyed: Keyed | undefined;
  #updated = false;

  /** A signature by name, such as `SHA256withECDSA`. */
  static getInstance(algorithm: SignatureName, provider?: ProviderArgument): Signature {
    return new Signature(algorithm, findCandidates('Signature', algorithm, provider));
  }

  /** Prepares to sign, and chooses the provider. If it throws, the engine needs another `init`. */
  initSign(privateKey: Key | null, random?: SecureRandom | null): void {
    this.#keyed = undefined;
    this.#start(requireHalf(privateKey, PrivateKey, 'Signing'), random, this.#params);
  }

  /** Prepares to verify with a public key or a certificate's, and chooses the provider. */
  initVerify(publicKey: Key | Certificate | null): void {
    this.#keyed = undefined;
    this.#start(requireHalf(keyOf(publicKey, 'digitalSignature'), PublicKey, 'Verifying'), null, this.#params);
  }

  /** Sets parameters such as a PSSParameterSpec, before or after `init`, but not in the middle of a message. */
  setParameter(params: AlgorithmParameterSpec | null): void {
    const spec = toSpec(params);
    if (this.#keyed && this.#updated) {
      throw new InvalidAlgorithmParameterException('Parameters cannot change in the middle of a message.');
    }
    if (spec) {
      const none = `${this.getAlgorithm()} takes no parameters.`;
      this.choice.choose((spi) => {
        if (!spi.checkParams) throw new InvalidAlgorithmParameterException(none);
        return spi.checkParams(spec) !== false || undefined;
      }, InvalidAlgorithmParameterException);
    }
    try {
      if (this.#keyed) this.#start(this.#keyed.key, this.#keyed.random, spec);
    } catch (error) {
      throw error instanceof InvalidKeyException ? new InvalidAlgorithmParameterException(error.message, error) : error;
    }
    this.#params = spec;
  }

  /** The parameters in force, or null. */
  getParameters(): AlgorithmParameters | null {
    const { paramsAlgorithm, defaultParams } = this.choice.preferred();
    return parametersOf(paramsAlgorithm, this.#params ?? defaultParams, this.getProvider());
  }

  /** Adds bytes, or one byte given as a number. */
  update(input: Bytes | number, offset?: number, length?: number): void {
    this.#ready().feed.update(toInput(input, offset, length));
    this.#updated = true;
  }

  /** Returns the signature of all that `update` was given. */
  sign(): Uint8Array;
  /** Writes the signature into `output`, and returns its length. */
  sign(output: Bytes, offset: number, length: number): number;
  sign(output?: Bytes, offset?: number, length?: number): Uint8Array | number {
    if (output !== undefined && offset === undefined)
      throw new TypeError('sign() takes no message. Pass it to update().');
    const room = output === undefined ? undefined : toRange(output, offset, length, 'The output');
    const signature = this.#ending(PrivateKey).feed.finish('sign') as Uint8Array;
    if (!room) return signature;
    if (room.length < signature.length) {
      throw new SignatureException(`The signature needs ${signature.length} bytes of output, got ${room.length}.`);
    }
    return deliver(signature, room);
  }

  /** True if the signature matches all that `update` was given. A malformed one may throw SignatureException. */
  verify(signature: Bytes, offset?: number, length?: number): boolean {
    const bytes = toRange(signature, offset, length, 'The signature');
    return this.#ending(PublicKey).feed.finish('verify', undefined, bytes) === true;
  }

  /** As `sign`, after adding `message`. Given the whole message here, it can use an async-only provider for any key. */
  async signAsync(...message: [message?: Bytes]): Promise<Uint8Array> {
    const last = message.length ? toBytes(message[0]) : undefined;
    const { feed, attempt } = this.#ending(PrivateKey);
    return (await feed.finishAsync(attempt, last)) as Uint8Array;
  }

  /** As `verify`, after adding `message`. Leave both alone until it settles. */
  async verifyAsync(signature: Bytes, ...message: [message?: Bytes]): Promise<boolean> {
    const bytes = toBytes(signature, 'The signature');
    const last = message.length ? toBytes(message[0]) : undefined;
    const { feed, attempt } = this.#ending(PublicKey);
    return (await feed.finishAsync(attempt, last, bytes)) === true;
  }

  #start(key: Key, random: SecureRandom | null | undefined, params: AlgorithmParameterSpec | null): void {
    const source = toRandom(random, this.getProvider());
    const attempt = (spi: SignatureSpi): Either | undefined =>
      key instanceof PrivateKey
        ? spi.initSign({ key, params, random: source })
        : (spi.initVerify({ key: key as PublicKey, params, random: source }) as Either | undefined);
    let feed: Keyed['feed'];
    const preferred = params ? undefined : this.choice.preferred();
    if (preferred?.needsParams) preferred.checkKey?.(key);
    else feed = new MessageFeed(this.choice, this.choice.choose(attempt, InvalidKeyException, key));
    this.#keyed = { key, random, feed, attempt };
    this.#updated = false;
  }

  #ready(): Required<Keyed> {
    if (!this.#keyed)
      throw new SignatureException('The Signature is not initialised. Call initSign or initVerify first.');
    if (!this.#keyed.feed) {
      throw new SignatureException(`${this.getAlgorithm()} needs ${this.choice.preferred().needsParams}.`);
    }
    return this.#keyed as Required<Keyed>;
  }

  #ending(Half: typeof PrivateKey | typeof PublicKey): Required<Keyed> {
    const keyed = this.#ready();
    if (!(keyed.key instanceof Half)) {
      const [has, cure] = Half === PrivateKey ? ['verifying', 'initSign'] : ['signing', 'initVerify'];
      throw new SignatureException(`The Signature is initialised for ${has}. Call ${cure} first.`);
    }
    this.#updated = false;
    return keyed;
  }
}
