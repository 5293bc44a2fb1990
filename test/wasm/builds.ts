import { afterAll, beforeAll, describe, expect } from 'vitest';
import { WasmProvider } from '../../providers/wasm/index.js';
import { loadedKernels, useArchitecture } from '../../providers/wasm/loader.js';
import { unpack } from '../../providers/wasm/packing.js';

/** Declares a suite once for each architecture's build. `wasm()` is a provider that runs that build. */
export function describeEachBuild(title, declare) {
  describe.each(['x64', 'arm64'])(`${title}, %s build`, (architecture) => {
    let provider = null;
    beforeAll(() => {
      useArchitecture(architecture);
      provider = new WasmProvider();
    });
    afterAll(() => useArchitecture());
    declare(() => provider, architecture);
  });
}

const freshMemories = new Map();

function freshMemory({ packed }) {
  if (!freshMemories.has(packed)) {
    const { memory } = new WebAssembly.Instance(new WebAssembly.Module(unpack(packed))).exports;
    freshMemories.set(packed, Buffer.from(memory.buffer));
  }
  return freshMemories.get(packed);
}

/** Checks that every loaded kernel's memory is, byte for byte, that of a new instance. */
export function expectNoLeftovers(architecture) {
  expect(loadedKernels().size).toBeGreaterThan(0);
  for (const [image, { bytes, layout }] of loadedKernels()) {
    const fresh = freshMemory(image.at(architecture === 'arm64' ? -1 : 0));
    if (fresh.equals(bytes)) continue;
    const at = bytes.findIndex((byte, i) => byte !== fresh[i]);
    expect.fail(`A byte is left at address ${at} of the kernel with the layout ${JSON.stringify(layout)}`);
  }
}
