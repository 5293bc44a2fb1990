import { KeyStore, toHex, utf8 } from 'jca-ts';
import { describe, expect, test } from 'vitest';
import { ORDERS, useProviders } from '../support/providers.js';
import { fixture, listing, PASSWORD } from './support.js';

const BASE = { client: 'client-key client issuer root', root: 'root' };
const STORED_PASSWORD = { ...BASE, password: `PBEWithMD5AndDES:${toHex(utf8('a stored password'))}` };
const SECRET = { ...BASE, secret: 'AES:000102030405060708090a0b0c0d0e0f' };

function expectContents(file, type, expected) {
  const store = KeyStore.open(fixture(file), PASSWORD);
  expect([store.getType(), listing(store), store.getTrustAnchors().length]).toEqual([type, expected, 1]);
}

describe.each(ORDERS)("keytool's files, $order", ({ providers }) => {
  test.each([
    ['jdk.p12', 'PKCS12', STORED_PASSWORD],
    ['jdk.jks', 'JKS', BASE],
  ])('%s', (...row) => {
    useProviders(providers);
    expectContents(...row);
  });
});

test("keytool's JCEKS file", () => expectContents('jdk.jceks', 'JCEKS', STORED_PASSWORD));

test.each([
  ['default.p12', 'PKCS12', SECRET],
  ['legacy.p12', 'PKCS12', SECRET],
  ['pbmac1.p12', 'PKCS12', SECRET],
  ['store.jks', 'JKS', BASE],
  ['case-exact.jks', 'JKS', { Client: BASE.client, Root: 'root' }],
  ['store.jceks', 'JCEKS', SECRET],
  ['store.pem', 'PEM', BASE],
])('%s, which version 0.1 wrote, still opens', (file, type, expected) =>
  expectContents(`written/${file}`, type, expected),
);
