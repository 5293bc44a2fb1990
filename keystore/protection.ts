import type { KeyStoreProtection } from '../src/keystore/protection.js';
import { quote } from '../src/messages.js';
import { describeScheme, type Scheme } from './schemes.js';
import type { StoredKey } from './stored-key.js';

/** What a load learnt about a file, apart from its entries. */
export interface FileFacts {
  /** False for a new store, of whose file nothing can be said yet. */
  loaded: boolean;
  integrity: Scheme | null;
  verified: boolean;
  complete: boolean;
  readonly contents: Scheme[];
  /** Keys that have no encryption of their own, but lie in an encrypted block. */
  readonly enclosed: Map<StoredKey, Scheme>;
  readonly warnings: string[];
}

/** The facts about a new store. */
export function newFileFacts(): FileFacts {
  return {
    loaded: false,
    integrity: null,
    verified: false,
    complete: true,
    contents: [],
    enclosed: new Map(),
    warnings: [],
  };
}

function weakPoint(part: string, scheme: Scheme | null): string[] {
  const weakness = scheme && describeScheme(scheme).weakness;
  return weakness ? [`${part} ${scheme.name}, which is weak: ${weakness}.`] : [];
}

/** The answer to `getProtection`. */
export function describeProtection(
  format: string,
  facts: FileFacts,
  stored: readonly { alias: string; key: StoredKey }[],
): KeyStoreProtection {
  const { loaded, integrity, verified, complete, contents } = facts;
  const keys = stored.map(({ alias, key }) => ({ alias, scheme: key.scheme() ?? facts.enclosed.get(key) ?? null }));
  const weaknesses = [
    ...(loaded && !integrity && format === 'PKCS12' ? ['The file has no integrity check.'] : []),
    ...weakPoint('The integrity check is', integrity),
    ...new Set(contents.flatMap((scheme) => weakPoint('Certificates are encrypted with', scheme))),
    ...keys.flatMap(({ alias, scheme }) =>
      scheme
        ? weakPoint(`The key ${quote(alias)} is encrypted with`, scheme)
        : [`The key ${quote(alias)} is not encrypted.`],
    ),
  ];
  return {
    format,
    integrity: integrity && describeScheme(integrity),
    verified,
    complete,
    keys: keys.map(({ alias, scheme }) => ({ alias, scheme: scheme && describeScheme(scheme) })),
    contents: contents.map(describeScheme),
    weaknesses,
    warnings: [...facts.warnings],
  };
}
