import { Provider } from '../../src/registry/provider.js';
import { service } from '../common/service.js';
import { VERSION } from '../common/version.js';
import { collectionStore } from './path/collection-store.js';
import { pkixBuilder, pkixValidator } from './path/services.js';
import { x509Factory } from './x509/factory.js';

/** `PKIX`: X.509 certificates, revocation lists and certification paths. */
export class PkixProvider extends Provider {
  constructor() {
    const standard = { attributes: { ValidationAlgorithm: 'RFC5280' } };
    super('PKIX', VERSION, 'X.509 certificates, revocation lists and certification paths', () => [
      service('CertificateFactory', 'X.509', () => x509Factory),
      service('CertPathValidator', 'PKIX', () => pkixValidator, standard),
      service('CertPathBuilder', 'PKIX', () => pkixBuilder, standard),
      service('CertStore', 'Collection', collectionStore),
    ]);
  }
}
