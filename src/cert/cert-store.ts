import { Engine } from '../engines/engine.js';
import { findCandidates, type ProviderArgument } from '../registry/lookup.js';
import type { CertStoreSpi } from '../spi/certificates.js';
import type { Certificate, X509Certificate } from './certificate.js';
import type { CRL, X509CRL } from './crl.js';

/** Picks certificates. */
export interface CertSelector {
  /** True if the certificate is wanted. */
  match(certificate: Certificate): boolean;
}

/** Picks revocation lists. */
export interface CRLSelector {
  /** True if the list is wanted. */
  match(crl: CRL): boolean;
}

/** A source of certificates and revocation lists. Being in one makes nothing trusted. */
export class CertStore extends Engine<CertStoreSpi> {
  #params!: object;
  #spi!: CertStoreSpi;

  /** A store by type: `Collection`, with CollectionCertStoreParameters. */
  static getInstance(type: 'Collection' | (string & {}), params: object, provider?: ProviderArgument): CertStore {
    const candidates = findCandidates('CertStore', type, provider);
    const store = new CertStore(type, candidates);
    store.#spi = candidates[0].service.newInstance(params) as CertStoreSpi;
    store.#params = params;
    return store;
  }

  /** The type as it was given to `getInstance`. */
  getType(): string {
    return this.getAlgorithm();
  }

  /** The parameters that it was made with. */
  getCertStoreParameters(): object {
    return this.#params;
  }

  /** The certificates that match, or all of them. */
  getCertificates(selector: CertSelector | null = null): X509Certificate[] {
    return this.#spi.getCertificates(selector);
  }

  /** The revocation lists that match, or all of them. */
  getCRLs(selector: CRLSelector | null = null): X509CRL[] {
    return this.#spi.getCRLs(selector);
  }
}
