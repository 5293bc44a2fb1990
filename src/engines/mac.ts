import { type Bytes, toBytes, toInput } from '../bytes.js';
import { IllegalStateException, InvalidAlgorithmParameterException, InvalidKeyException } from '../exceptions.js';
import { type Key, requireKey } from '../keys/key.js';
import type { MacName } from '../names.js';
import { type Candidate, findCandidates, type ProviderArgument } from '../registry/lookup.js';
import type { AlgorithmParameterSpec } from '../specs/spec.js';
import type { MacSession, MacSpi } from '../spi/algorithms.js';
import { toRandom, toSpec } from './arguments.js';
import { Engine } from './engine.js';
import { MessageFeed } from './message-feed.js';
import { deliver, outputRoom } from './output.js';

interface Keyed {
  readonly feed: MessageFeed<MacSpi, Uint8Array>;
  readonly attempt: (spi: MacSpi) => MacSession | undefined;
  readonly length: number;
}

/** A message authentication code. It resets after each `doFinal`, and keeps its key. */
export class Mac extends Engine<MacSpi> {
  readonly #candidates: readonly Candidate<MacSpi>[];
  #keyed: Keyed | undefined;

  private constructor(algorithm: string, candidates: readonly Candidate<MacSpi>[]) {
    super(algorithm, candidates);
    this.#candidates = candidates;
  }

  /** A MAC by name, such as `HmacSHA256`. */
  static getInstance(algorithm: MacName, provider?: ProviderArgument): Mac {
    return new Mac(algorithm, findCandidates('Mac', algorithm, provider));
  }

  /** The MAC's length in bytes. */
  getMacLength(): number {
    return this.#keyed?.length ?? this.choice.preferred().macLength;
  }

  /** Sets the key and chooses the provider. If it throws, the engine needs another `init`. */
  init(key: Key | null, params?: AlgorithmParameterSpec | null): void {
    this.#keyed = undefined;
    const request = { key: requireKey(key), params: toSpec(params), random: toRandom(null, this.getProvider()) };
    const attempt = (spi: MacSpi): MacSession | undefined => spi.init(request);
    try {
      const accepted = this.choice.choose(attempt, InvalidKeyException, request.key);
      const length = accepted.session.macLength ?? accepted.spi.macLength;
      this.#keyed = { feed: new MessageFeed(this.choice, accepted), attempt, length };
    } catch (error) {
      const missing = params === undefined && error instanceof InvalidAlgorithmParameterException;
      throw missing ? new InvalidKeyException(error.message, error) : error;
    }
  }

  /** Adds bytes, or one byte given as a number. */
  update(input: Bytes | number, offset?: number, length?: number): void {
    this.#ready().feed.update(toInput(input, offset, length));
  }

  /** Adds `input`, if given, and returns the MAC. Compare MACs with `MessageDigest.isEqual`. */
  doFinal(input?: Bytes): Uint8Array;
  /** Writes the MAC into `output`. */
  doFinal(output: Bytes, outputOffset: number): void;
  doFinal(...args: [Bytes?, number?]): Uint8Array | undefined {
    const { feed, length } = this.#ready();
    if (args[1] === undefined) return feed.finish('doFinal', args.length ? toBytes(args[0]) : undefined);
    const room = outputRoom(args[0] as Bytes, args[1], length);
    deliver(feed.finish('doFinal'), room);
    return undefined;
  }

  /** As `doFinal`, and it can use an async-only provider. Leave `input` alone until it settles. */
  async doFinalAsync(...input: [input?: Bytes]): Promise<Uint8Array> {
    const { feed, attempt } = this.#ready();
    return feed.finishAsync(attempt, input.length ? toBytes(input[0]) : undefined);
  }

  /** Forgets the input so far. */
  reset(): void {
    this.#keyed?.feed.reset();
  }

  /** An independent copy with the same key and input. */
  clone(): Mac {
    const copy = new Mac(this.getAlgorithm(), this.#candidates);
    copy.#keyed = this.#keyed && { ...this.#keyed, feed: this.#keyed.feed.clone(copy.choice) };
    return copy;
  }

  #ready(): Keyed {
    if (!this.#keyed) throw new IllegalStateException('The Mac is not initialised. Call init(key) first.');
    return this.#keyed;
  }
}
