// jca-ts/providers/webcrypto
import { Provider } from '../../src/registry/provider.js';
import { platformRandomServices } from '../common/random/platform.js';
import { VERSION } from '../common/version.js';
import { aesServices } from './aes.js';
import { agreementServices } from './agreements.js';
import { curveSignatureServices } from './curve-signatures.js';
import { generatorServices } from './generators.js';
import { hashServices } from './hashes.js';
import { derivationServices } from './kdfs.js';
import { oaepServices } from './rsa-oaep.js';
import { rsaSignatureServices } from './rsa-signatures.js';

export { fromCryptoKey, toCryptoKey } from './convert.js';

/** `WebCrypto`: `crypto.subtle` behind the async twins. It offers nothing where that is missing, as on plain HTTP. */
export class WebCryptoProvider extends Provider {
  constructor() {
    super('WebCrypto', VERSION, 'The Web Cryptography API, for the async twins', () => {
      if (!globalThis.crypto?.subtle) return [];
      const rows = [
        hashServices,
        derivationServices,
        aesServices,
        oaepServices,
        rsaSignatureServices,
        curveSignatureServices,
        agreementServices,
        generatorServices,
      ].flatMap((services) => services());
      // The generator lets this provider make IVs when it is installed alone.
      return [...rows.map((row) => ({ ...row, asyncOnly: true })), ...platformRandomServices()];
    });
  }
}
