import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { loadPlugin } from '../../providers/node/load-plugin.js';
import { IOException } from '../../src/exceptions.js';
import { quote } from '../../src/messages.js';
import { providersFor } from '../../src/registry/lookup.js';
import type { Provider } from '../../src/registry/provider.js';
import { Security } from '../../src/registry/security.js';
import type { VectorSet } from '../case.js';
import { vectorFile } from '../files.js';

/** Files that belong in a folder of vectors without being any: notes, and the certificates that PKITS refers to. */
const COMPANION = /(^|[\\/])(readme[^\\/]*|\.[^\\/]*)$|\.(crt|crl|md)$/i;

/** The vector files at or under a path. `onUnknown` hears of the others in a folder. */
export function setsAt(path: string, onUnknown: (file: string) => void): VectorSet[] {
  if (!existsSync(path)) throw new IOException(`There is no file or folder ${quote(path)}.`);
  const open = (file: string): VectorSet | null => {
    const set = vectorFile(resolve(file), (name) => readFileSync(name));
    return set && { ...set, name: file };
  };
  if (!statSync(path).isDirectory()) {
    const set = open(path);
    if (set) return [set];
    throw new IOException(
      `${quote(path)} is not named like a known vector file. Keep the name and folder it was published with.`,
    );
  }
  const files = readdirSync(path, { recursive: true, encoding: 'utf8' })
    .sort()
    .map((name) => join(path, name));
  return files
    .filter((file) => statSync(file).isFile() && !COMPANION.test(file))
    .flatMap((file) => {
      const set = open(file);
      if (!set) onUnknown(file);
      return set ?? [];
    });
}

/** The providers to test: the named ones and the plugins, or with neither, every installed one. */
export async function chooseProviders(
  names: readonly string[],
  plugins: readonly string[],
  argument?: string,
): Promise<Provider[]> {
  if (names.length + plugins.length === 0) return Security.getProviders();
  return [
    ...names.flatMap(providersFor),
    ...(await Promise.all(plugins.map((plugin) => loadPlugin(plugin, argument)))),
  ];
}
