import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { JcaException, ProviderException } from '../../src/exceptions.js';
import { quote, typeName } from '../../src/messages.js';
import { Provider } from '../../src/registry/provider.js';

/** A path, or a package as the working folder sees it. Failing that, a package as this one sees it. */
function locate(specifier: string): string {
  if (/^\.{0,2}[\\/]/.test(specifier) || (/\.[cm]?[jt]s$/.test(specifier) && existsSync(specifier))) {
    if (!existsSync(specifier)) throw new ProviderException(`The provider plugin ${quote(specifier)} does not exist.`);
    return pathToFileURL(resolve(specifier)).href;
  }
  try {
    return pathToFileURL(createRequire(join(process.cwd(), 'index.js')).resolve(specifier)).href;
  } catch {
    return specifier;
  }
}

async function instantiate(exported: unknown, argument: string | undefined): Promise<unknown> {
  if (typeof exported !== 'function') return exported;
  const isClass = typeof exported.prototype?.getServices === 'function';
  return isClass ? Reflect.construct(exported, [argument]) : exported(argument);
}

/**
 * Loads a provider from a module, named by path or package, without installing it. The default export is a Provider,
 * a Provider class or a function that returns one, perhaps as a promise. A class or function gets `argument`.
 */
export async function loadPlugin(specifier: string, argument?: string): Promise<Provider> {
  const plugin = `The provider plugin ${quote(specifier)}`;
  let provider: unknown;
  try {
    const { default: exported } = await import(/* @vite-ignore */ locate(specifier));
    // TypeScript's CommonJS output holds the default export one level down.
    provider = await instantiate(exported?.__esModule ? exported.default : exported, argument);
  } catch (error) {
    if (error instanceof JcaException) throw error;
    const reason = (error instanceof Error ? error.message : String(error)).split('\n')[0];
    throw new ProviderException(`${plugin} cannot be loaded: ${reason}`, error);
  }
  if (provider instanceof Provider) return provider;
  throw new ProviderException(
    typeof (provider as Partial<Provider> | undefined)?.getServices === 'function'
      ? `${plugin} imports another copy of jca-ts. Run the command that is installed beside the plugin.`
      : `${plugin} gave ${typeName(provider)}. Its default export must be a Provider, its class, or a function that returns one.`,
  );
}
