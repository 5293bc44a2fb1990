import { loadPlugin } from '../../providers/node/load-plugin.js';
import { quote } from '../../src/messages.js';
import { Security } from '../../src/registry/security.js';
import type { Options } from './arguments/options.js';
import { UsageError } from './errors.js';

/** True for a provider of the JDK whose work the default providers do. */
export function isJdkProvider(name: string): boolean {
  return /^(SUN|SunJCE|SunJSSE|SunEC|SunRsaSign|sun\.security\.provider\.Sun)$/.test(name);
}

function moduleOf(name: string): string {
  if (/^(sun\.security\.pkcs11\.)?SunPKCS11$/.test(name)) return 'jca-ts/providers/pkcs11';
  if (/^([a-z]\w*\.){2,}[A-Z]\w*$/.test(name)) {
    throw new UsageError(
      `-providerclass ${quote(name)} is a Java class, which only makes sense in a JVM. Load a plugin with -addprovider ./plugin.js.`,
    );
  }
  return name;
}

/** Installs, after the default providers, each plugin that `-addprovider` or `-providerclass` names. */
export async function installPlugins({ settings }: Options): Promise<void> {
  const wanted: { name: string; argument?: string }[] = [];
  for (const { flag, value } of settings) {
    if (flag === 'addprovider') wanted.push({ name: value });
    if (flag !== 'providerarg') continue;
    if (wanted.length === 0) throw new UsageError('-providerarg must follow -addprovider or -providerclass.');
    wanted[wanted.length - 1].argument = value;
  }
  for (const { name, argument } of wanted) {
    if (isJdkProvider(name) || Security.getProvider(name)) continue;
    const provider = await loadPlugin(moduleOf(name), argument);
    if (Security.addProvider(provider) < 0 && Security.getProvider(provider.getName()) !== provider) {
      throw new UsageError(`The plugin ${quote(name)} is named ${quote(provider.getName())}, as another provider is.`);
    }
  }
}
