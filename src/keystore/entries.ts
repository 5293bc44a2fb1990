import { Certificate, type X509Certificate } from '../cert/certificate.js';
import { IllegalArgumentException } from '../exceptions.js';
import { PrivateKey, SecretKey } from '../keys/key.js';
import { typeName } from '../messages.js';
import { type ClassOf, isInstance } from '../specs/spec.js';

/** A name and value attached to an entry. PKCS12Attribute is the usual kind. */
export interface Attribute {
  getName(): string;
  getValue(): string;
}

/** Checks an argument's class. */
export function requireInstance<T>(value: T | null, Type: ClassOf<unknown>): T {
  if (isInstance(value, Type)) return value as T;
  throw new IllegalArgumentException(`Expected ${typeName(Type)}, got ${typeName(value)}.`);
}

/** Stands for the chain of a key that a file holds without one. Callers cannot pass an empty chain themselves. */
export const NO_CHAIN: readonly Certificate[] = [];

/** Checks and copies a private key's chain. */
export function toChain(chain: readonly Certificate[] | null | undefined): X509Certificate[] {
  if (chain !== NO_CHAIN && !(Array.isArray(chain) && chain.length)) {
    throw new IllegalArgumentException('A private key needs an array of certificates, its own first.');
  }
  return chain.map((certificate) => requireInstance(certificate, Certificate) as X509Certificate);
}

/** The parent of the three kinds of keystore entry. */
export abstract class Entry {
  readonly #attributes: Attribute[];

  constructor(attributes: Iterable<Attribute> = []) {
    this.#attributes = [...attributes];
  }

  /** The entry's attributes. Only PKCS#12 stores them. */
  getAttributes(): Set<Attribute> {
    return new Set(this.#attributes);
  }
}

/** A private key and its certificate chain. */
export class PrivateKeyEntry extends Entry {
  readonly #key: PrivateKey;
  readonly #chain: X509Certificate[];

  constructor(privateKey: PrivateKey, chain: readonly Certificate[], attributes?: Iterable<Attribute>) {
    super(attributes);
    this.#key = requireInstance(privateKey, PrivateKey);
    this.#chain = toChain(chain);
  }

  /** The key. */
  getPrivateKey(): PrivateKey {
    return this.#key;
  }

  /** The chain, the key's own certificate first. Empty if the store holds the key alone. */
  getCertificateChain(): X509Certificate[] {
    return [...this.#chain];
  }

  /** The key's own certificate, or null if the store holds the key alone. */
  getCertificate(): X509Certificate | null {
    return this.#chain[0] ?? null;
  }
}

/** A secret key. */
export class SecretKeyEntry extends Entry {
  readonly #key: SecretKey;

  constructor(secretKey: SecretKey, attributes?: Iterable<Attribute>) {
    super(attributes);
    this.#key = requireInstance(secretKey, SecretKey);
  }

  /** The key. */
  getSecretKey(): SecretKey {
    return this.#key;
  }
}

/** A certificate with no key. Setting one marks it as trusted. */
export class TrustedCertificateEntry extends Entry {
  readonly #certificate: X509Certificate;

  constructor(certificate: Certificate | null, attributes?: Iterable<Attribute>) {
    super(attributes);
    this.#certificate = requireInstance(certificate, Certificate) as X509Certificate;
  }

  /** The certificate. */
  getTrustedCertificate(): X509Certificate {
    return this.#certificate;
  }
}
