// jca-ts for Node: the browser's set, with `Node` ahead of `Wasm`.
import { Security } from './index.browser.js';
import { NodeProvider } from './providers/node/index.js';

export * from './index.browser.js';
export * from './providers/node/index.js';

// A provider that the application installed through jca-ts/core before this import keeps its lead.
const wasmPosition: number = Security.getProviders().findIndex((provider) => provider.getName() === 'Wasm') + 1;
Security.insertProviderAt(new NodeProvider(), wasmPosition);
