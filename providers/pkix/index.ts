import { Provider } from '../../src/registry/provider.js';
import { VERSION } from '../common/version.js';

/** `PKIX`: X.509 certificates, revocation lists and certification paths. */
export class PkixProvider extends Provider {
  constructor() {
    super('PKIX', VERSION, 'X.509 certificates, revocation lists and certification paths', () => []);
  }
}
