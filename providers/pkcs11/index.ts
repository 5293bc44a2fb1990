// jca-ts/providers/pkcs11: keys on a hardware token, as Java's SunPKCS11. It uses only the library's public imports.
import { Provider } from '../../src/index.js';
import { service } from '../common/index.js';
import { aesServices } from './aes.js';
import { checkConfig, type Pkcs11Config } from './config.js';
import { readConfig } from './config-file.js';
import { generatorServices } from './generators.js';
import { tokenKeyStore } from './keystore.js';
import { signatureServices } from './signatures.js';
import { Slot } from './slot.js';

export type { Pkcs11AttributeRule, Pkcs11Config } from './config.js';

/** One token, as the provider `SunPKCS11-NAME`. Loading its `PKCS11` keystore with the PIN logs in. */
export class Pkcs11Provider extends Provider {
  readonly #slot: Slot;

  /** Takes the settings, or the path of a SunPKCS11 configuration file. The token must be present. */
  constructor(configuration: Pkcs11Config | string) {
    const config = checkConfig(typeof configuration === 'string' ? readConfig(configuration) : configuration);
    const slot = new Slot(config);
    const name = `SunPKCS11-${config.name}`;
    super(name, slot.library.version(), config.description ?? `${name} using library ${config.library}`, () => [
      service('KeyStore', 'PKCS11', () => tokenKeyStore(slot, this), { aliases: [`PKCS11-${config.name}`] }),
      ...generatorServices(slot),
      ...signatureServices(slot),
      ...aesServices(slot),
    ]);
    this.#slot = slot;
  }

  /** Logs this process out of the token. Its keystores and keys stop working; loading the keystore logs in again. */
  logout(): void {
    this.#slot.logout();
  }
}

export default Pkcs11Provider;
