// What a provider supplies so that the cipher constructions can build whole services over it.
// Any array may be empty or unaligned. A `key` is the callee's to keep; no other argument may be kept or changed,
// except where it is the place for the result. Optional members are fast paths, and must give the same bytes.
import type { SecretKey } from '../../../src/keys/key.js';

/**
 * One message's run through a mode or a keystream, which keeps its place from call to call. It writes `input.length`
 * bytes at the start of `output`, which may be longer and never overlaps `input`. Every call gets whole blocks, except
 * that a stream mode's last call may get any length.
 */
export interface Transform {
  (input: Uint8Array, output: Uint8Array): void;
  /** The same step into a new array, for native code that allocates its own results. */
  fresh?(input: Uint8Array): Uint8Array;
}

/** The keys that a cipher takes. */
export interface KeyRules {
  /** The standard name, such as `AES`. Generated keys carry it. */
  readonly name: string;
  /** Every allowed length, in bytes and in ascending order. */
  readonly keySizes: readonly number[];
  /** The KeyGenerator's default, in bytes. Without it, the largest. */
  readonly defaultKeySize?: number;
  /** The case-blind labels that a key may carry. Without it, any. */
  readonly keyAlgorithms?: readonly string[];
}

/** A raw block cipher, from which `blockCipherServices` builds every mode and padding. */
export interface BlockCipher extends KeyRules {
  /** In bytes: 8 or 16. */
  readonly blockSize: number;
  /** Takes a key of an allowed length, or declines it. Called at each `init`, so leave costly work to first use. */
  withKey(key: Uint8Array): BlockKey | undefined;
  /** Takes a key whose bytes cannot be read, such as one on a token, or declines it. Without it, all are declined. */
  withUnreadableKey?(key: SecretKey): BlockKey | undefined;
  /** GHASH under a 16-byte hash key (SP 800-38D 6.4). Without it, noble's serves. */
  readonly ghash?: (key: Uint8Array) => PolynomialMac;
}

/** The modes that a block cipher may run itself. `CFB` and `OFB` feed back whole blocks. */
export type FastMode = 'ECB' | 'CBC' | 'CFB' | 'CFB8' | 'OFB' | 'CTR';

/** A block cipher under one key. */
export interface BlockKey {
  /** Encrypts any number of whole blocks in place, each on its own. */
  encrypt(blocks: Uint8Array): void;
  /** Decrypts any number of whole blocks in place, each on its own. */
  decrypt(blocks: Uint8Array): void;
  /**
   * A whole mode without padding, or undefined. ECB's `iv` is empty. CTR never runs past the point where the counter's
   * last 32 bits wrap. The other modes and the MACs are built on these, so CBC and CTR alone speed up nearly all.
   */
  mode?(mode: FastMode, encrypt: boolean, iv: Uint8Array): Transform | undefined;
  /** The whole of GCM, or undefined. `nonce` may be kept, and `tagLength` is in bytes. */
  gcm?(nonce: Uint8Array, tagLength: number): Aead | undefined;
}

/** GHASH or Poly1305 under one key, for one message. */
export interface PolynomialMac {
  /** Adds `data`, then as many zeros as fill its last 16-byte block. */
  update(data: Uint8Array): void;
  /** The 16-byte result. Only Poly1305 gets a `tail`: a last block of under 16 bytes, which is not filled up. */
  finish(tail?: Uint8Array): Uint8Array;
}

/** Authenticated encryption under one key and nonce. Each result is a new array. */
export interface Aead {
  /** The ciphertext, then the tag. */
  seal(aad: Uint8Array, plaintext: Uint8Array): Uint8Array;
  /** The plaintext, or undefined if the tag at the end of `sealed` is wrong. `sealed` is never shorter than a tag. */
  open(aad: Uint8Array, sealed: Uint8Array): Uint8Array | undefined;
  /** Starts to seal a message that comes in pieces. A fast path may leave this to the plain construction. */
  begin?(aad: Uint8Array): Sealer;
}

/** A message being sealed. */
export interface Sealer {
  /** Returns as many bytes as it gets: whole blocks for a block cipher, and any number for ChaCha20. */
  update(input: Uint8Array): Uint8Array;
  /** The rest of the ciphertext, then the tag. */
  final(input: Uint8Array): Uint8Array;
}

/** ChaCha20 and Poly1305 (RFC 8439), with a 32-byte key and a 12-byte nonce. */
export interface ChaCha20 {
  /** The keystream from a 64-byte block on. It never runs past the point where the counter wraps. May keep `nonce`. */
  stream(key: Uint8Array, nonce: Uint8Array, counter: number): Transform;
  /** Poly1305 under a 32-byte key. It also gives the provider a Mac. Without it, noble's serves the cipher. */
  readonly poly1305?: (key: Uint8Array) => PolynomialMac;
  /** The whole of ChaCha20-Poly1305, or undefined. May keep `nonce`. */
  aead?(key: Uint8Array, nonce: Uint8Array): Aead | undefined;
}
