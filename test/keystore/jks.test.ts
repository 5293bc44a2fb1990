import { fromHex, KeyStore, toHex, UnrecoverableKeyException } from 'jca-ts';
import { expect, test } from 'vitest';
import { SECRET_KEY_SPEC } from '../../keystore/jceks/serial-classes.js';
import { writeSerialObject } from '../../keystore/jceks/serial-writer.js';
import { counted, entryHead, jks, jksCertificate, u32 } from './crafted.js';
import { certificate, derOf, failure, fixture, listing, newStore, PASSWORD, reopen } from './support.js';

const trusted = (alias, name) => [entryHead(2, alias), jksCertificate(derOf(`${name}.pem`))];
const key = counted(derOf('client-encrypted.pem'));

test.each(['jdk.jks', 'jdk.jceks'])('%s is saved again byte for byte', (file) => {
  expect(toHex(KeyStore.open(fixture(file), PASSWORD).store(PASSWORD))).toBe(toHex(fixture(file)));
});

test.each([
  [
    'version 1',
    jks(
      [
        [entryHead(2, 'a'), counted(derOf('root.pem'))],
        [entryHead(1, 'k'), key, u32(1), counted(derOf('client.pem'))],
      ],
      { version: 1 },
    ),
    { a: 'root', k: 'client-key client' },
  ],
  ['an empty chain', jks([[entryHead(1, 'k'), key, u32(0)]]), { k: 'client-key' }],
  ['a repeated alias', jks([trusted('a', 'root'), trusted('a', 'issuer')]), { a: 'issuer', 'a-2': 'root' }],
  ['aliases that differ in case', jks([trusted('Ab', 'root'), trusted('ab', 'issuer')]), { Ab: 'root', ab: 'issuer' }],
  ['an alias in ordinary UTF-8', jks([trusted('😀', 'root')]), { '😀': 'root' }],
  ['a certificate of another type', jks([[entryHead(2, 'a'), jksCertificate(fromHex('99'), 'PGP')]]), { a: '99' }],
  ['a certificate in PEM', jks([[entryHead(2, 'a'), jksCertificate(fixture('root.pem'))]]), { a: 'root' }],
  ['a line end after the file', Buffer.concat([jks([trusted('a', 'root')]), Buffer.from('\n')]), { a: 'root' }],
])('%s', (_, file, expected) => {
  const store = KeyStore.open(file, PASSWORD);
  expect([listing(store), listing(reopen(store))]).toEqual([expected, expected]);
});

test('an upper-case alias is found, replaced and deleted in any case', () => {
  const store = KeyStore.open(jks([trusted('Root', 'root')]), PASSWORD);
  expect(store.getCreationDate('rOOT')).toEqual(new Date(1000));
  store.setCertificateEntry('root', certificate('issuer'));
  expect(listing(store)).toEqual({ Root: 'issuer' });
  store.deleteEntry('ROOT');
  expect(store.size()).toBe(0);
});

test('CaseExactJKS tells cases apart', () => {
  const store = newStore('CaseExactJKS');
  store.setCertificateEntry('A', certificate('root'));
  store.setCertificateEntry('a', certificate('issuer'));
  store.load(store.store(PASSWORD), PASSWORD);
  expect([store.getType(), listing(store)]).toEqual(['CaseExactJKS', { A: 'root', a: 'issuer' }]);
});

test('a broken key does not stop the load', () => {
  const store = KeyStore.open(
    jks([[entryHead(1, 'k'), counted(fromHex('00')), u32(0)], trusted('a', 'root')]),
    PASSWORD,
  );
  expect(store.aliases()).toEqual(['k', 'a']);
  expect(() => store.getKey('k', PASSWORD)).toThrow(UnrecoverableKeyException);
});

test('a null password shows everything, unverified', () => {
  const store = KeyStore.open(fixture('jdk.jks'), null);
  expect(store.size()).toBe(2);
  expect(store.getProtection()).toMatchObject({
    verified: false,
    complete: true,
    warnings: [expect.stringContaining('not been verified')],
  });
});

test('a key is serialised as JDK 17 does it', () => {
  expect(toHex(writeSerialObject(SECRET_KEY_SPEC, ['AES', new Uint8Array(16)]))).toBe(
    'aced00057372001f6a617661782e63727970746f2e737065632e5365637265744b6579537065635b470b66e230614d0200024c0009616c676f726974686d7400124c6a6176612f6c616e672f537472696e673b5b00036b65797400025b427870740003414553757200025b42acf317f8060854e002000078700000001000000000000000000000000000000000',
  );
});

test('JCEKS refuses any other Java class by name', () => {
  const stream = writeSerialObject({ name: 'java.util.HashMap', version: 1n, fields: [] }, []);
  const file = jks([[entryHead(3, 's'), stream]], { magic: 0xcececece });
  expect(failure(() => KeyStore.open(file, PASSWORD)).message).toContain('"java.util.HashMap"');
});
