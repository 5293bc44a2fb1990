import { VERSION } from '../providers/common/version.js';
import { Provider } from '../src/registry/provider.js';

/** `KeyStore`: the keystore file formats. */
export class KeyStoreProvider extends Provider {
  constructor() {
    super('KeyStore', VERSION, 'PKCS#12, JKS, JCEKS and PEM keystores', () => []);
  }
}
