import type { PrivateKey, PublicKey } from './key.js';

/** A public key and its private key. */
export class KeyPair {
  readonly #publicKey: PublicKey;
  readonly #privateKey: PrivateKey;

  constructor(publicKey: PublicKey, privateKey: PrivateKey) {
    this.#publicKey = publicKey;
    this.#privateKey = privateKey;
  }

  /** The public half. */
  getPublic(): PublicKey {
    return this.#publicKey;
  }

  /** The private half. */
  getPrivate(): PrivateKey {
    return this.#privateKey;
  }
}
