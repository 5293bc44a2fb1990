import { Provider } from '../../src/registry/provider.js';
import { service } from '../common/service.js';
import { VERSION } from '../common/version.js';
import { x509Factory } from './x509/factory.js';

export { X509CertificateBuilder } from './builders/certificate-builder.js';
export { X500Principal } from './names/x500-principal.js';
export type { SigningOptions } from './x509/signing.js';

/** `PKIX`: X.509 certificates, revocation lists and certification paths. */
export class PkixProvider extends Provider {
  constructor() {
    super('PKIX', VERSION, 'X.509 certificates, revocation lists and certification paths', () => [
      service('CertificateFactory', 'X.509', () => x509Factory),
    ]);
  }
}
