// FUZZ_RUNS=100000 npx vitest run test/keystore/fuzz.test.ts makes a longer run.
import fc from 'fast-check';
import { JcaException, KeyStore, Pem, Security, utf8 } from 'jca-ts';
import { expect, test } from 'vitest';
import * as der from '../../providers/common/asn1-writer.js';
import { attribute, bag, certBag, keyBag, pfx, typed } from './crafted.js';
import { certificate, derOf, fixture, listing, newStore, PASSWORD, privateKey, reopen, text } from './support.js';

const RUNS = Number(process.env.FUZZ_RUNS ?? 100);
const check = (property, numRuns = RUNS) => fc.assert(property, { seed: 7292, numRuns });
const NO_TIMEOUT = { timeout: 0 };

const edit = fc.record({
  // Headers lie near the ends, so those get more than their share.
  at: fc.oneof(fc.noBias(fc.nat()), fc.integer({ min: -100, max: 100 })),
  remove: fc.oneof({ arbitrary: fc.constant(1), weight: 6 }, fc.nat(4), fc.constant(Number.POSITIVE_INFINITY)),
  insert: fc.oneof(
    { arbitrary: fc.uint8Array({ minLength: 1, maxLength: 1 }), weight: 6 },
    fc.uint8Array({ maxLength: 4 }),
  ),
});

const altered = (file) =>
  fc.array(edit, { minLength: 1, maxLength: 2 }).map((edits) =>
    edits.reduce((bytes, { at, remove, insert }) => {
      const start = Math.abs((at + bytes.length) % (bytes.length || 1));
      return Buffer.concat([bytes.subarray(0, start), insert, bytes.subarray(start + remove)]);
    }, file),
  );

/** The call's result, or undefined for one of our exceptions. Anything else fails the test. */
function outcome(call) {
  try {
    return call();
  } catch (error) {
    if (error instanceof JcaException) return undefined;
    throw error;
  }
}

const quickPkcs12 = (profile) => () =>
  KeyStore.open(fixture('openssl.p12'), PASSWORD).store(PASSWORD, { profile, iterations: 2 });

test.each([
  ['PKCS#12', quickPkcs12('default')],
  ['legacy PKCS#12', quickPkcs12('legacy')],
  ['PKCS#12 with PBMAC1', quickPkcs12('pbmac1')],
  ['JKS', () => fixture('jdk.jks')],
])('an altered %s file gives the right content or our exception', NO_TIMEOUT, (_, make) => {
  const file = make();
  Security.setLimits({ iterations: 1000 });
  check(
    fc.property(altered(file), (bytes) => {
      const store = outcome(() => KeyStore.open(bytes, PASSWORD));
      if (!store) return;
      expect(store.getProtection().verified || store.getProtection().warnings.length > 0).toBe(true);
      expect(listing(store).client).toBe('client-key client issuer root');
    }),
  );
});

const loose = () =>
  pfx(
    keyBag('server', { name: 'a', extra: attribute('1.2.3', der.integer(1)) }),
    bag(2, derOf('client-encrypted.pem'), { id: '01' }),
    bag(6, der.sequence(certBag('client', { id: '01' }), certBag('issuer'))),
    certBag('root', { trusted: true }),
    bag(4, typed('1.2.840.113549.1.9.23.1', derOf('crl.pem'))),
  );
const bundle = () =>
  utf8(
    ['client-sec1-encrypted', 'client', 'issuer', 'server-pkcs1', 'crl'].map((name) => text(`${name}.pem`)).join(''),
  );

// With no integrity check the parsers see every change, and no content can be called the right one.
test.each([
  ['PKCS#12', loose],
  ['JKS', () => fixture('jdk.jks')],
  ['JCEKS', () => fixture('jdk.jceks')],
  ['PEM', bundle],
])('an altered %s file with no check throws nothing but our exceptions', NO_TIMEOUT, (_, make) => {
  Security.setLimits({ iterations: 1000 });
  check(
    fc.property(altered(make()), (bytes) => {
      const store = outcome(() => KeyStore.open(bytes, null));
      for (const alias of store?.aliases() ?? []) {
        outcome(() => store.getKey(alias, PASSWORD));
        outcome(() => store.getAttributes(alias));
      }
      if (store?.getProtection().format !== 'PKCS12') outcome(() => store?.store(''));
    }),
  );
});

test.each(['server-pkcs1', 'client-sec1-encrypted', 'server-pkcs1-public'])(
  'an altered %s throws nothing but our exceptions',
  NO_TIMEOUT,
  (name) => {
    const inputs = fc.oneof(altered(fixture(`${name}.pem`)), altered(derOf(`${name}.pem`)));
    check(
      fc.property(
        inputs,
        (bytes) =>
          void outcome(() =>
            name.endsWith('public') ? Pem.readPublicKey(bytes) : Pem.readPrivateKey(bytes, PASSWORD),
          ),
      ),
    );
  },
);

test.each(['PKCS12', 'JKS', 'PEM'])('any entries survive a save as %s', NO_TIMEOUT, (type) => {
  const string = fc.string({ unit: 'binary', maxLength: 8 });
  const entries = fc.array(fc.tuple(string, fc.constantFrom('client', 'server', 'root')), {
    minLength: 1,
    maxLength: 3,
  });
  check(
    fc.property(entries, string, (rows, password) => {
      const store = newStore(type);
      for (const [alias, name] of rows) {
        store.deleteEntry(alias);
        if (name === 'root') store.setCertificateEntry(alias, certificate(name));
        else store.setKeyEntry(alias, privateKey(name), password, [name, 'issuer', 'root'].map(certificate));
      }
      expect(listing(reopen(store, password), password)).toEqual(listing(store, password));
    }),
    Math.ceil(RUNS / 20),
  );
});
