import { isBuiltin } from 'node:module';
import { cyclesOf, type Import, importsOf } from './graph.js';

/** The layers that each layer may import, besides itself. The longest matching prefix names a file's layer. */
const MAY_IMPORT: Readonly<Record<string, readonly string[]>> = {
  'src/': [],
  'providers/common/': ['src/'],
  'providers/': ['providers/common/', 'src/'],
  'keystore/': ['providers/', 'providers/common/', 'src/'],
  'vectors/': ['providers/', 'providers/common/', 'src/'],
};

/** Code that never reaches a browser: the Node providers, the commands, and the kernels, which run at build time. */
const NODE_ONLY = /^(index\.ts|bin\/|providers\/(node|pkcs11|wasm\/(generator|kernels))\/|(keystore|vectors)\/cli\/)/;

const layerOf = (path: string): string | undefined => Object.keys(MAY_IMPORT).find((prefix) => path.startsWith(prefix));

function objection(path: string, { target, external }: Import): string | undefined {
  const layer = layerOf(path);
  if (isBuiltin(target) || (!external && NODE_ONLY.test(target))) {
    if (!NODE_ONLY.test(path)) return 'only Node providers and commands may depend on Node';
  }
  if (external) {
    if (/^jca-ts(\/|$)/.test(target)) return 'the library imports itself by relative path';
    return layer === 'src/' ? 'the core has no dependencies' : undefined;
  }
  const targetLayer = layerOf(target);
  const allowed = !layer || targetLayer === layer || MAY_IMPORT[layer].includes(targetLayer ?? '');
  return allowed ? undefined : `${layer} may import only ${[layer, ...MAY_IMPORT[layer]].join(', ')}`;
}

/** Every breach of the import rules among the given files, by path and text. */
export function breaches(files: ReadonlyMap<string, string>): string[] {
  const graph = new Map([...files].map(([path, text]) => [path, importsOf(path, text)]));
  const wrongWay = [...graph].flatMap(([path, imports]) =>
    imports.flatMap((each) => {
      const reason = objection(path, each);
      return reason ? [`${path} imports ${each.target}, but ${reason}`] : [];
    }),
  );
  return [...wrongWay, ...cyclesOf(graph).map((cycle) => `a cycle: ${cycle.join(' -> ')}`)];
}
