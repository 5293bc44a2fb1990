/** One of SP 800-90A's three mechanisms over one primitive, with its working state. */
export interface Mechanism {
  /** The most bytes that one request may give (tables 2 and 3). */
  readonly longestRequest: number;
  /** Set if there is no derivation function: entropy then has this many bytes, and no other input has more. */
  readonly seedLength?: number;
  /** The first call instantiates, and each later one reseeds. `extra` is the personalization or additional input. */
  seed(entropy: Uint8Array, nonce: Uint8Array, extra: Uint8Array): void;
  /** `count` is the reseed counter: 1 for the first request after seeding. */
  generate(length: number, additional: Uint8Array, count: number): Uint8Array;
}

/** The limit on one request for every primitive but triple DES: 2^19 bits. */
export const LONGEST_REQUEST = 2 ** 16;
