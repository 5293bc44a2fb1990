// jca-ts/keystore: the keystore file formats.
import { service } from '../providers/common/service.js';
import { VERSION } from '../providers/common/version.js';
import { Provider } from '../src/registry/provider.js';
import { fileSpi, TYPES } from './formats.js';

export { Pem, type PemPrivateKeyOptions } from './pem/helpers.js';
export { PKCS12Attribute } from './pkcs12/attribute.js';
export { type TlsOptions, type TlsSelection, toTlsOptions } from './tls.js';

/** `KeyStore`: the keystore file formats. */
export class KeyStoreProvider extends Provider {
  constructor() {
    super('KeyStore', VERSION, 'PKCS#12, JKS, JCEKS and PEM keystores', () =>
      Object.keys(TYPES).map((type) => service('KeyStore', type, () => fileSpi(type))),
    );
  }
}
