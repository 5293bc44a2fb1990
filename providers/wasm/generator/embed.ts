import { pack, unpack } from '../packing.js';
import { assemble } from './assemble.js';
import type { KernelModule, KernelSource } from './module.js';

function typeOf({ functions }: KernelModule): string {
  const exported = functions.filter((each) => each.exported);
  const signatures = exported.map(({ name, parameters }) => `${name}(${parameters.map((p) => `${p}: number`)}): void`);
  return `{ ${signatures.join('; ')} }`;
}

/** The TypeScript module that carries a kernel's builds. */
export function embed(name: string, source: KernelSource): string {
  const modules = [source.write('x64'), source.write('arm64')];
  const texts = modules.map((module) => module.toText());
  if (typeOf(modules[0]) !== typeOf(modules[1])) throw new Error(`The builds of ${name} export different functions.`);
  const builds = [...new Set(texts)].map((text, index) => {
    const bytes = assemble(name, text);
    const packed = pack(bytes);
    // The bytes that run must be the ones that were checked for leaks.
    if (Buffer.compare(unpack(packed), bytes)) throw new Error(`The kernel ${name} does not unpack to its own bytes.`);
    return `  ${JSON.stringify({ layout: modules[index].layout, packed })},`;
  });
  const regions = Object.keys(modules[0].layout).filter((region) => region in modules[1].layout);
  return [
    "import type { KernelImage } from '../loader.js';",
    `const image: KernelImage<${typeOf(modules[0])}, ${regions.map((region) => `'${region}'`).join(' | ')}> = [`,
    ...builds,
    '];',
    'export default image;\n',
  ].join('\n');
}
