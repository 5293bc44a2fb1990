import { afterEach, expect, test, vi } from 'vitest';

// Fresh copies of the modules, since the loader remembers what it finds.
async function freshProvider() {
  vi.resetModules();
  const { WasmProvider } = await import('../../providers/wasm/index.js');
  return new WasmProvider();
}

afterEach(() => {
  vi.unstubAllGlobals();
  vi.restoreAllMocks();
  vi.resetModules();
});

test('nothing is compiled on import, and a kernel only when it first has work', async () => {
  const compiled = [];
  class Module extends WebAssembly.Module {
    constructor(bytes) {
      super(bytes);
      compiled.push(WebAssembly.Module.exports(this).length ? 'kernel' : 'probe');
    }
  }
  vi.stubGlobal('WebAssembly', { Module, Instance: WebAssembly.Instance });
  const provider = await freshProvider();
  expect(compiled).toEqual([]);
  const hash = provider.getService('MessageDigest', 'SHA-256').newInstance();
  expect(compiled).toEqual(['probe']);
  hash.run(new Uint8Array(1));
  provider.getService('MessageDigest', 'SHA-224').newInstance().run(new Uint8Array(1));
  expect(compiled).toEqual(['probe', 'kernel']);
});

const refusing = (error) =>
  class {
    constructor() {
      throw error;
    }
  };

test.each([
  ['is missing', undefined],
  ['cannot be compiled', { Module: refusing(new WebAssembly.CompileError()), Instance: WebAssembly.Instance }],
  ['cannot get memory', { Module: WebAssembly.Module, Instance: refusing(new RangeError()) }],
])('Wasm quietly offers nothing where WebAssembly %s', async (_, replacement) => {
  const spies = ['log', 'warn', 'error'].map((method) => vi.spyOn(console, method));
  const provider = await freshProvider();
  vi.stubGlobal('WebAssembly', replacement);
  expect(provider.getServices()).toEqual([]);
  for (const spy of spies) expect(spy).not.toHaveBeenCalled();
});
