import { Provider } from '../../src/registry/provider.js';
import { VERSION } from '../common/version.js';
import { cipherServices } from './cipher-services.js';
import { hashServices } from './hash-services.js';
import { canRunKernels } from './loader.js';
import { publicKeyServices } from './public-key-services.js';

/** `Wasm`: constant-time WebAssembly kernels. It offers nothing where WebAssembly is missing or forbidden. */
export class WasmProvider extends Provider {
  constructor() {
    super('Wasm', VERSION, 'Constant-time WebAssembly kernels', () =>
      canRunKernels() ? [...hashServices(), ...cipherServices(), ...publicKeyServices()] : [],
    );
  }
}
