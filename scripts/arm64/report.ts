// Prints what ARM64 V8 makes of each kernel's hot loops, and fails if a shipped one rebuilds a vector constant.
// Usage: npm run arm64 -- [--shipped] [--code] [KERNEL...]
import { parseArgs } from 'node:util';
import { assemble } from '../../providers/wasm/generator/assemble.js';
import { importKernel, kernelNames } from '../../providers/wasm/generator/catalogue.js';
import type { Hot } from '../../providers/wasm/generator/code.js';
import type { KernelModule } from '../../providers/wasm/generator/module.js';
import { runArm64Node } from './emulator.js';
import { countRebuiltConstants, countSpills, findRegions, type Instruction, readFunctions } from './listing.js';
import { CORES, modelCycles } from './model.js';

// Without unrolling, peeling and inlining, each loop of the source is one loop of machine code.
const FLAGS: string[] = [
  '--print-wasm-code',
  '--no-liftoff',
  '--no-wasm-lazy-compilation',
  '--wasm-num-compilation-tasks=0',
  '--no-wasm-loop-unrolling',
  '--no-wasm-loop-peeling',
  '--no-wasm-inlining',
];
const COMPILE = "new WebAssembly.Module(Buffer.from(fs.readFileSync(0, 'utf8'), 'hex'))";

interface HotCode extends Hot {
  readonly code: Instruction[];
}

/** The hot code of each function that has any. */
function hotCodeOf(name: string, module: KernelModule): HotCode[][] {
  const hex = Buffer.from(assemble(name, module.toText())).toString('hex');
  const compiled = readFunctions(runArm64Node([...FLAGS, '-e', COMPILE], hex));
  const found = module.functions.flatMap((func, index) => {
    if (!func.hot && !func.loops.some(Boolean)) return [];
    const { loops, outside } = findRegions(compiled.get(index) ?? []);
    if (loops.length !== func.loops.length) {
      throw new Error(`${name}: ${func.name} has ${func.loops.length} loops, but its machine code ${loops.length}.`);
    }
    const regions = [outside, ...loops];
    return [[func.hot, ...func.loops].flatMap((hot, i) => (hot ? [{ ...hot, code: regions[i] }] : []))];
  });
  if (found.length === 0) throw new Error(`${name} marks no code as hot.`);
  return found;
}

const printRow = (cells: readonly (string | number)[]): void => console.log(`| ${cells.join(' | ')} |`);

function printFunction(kernel: string, build: string, regions: readonly HotCode[], showCode: boolean): void {
  const totals = CORES.map(() => 0);
  for (const { name, bytes, code } of regions) {
    const cycles = modelCycles(code).map((each) => each / bytes);
    for (const [i, each] of cycles.entries()) totals[i] += each;
    const counts = [code.length, countSpills(code), countRebuiltConstants(code)];
    printRow([kernel, build, name, ...counts, ...cycles.map((each) => each.toFixed(2))]);
    if (showCode) console.log(code.map(({ text }) => `    ${text}`).join('\n'));
  }
  if (regions.length > 1) printRow([kernel, build, 'sum', '', '', '', ...totals.map((each) => each.toFixed(2))]);
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { shipped: { type: 'boolean', default: false }, code: { type: 'boolean', default: false } },
});
const unknown: string | undefined = positionals.find((name) => !kernelNames().includes(name));
if (unknown) throw new Error(`There is no kernel ${unknown}. The kernels are ${kernelNames().join(', ')}.`);

const headings: string[] = ['Kernel', 'Build', 'Hot code', 'Instructions', 'Spills', 'Rebuilt constants', ...CORES];
console.log('Counts are for one pass. Under each core: cycles a byte, modelled by llvm-mca and not measured.\n');
printRow(headings);
printRow(headings.map(() => '---'));
for (const kernel of positionals.length ? positionals : kernelNames()) {
  const source = await importKernel(kernel);
  const seen = new Set<string>();
  for (const build of values.shipped ? ['arm64'] : ['arm64', ...source.builds]) {
    const module = source.write(build);
    if (seen.has(module.toText())) continue;
    seen.add(module.toText());
    const functions = hotCodeOf(kernel, module);
    for (const regions of functions) printFunction(kernel, build, regions, values.code === true);
    if (build === 'arm64' && functions.flat().some(({ code }) => countRebuiltConstants(code) > 0)) {
      console.error(`A hot loop of ${kernel} rebuilds a vector constant. Load it with module.vector() instead.`);
      process.exitCode = 1;
    }
  }
}
