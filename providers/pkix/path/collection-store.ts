import { type Certificate, X509Certificate } from '../../../src/cert/certificate.js';
import { type CRL, X509CRL } from '../../../src/cert/crl.js';
import { IllegalArgumentException, InvalidAlgorithmParameterException } from '../../../src/exceptions.js';
import { typeName } from '../../../src/messages.js';
import type { CertStoreSpi } from '../../../src/spi/certificates.js';

type Collection = readonly (Certificate | CRL)[] | ReadonlySet<Certificate | CRL>;

/** The content of a `Collection` CertStore. As in Java it is not copied, so the store sees later changes. */
export class CollectionCertStoreParameters {
  readonly #collection: Collection;

  constructor(collection: Collection = []) {
    if (!Array.isArray(collection) && !(collection instanceof Set)) {
      throw new IllegalArgumentException(`Expected an array or a Set, got ${typeName(collection)}.`);
    }
    this.#collection = collection;
  }

  /** The collection itself. */
  getCollection(): Collection {
    return this.#collection;
  }
}

/** A store over the caller's own certificates and lists. */
export function collectionStore(params: object | undefined): CertStoreSpi {
  if (!(params instanceof CollectionCertStoreParameters)) {
    throw new InvalidAlgorithmParameterException(`Expected CollectionCertStoreParameters, got ${typeName(params)}.`);
  }
  const all = (): (Certificate | CRL)[] => [...new Set(params.getCollection())];
  return {
    getCertificates: (selector) =>
      all().filter(
        (each): each is X509Certificate => each instanceof X509Certificate && (selector?.match(each) ?? true),
      ),
    getCRLs: (selector) =>
      all().filter((each): each is X509CRL => each instanceof X509CRL && (selector?.match(each) ?? true)),
  };
}
