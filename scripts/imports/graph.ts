import { posix } from 'node:path';
import { parseAst } from 'rolldown/parseAst';

/** One import. `target` is a path from the project's root, or a package's name. */
export interface Import {
  readonly target: string;
  readonly external: boolean;
  /** False for `import type` and `import()`, which cannot make a cycle at load time. */
  readonly eager: boolean;
}

interface SyntaxNode {
  type?: string;
  importKind?: string;
  exportKind?: string;
  source?: { value?: unknown } | null;
}

/** The imports of one TypeScript file, whose path is from the project's root. */
export function importsOf(path: string, text: string): Import[] {
  const found: Import[] = [];
  const visit = (node: unknown): void => {
    if (typeof node !== 'object' || node === null) return;
    const { type = '', source, importKind, exportKind } = node as SyntaxNode;
    if (typeof source?.value === 'string') {
      const external = !source.value.startsWith('.');
      const target = external ? source.value : posix.join(posix.dirname(path), source.value).replace(/\.js$/, '.ts');
      found.push({ target, external, eager: type.endsWith('Declaration') && (importKind ?? exportKind) !== 'type' });
    }
    Object.values(node).forEach(visit);
  };
  visit(parseAst(text, { lang: 'ts' }));
  return found;
}

/** Each cycle of eager imports, as a path that ends where it starts. */
export function cyclesOf(graph: ReadonlyMap<string, readonly Import[]>): string[][] {
  const cycles: string[][] = [];
  const done = new Set<string>();
  const visit = (path: string, trail: readonly string[]): void => {
    if (trail.includes(path)) cycles.push([...trail.slice(trail.indexOf(path)), path]);
    else if (!done.has(path)) {
      for (const { target, eager } of graph.get(path) ?? []) if (eager) visit(target, [...trail, path]);
      done.add(path);
    }
  };
  for (const path of graph.keys()) visit(path, []);
  return cycles;
}
