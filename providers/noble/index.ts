import { Provider } from '../../src/registry/provider.js';
import { VERSION } from '../common/version.js';
import { cipherServices } from './cipher-services.js';
import { hashServices } from './hash-services.js';
import { publicKeyServices } from './public-key-services.js';

/** `Noble`: the modern algorithms in portable JavaScript. */
export class NobleProvider extends Provider {
  constructor() {
    super('Noble', VERSION, 'Portable JavaScript, on the noble libraries', () => [
      ...hashServices(),
      ...cipherServices(),
      ...publicKeyServices(),
    ]);
  }
}
