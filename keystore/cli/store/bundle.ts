import type { X509Certificate } from '../../../src/cert/index.js';
import type { Store } from './store.js';

/** Adds trusted certificates as `alias`, `alias-2`, `alias-3` and so on, passing over names in use. Gives the aliases. */
export function addTrusted(store: Store, alias: string, certificates: readonly X509Certificate[]): string[] {
  let number = 1;
  return certificates.map((certificate) => {
    let name = alias;
    while (store.keys.containsAlias(name)) name = `${alias}-${++number}`;
    store.edit([name], (keys) => keys.setCertificateEntry(name, certificate));
    return name;
  });
}
