// Runs every kernel's known answers on ARM64 V8, once with each of its two compilers.
import { buildSync } from 'esbuild';
import { kernelNames } from '../../providers/wasm/generator/catalogue.js';
import { runArm64Node } from './emulator.js';

const MAIN = `
  import { loadedKernels } from './providers/wasm/loader.js';
  import { WasmProvider } from './providers/wasm/index.js';
  import { answerOf, VECTORS } from './test/wasm/vectors/index.js';
  const wasm = new WasmProvider();
  const wrong = VECTORS.filter((vector) => answerOf(vector, wasm) !== vector.expected).map(({ name }) => name);
  console.log(JSON.stringify({ arch: process.arch, ran: VECTORS.length, wrong, kernels: loadedKernels().size }));`;

interface Outcome {
  arch: string;
  ran: number;
  wrong: string[];
  kernels: number;
}

const { outputFiles } = buildSync({
  stdin: { contents: MAIN, resolveDir: '.' },
  bundle: true,
  platform: 'node',
  format: 'esm',
  write: false,
});
for (const compiler of ['--liftoff-only', '--no-liftoff']) {
  const printed = runArm64Node([compiler, '--input-type=module'], outputFiles[0].text);
  const { arch, ran, wrong, kernels }: Outcome = JSON.parse(printed);
  console.log(`${arch} ${compiler}: ${ran - wrong.length} of ${ran} vectors pass, on ${kernels} kernels.`);
  if (wrong.length) throw new Error(`Wrong answers: ${wrong.join(', ')}`);
  if (kernels !== kernelNames().length) throw new Error('Some kernel has no vector in test/wasm/vectors.');
}
