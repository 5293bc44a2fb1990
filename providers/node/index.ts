import { Provider } from '../../src/registry/provider.js';
import { VERSION } from '../common/version.js';
import { cipherServices } from './cipher-services.js';
import { hashServices } from './hash-services.js';
import { publicKeyServices } from './public-key-services.js';

export { fromKeyObject, toKeyObject } from './convert.js';

/** `Node`: what the running Node.js offers through node:crypto. */
export class NodeProvider extends Provider {
  constructor() {
    super('Node', VERSION, 'OpenSSL, through node:crypto', () => [
      ...hashServices(),
      ...cipherServices(),
      ...publicKeyServices(),
    ]);
  }
}
