import { type Bytes, equalBytes, toBytes, toInput, toRange } from '../bytes.js';
import { DigestException } from '../exceptions.js';
import type { DigestName } from '../names.js';
import { type Candidate, findCandidates, type ProviderArgument } from '../registry/lookup.js';
import type { MessageDigestSpi } from '../spi/algorithms.js';
import { Engine } from './engine.js';
import { MessageFeed } from './message-feed.js';
import { deliver } from './output.js';

/** A hash function. It resets after each `digest`. */
export class MessageDigest extends Engine<MessageDigestSpi> {
  readonly #candidates: readonly Candidate<MessageDigestSpi>[];
  readonly #length: number;
  #feed: MessageFeed<MessageDigestSpi, Uint8Array>;

  private constructor(algorithm: string, candidates: readonly Candidate<MessageDigestSpi>[]) {
    super(algorithm, candidates);
    const spi = this.choice.preferred();
    this.#candidates = candidates;
    this.#length = spi.digestLength;
    this.#feed = new MessageFeed(this.choice, { session: spi, spi, provider: this.choice.provider });
  }

  /** A digest by name, such as `SHA-256`. */
  static getInstance(algorithm: DigestName, provider?: ProviderArgument): MessageDigest {
    return new MessageDigest(algorithm, findCandidates('MessageDigest', algorithm, provider));
  }

  /** Compares two digests or tags in a time that depends on the length of the first alone. */
  static isEqual(a: Bytes | null, b: Bytes | null): boolean {
    return a == null || b == null ? a === null && b === null : equalBytes(toBytes(a), toBytes(b));
  }

  /** The digest's length in bytes. */
  getDigestLength(): number {
    return this.#length;
  }

  /** Adds bytes, or one byte given as a number. */
  update(input: Bytes | number, offset?: number, length?: number): void {
    this.#feed.update(toInput(input, offset, length));
  }

  /** Adds `input`, if given, and returns the digest. */
  digest(input?: Bytes): Uint8Array;
  /** Writes the digest into `output`, and returns its length. */
  digest(output: Bytes, offset: number, length: number): number;
  digest(...args: [Bytes?, number?, number?]): Uint8Array | number {
    if (args[1] === undefined) return this.#feed.finish('digest', args.length ? toBytes(args[0]) : undefined);
    const room = toRange(args[0], args[1], args[2], 'The output');
    if (room.length < this.#length) {
      throw new DigestException(`The digest needs ${this.#length} bytes of output, got ${room.length}.`);
    }
    return deliver(this.#feed.finish('digest'), room);
  }

  /** As `digest`. With no earlier `update` it can use an async-only provider. Leave `input` alone until it settles. */
  async digestAsync(...input: [input?: Bytes]): Promise<Uint8Array> {
    return this.#feed.finishAsync((spi) => spi, input.length ? toBytes(input[0]) : undefined);
  }

  /** Forgets the input so far. */
  reset(): void {
    this.#feed.reset();
  }

  /** An independent copy that has had the same input. */
  clone(): MessageDigest {
    const copy = new MessageDigest(this.getAlgorithm(), this.#candidates);
    copy.#feed = this.#feed.clone(copy.choice);
    return copy;
  }
}
