import { readdirSync } from 'node:fs';
import type { KernelSource } from './module.js';

const FOLDER: URL = new URL('../kernels/', import.meta.url);

/** Every kernel: one for each file directly in `kernels/`. What they share is in `kernels/parts/`. */
export function kernelNames(): string[] {
  const files = readdirSync(FOLDER).filter((file) => file.endsWith('.ts'));
  return files.map((file) => file.slice(0, -3)).sort();
}

/** The file that defines a kernel. */
export function kernelFile(name: string): URL {
  return new URL(`${name}.ts`, FOLDER);
}

/** Loads a kernel's definition. */
export async function importKernel(name: string): Promise<KernelSource> {
  return (await import(kernelFile(name).href)).default;
}
