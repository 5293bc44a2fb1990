import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { KeyStore, PrivateKey, SecretKey } from 'jca-ts';
import { describe, expect, test } from 'vitest';
import { sha256 } from '../../keystore/support.js';
import { ORDERS, useProviders } from '../../support/providers.js';
import { SHARED_DATA } from '../../support/tools.js';

const folder = join(SHARED_DATA, 'keystores');
const manifest = JSON.parse(readFileSync(join(folder, 'manifest.json'), 'utf8'));

function entriesOf(store, { password, keyPasswords }) {
  return store
    .aliases()
    .sort()
    .map((alias) => ({
      alias,
      key: store.getKey(alias, keyPasswords?.[alias] ?? password),
      chain: (store.getCertificateChain(alias) ?? [store.getCertificate(alias)])
        .filter(Boolean)
        .map((each) => sha256(each.getEncoded())),
    }));
}

const comparable = (entries) => entries.map(({ key, ...rest }) => ({ ...rest, key: key && sha256(key.getEncoded()) }));

test('the manifest is whole', () => expect(manifest).toHaveLength(65));

describe.each(ORDERS)('$order', ({ providers }) => {
  test.each(manifest)('$file opens whole, and again after a save', (record) => {
    useProviders(providers);
    const store = KeyStore.open(readFileSync(join(folder, record.file)), record.password);
    const entries = entriesOf(store, record);
    expect(store.getType()).toBe(record.format);
    expect({
      privateKeys: entries.filter(({ key }) => key instanceof PrivateKey).length,
      secretKeys: entries.filter(({ key }) => key instanceof SecretKey).length,
      certificates: [...new Set(entries.flatMap(({ chain }) => chain))].sort(),
    }).toEqual(record.expect);
    const again = KeyStore.open(store.store(record.password ?? ''), record.password);
    expect(comparable(entriesOf(again, record))).toEqual(comparable(entries));
  });
});
