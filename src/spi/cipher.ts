import type { ExceptionClass } from '../exceptions.js';
import type { AlgorithmParameterSpec } from '../specs/spec.js';
import type { InitRequest, Session } from './request.js';

/** The parts of a transformation that the service's own name does not fix, in upper case. */
export interface CipherVariant {
  readonly mode?: string;
  readonly padding?: string;
}

/** A cipher's `init`. When encrypting without `params`, the provider generates them from `random`. */
export interface CipherRequest extends InitRequest {
  readonly encrypt: boolean;
  /** True in WRAP_MODE and UNWRAP_MODE, where the message is a key's encoding. */
  readonly wrap: boolean;
}

/** One transformation. See `InitRequest` for how `init` accepts or declines. */
export interface CipherSpi {
  /** In bytes; 0 if this is not a block cipher. */
  readonly blockSize: number;
  init(request: CipherRequest): CipherSession | undefined;
}

/** A cipher with its key, direction and parameters, reusable for any number of messages. */
export interface CipherSession extends Session {
  /** The parameters in use, generated ones included. */
  readonly params?: AlgorithmParameterSpec;
  /** The name of the AlgorithmParameters service that encodes `params`. */
  readonly paramsAlgorithm?: string;
  readonly iv?: Uint8Array;
  /** `update` gets whole multiples of this many bytes. Without it the engine gathers the message for `final`. */
  readonly unit?: number;
  /** The least number of bytes that the engine keeps back for `final`. */
  readonly holdBack?: number;
  /** True if the cipher takes additional authenticated data. */
  readonly authenticated?: boolean;
  /**
   * What encrypting twice with one key and IV means. `weak` reports it as a weak use. With an exception class, a
   * second message needs a new `init`, and an `init` that repeats the last key and IV throws that class.
   */
  readonly nonceReuse?: 'weak' | ExceptionClass;
  /** The length of `final`'s result for this much input: exact when encrypting, an upper bound when decrypting. */
  outputSize(inputLength: number): number;
  /** Starts a message. `aad` is all of its additional data. */
  begin(aad: Uint8Array): CipherMessage;
}

/** One message on its way through a cipher. Offer `final`, `finalAsync` or both. */
export interface CipherMessage {
  /** Needed if the session has a `unit`. Returns as many bytes as it gets. */
  update?(input: Uint8Array): Uint8Array;
  /** Takes all that `update` has not had, of any length. */
  final?(input: Uint8Array): Uint8Array;
  /** Used in place of `final` by `doFinalAsync`. */
  finalAsync?(input: Uint8Array): Promise<Uint8Array>;
}
