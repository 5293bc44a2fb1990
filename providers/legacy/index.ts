import { Provider } from '../../src/registry/provider.js';
import { VERSION } from '../common/version.js';
import { cipherServices } from './cipher-services.js';
import { hashServices } from './hash-services.js';
import { publicKeyServices } from './public-key-services.js';

/** `Legacy`: what noble lacks and old data needs. */
export class LegacyProvider extends Provider {
  constructor() {
    super('Legacy', VERSION, 'Old algorithms, for reading old data', () => [
      ...hashServices(),
      ...cipherServices(),
      ...publicKeyServices(),
    ]);
  }
}
