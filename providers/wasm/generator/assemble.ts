import binaryen from 'binaryen';
import { findLeaks } from './secret-flow.js';

const FEATURES: number = binaryen.Features.SIMD128 | binaryen.Features.BulkMemory | binaryen.Features.BulkMemoryOpt;

// These only fold and share locals, which halves the bytes. The arithmetic stays as it was written.
const PASSES: string[] = ['simplify-locals-nostructure', 'coalesce-locals', 'vacuum', 'reorder-locals'];

function using<Result>(module: binaryen.Module, use: (module: binaryen.Module) => Result): Result {
  try {
    module.setFeatures(FEATURES);
    return use(module);
  } finally {
    module.dispose();
  }
}

/** Assembles and validates a module, and refuses it if, in the finished bytes, a secret can steer the timing. */
export function assemble(name: string, text: string): Uint8Array {
  const bytes = using(binaryen.parseText(text), (module) => {
    if (!module.validate()) throw new Error(`The kernel ${name} is not valid WebAssembly.`);
    module.runPasses(PASSES);
    return module.emitBinary();
  });
  const leaks = findLeaks(using(binaryen.readBinary(bytes), (module) => module.emitText()));
  if (leaks.length) throw new Error(`The kernel ${name} is not constant-time:\n${leaks.join('\n')}`);
  return bytes;
}
