import { type Bytes, EMPTY, toBytes } from '../bytes.js';
import { InvalidParameterException } from '../exceptions.js';
import { AlgorithmParameterSpec } from './spec.js';

function copyContext(context: Bytes): Uint8Array {
  const copy = toBytes(context, 'The context').slice();
  if (copy.length > 255) throw new InvalidParameterException(`A context has at most 255 bytes, got ${copy.length}.`);
  return copy;
}

/** Selects RFC 8032's variants: a message that is hashed first, a context, or both. */
export class EdDSAParameterSpec extends AlgorithmParameterSpec {
  readonly #prehash: boolean;
  readonly #context: Uint8Array | undefined;

  constructor(prehash: boolean, context?: Bytes) {
    super();
    this.#prehash = prehash;
    this.#context = context === undefined ? context : copyContext(context);
  }

  isPrehash(): boolean {
    return this.#prehash;
  }

  /** A new copy of the context, or null. For Ed25519, an empty context differs from none. */
  getContext(): Uint8Array | null {
    return this.#context?.slice() ?? null;
  }
}

/** The context string of an ML-DSA signature (FIPS 204, 5.2). */
export class MLDSASignatureParameterSpec extends AlgorithmParameterSpec {
  /** Signs the message as it is, with no context prefix: FIPS 204's internal functions, meant for known-answer tests. */
  static readonly INTERNAL: MLDSASignatureParameterSpec = new MLDSASignatureParameterSpec(EMPTY);
  readonly #context: Uint8Array;

  constructor(context: Bytes) {
    super();
    this.#context = copyContext(context);
  }

  getContext(): Uint8Array {
    return this.#context.slice();
  }
}
