// FUZZ_RUNS=100000 npx vitest run test/keystore/fuzz.test.ts makes a longer run.
import fc from 'fast-check';
import { JcaException, KeyStore, Pem, Security, utf8 } from 'jca-ts';
import { expect, test } from 'vitest';
import { damaged } from '../../keystore/errors.js';
import { SECRET_KEY_SPEC } from '../../keystore/jceks/serial-classes.js';
import { readSerialObject } from '../../keystore/jceks/serial-reader.js';
import { writeSerialObject } from '../../keystore/jceks/serial-writer.js';
import { DataReader } from '../../keystore/jks/data-stream.js';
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

// Its keys take 200,000 iterations each, so they are compared as the file holds them.
test('an altered JCEKS file gives the right content or our exception', NO_TIMEOUT, () => {
  const file = fixture('jdk.jceks');
  Security.setLimits({ iterations: 1000 });
  check(
    fc.property(altered(file), (bytes) => {
      const store = outcome(() => KeyStore.open(bytes, PASSWORD));
      if (store) expect(store.store(PASSWORD)).toEqual(file);
    }),
  );
});

test("any secret key survives Java's serialised form, and an altered form throws our exception", NO_TIMEOUT, () => {
  const read = (bytes) => readSerialObject(new DataReader(bytes, damaged)).values;
  const forms = fc.tuple(fc.string({ unit: 'binary' }), fc.uint8Array()).chain((fields) => {
    const form = writeSerialObject(SECRET_KEY_SPEC, fields);
    return fc.tuple(fc.constant(fields), fc.constant(form), altered(form));
  });
  check(
    fc.property(forms, ([[algorithm, key], form, changed]) => {
      expect(Object.fromEntries(read(form))).toEqual({ algorithm, key });
      outcome(() => read(changed));
    }),
  );
});

const LAYOUTS = [
  (pem) => pem.replace(/^.+/gm, ' \t$&'),
  (pem) => pem.replace(/^.+/gm, '$&  '),
  (pem) => `Notes: é\n${pem}\nThe end`,
  (pem) => pem.replaceAll('\n', '\r\n'),
  (pem) => pem.trimEnd(),
  (pem) => pem.replaceAll('\r', '\\r').replaceAll('\n', '\\n'),
  (pem) => `\ufeff${pem}`,
];

test('any mix of layouts and encodings gives the entries of the clean PEM file', NO_TIMEOUT, () => {
  const clean = ['client-sec1-encrypted', 'client', 'issuer', 'root'].map((name) => text(`${name}.pem`)).join('');
  const encoding = fc.constantFrom('utf8', 'utf16le');
  check(
    fc.property(fc.subarray(LAYOUTS), encoding, fc.boolean(), (layouts, name, inBase64) => {
      const bytes = Buffer.from(
        layouts.reduce((pem, layout) => layout(pem), clean),
        name,
      );
      const store = KeyStore.open(inBase64 ? utf8(bytes.toString('base64')) : bytes, PASSWORD);
      expect(listing(store)).toEqual({ 1: 'client-key client issuer root' });
    }),
    Math.ceil(RUNS / 5),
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

test.each(['PKCS12', 'JKS', 'JCEKS', 'PEM'])('any entries survive a save as %s', NO_TIMEOUT, (type) => {
  const string = fc.string({ unit: 'binary', maxLength: 8 });
  // A JCEKS key is too slow to make, and differs from a JKS one only in its cipher.
  const names = type === 'JCEKS' ? ['root'] : ['client', 'server', 'root'];
  const entries = fc.array(fc.tuple(string, fc.constantFrom(...names)), {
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
