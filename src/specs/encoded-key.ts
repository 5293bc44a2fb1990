import { type Bytes, toBytes } from '../bytes.js';
import { KeySpec } from './spec.js';

/** A key in DER, which the spec copies. */
export abstract class EncodedKeySpec extends KeySpec {
  readonly #encoded: Uint8Array;
  readonly #algorithm: string | null;

  constructor(encodedKey: Bytes | null, algorithm: string | null = null) {
    super();
    this.#encoded = toBytes(encodedKey, 'The encoded key').slice();
    this.#algorithm = algorithm;
  }

  /** `X.509` or `PKCS#8`. */
  abstract getFormat(): string;

  /** The algorithm given to the constructor, or null. */
  getAlgorithm(): string | null {
    return this.#algorithm;
  }

  /** A new copy of the encoding. */
  getEncoded(): Uint8Array {
    return this.#encoded.slice();
  }
}

/** A public key as a DER SubjectPublicKeyInfo. */
export class X509EncodedKeySpec extends EncodedKeySpec {
  getFormat(): 'X.509' {
    return 'X.509';
  }
}

/** A private key as a DER PKCS#8 PrivateKeyInfo. */
export class PKCS8EncodedKeySpec extends EncodedKeySpec {
  getFormat(): 'PKCS#8' {
    return 'PKCS#8';
  }
}
