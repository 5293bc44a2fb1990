import { createCipheriv, createHmac, createPrivateKey, pbkdf2Sync } from 'node:crypto';
import fc from 'fast-check';
import {
  Cipher,
  EncryptedPrivateKeyInfo,
  fromHex,
  IOException,
  JcaException,
  KeyFactory,
  PBEKeySpec,
  PKCS8EncodedKeySpec,
  Provider,
  SecretKeyFactory,
  SecretKeySpec,
  SecureRandom,
  Security,
  toHex,
} from 'jca-ts';
import { describe, expect, test } from 'vitest';
import { readAsn1 } from '../../providers/common/asn1-reader.js';
import * as der from '../../providers/common/asn1-writer.js';
import { newMacScheme, readMacData } from '../../providers/common/pbe/mac-scheme.js';
import { newScheme, readScheme } from '../../providers/common/pbe/scheme.js';
import { runSteps } from '../../providers/common/steps.js';
import openssl from '../fixtures/derivation/openssl.json';
import { ORDERS, useProviders } from '../support/providers.js';
import { failure } from './failure.js';

const parse = (bytes) => readAsn1(bytes, { what: 'The sample', Exception: IOException });
const { password } = openssl;

describe.each(ORDERS)('with the providers $order', ({ providers }) => {
  const hasNode = providers.some((provider) => provider.getName() === 'Node');
  const offered = openssl.encrypted.filter(({ name }) => hasNode || !/Camellia|ARIA/.test(name));

  test.each(offered)('OpenSSL’s $flags gives the same bytes both ways', ({ name, der: hex }) => {
    useProviders(providers);
    const [identifier, data] = parse(fromHex(hex)).items();
    const scheme = readScheme(identifier);
    expect(scheme).toMatchObject({ name, iterations: 16 });
    expect(toHex(runSteps(scheme.decrypt(password, data.octets())))).toBe(openssl.key);
    expect(runSteps(scheme.encrypt(password, fromHex(openssl.key)))).toEqual(data.octets());

    const renewed = scheme.renew(new SecureRandom());
    expect(renewed).toMatchObject({ name, iterations: 16 });
    expect(runSteps(renewed.encrypt(password, fromHex(openssl.key)))).not.toEqual(data.octets());
  });

  test.each(openssl.macs)('OpenSSL’s $name verifies', ({ name, password, der: hex }) => {
    useProviders(providers);
    const [, content, macData] = parse(fromHex(hex)).items();
    const { scheme, mac } = readMacData(macData);
    const signed = content.items()[1].explicit(0).octets();
    expect(scheme.name).toBe(name);
    expect(runSteps(scheme.compute(password, signed))).toEqual(mac);
    expect(runSteps(scheme.compute(null, signed))).not.toEqual(mac);
    expect(scheme.encode(mac)).toEqual(macData.encoded);
  });
});

const [PBES2, PBKDF2, PBMAC1] = [13, 12, 14].map((arc) => `1.2.840.113549.1.5.${arc}`);
const [HMAC_SHA256, AES_128_CBC] = ['1.2.840.113549.2.9', '2.16.840.1.101.3.4.1.2'];
const [salt, iv] = [new Uint8Array(0), new Uint8Array(16).fill(5)];
const pbkdf2 = (count, ...rest) => der.algorithm(PBKDF2, der.sequence(der.octets(salt), der.integer(count), ...rest));
const scrypt = (...settings) =>
  der.algorithm('1.3.6.1.4.1.11591.4.11', der.sequence(der.octets(salt), ...settings.map(der.integer)));
const pbes2 = (kdf, cipher = der.algorithm(AES_128_CBC, der.octets(iv))) =>
  der.algorithm(PBES2, der.sequence(kdf, cipher));
const pbmac1 = (kdf) =>
  der.sequence(
    der.sequence(der.algorithm(PBMAC1, der.sequence(kdf, der.algorithm(HMAC_SHA256))), der.octets(iv)),
    der.octets(iv),
  );

test.each([
  [der.algorithm('1.2.3.4', der.sequence()), /^NoSuchAlgorithmException: .*scheme 1\.2\.3\.4/],
  [pbes2(der.algorithm('1.2.3.5')), /^NoSuchAlgorithmException: .*key derivation 1\.2\.3\.5/],
  [pbes2(pbkdf2(1, der.algorithm('1.2.3.6'))), /^NoSuchAlgorithmException: .*MAC 1\.2\.3\.6/],
  [pbes2(pbkdf2(1), der.algorithm('1.2.410.200004.1.4', der.octets(iv))), /^NoSuchAlgorithmException: .*SEED/],
  [der.algorithm(PBES2), /^IOException: .*no parameters/],
  [pbes2(pbkdf2(0)), /^IOException: .*count is 0/],
  [pbes2(pbkdf2(1, der.integer(24))), /^IOException: .*AES_128 a key of 24 bytes/],
  [pbes2(pbkdf2(1), der.algorithm(AES_128_CBC, der.octets(salt))), /^IOException: .*IV has 0 bytes/],
  [pbes2(scrypt(15, 1, 1)), /^IOException: .*power of two/],
  [pbes2(pbkdf2(2 ** 40)), /^IOException: .*setLimits\(\{ iterations/],
  [pbes2(scrypt(2 ** 20, 8, 1)), /^IOException: .*setLimits\(\{ kdfMemory/],
  [pbes2(scrypt(2 ** 14, 8, 100)), /^IOException: .*setLimits\(\{ iterations/],
  [pbes2(pbkdf2(1)), /^BadPaddingException/],
])('each failure has its own error: %#', (identifier, expected) => {
  expect(failure(() => runSteps(readScheme(parse(identifier)).decrypt('wrong', iv)))).toMatch(expected);
});

test('PBMAC1 is HMAC under a PBKDF2 key, which may not be short', () => {
  const { scheme } = readMacData(parse(pbmac1(pbkdf2(3, der.integer(48), der.algorithm(HMAC_SHA256)))));
  const expected = createHmac('sha256', pbkdf2Sync(password, salt, 3, 48, 'sha256'))
    .update(iv)
    .digest('hex');
  expect(scheme).toMatchObject({ name: 'PBMAC1WithHmacSHA256', iterations: 3, cost: 6 });
  expect(toHex(runSteps(scheme.compute(password, iv)))).toBe(expected);
  expect(failure(() => readMacData(parse(pbmac1(pbkdf2(3, der.integer(1))))))).toMatch(/^IOException: .*only 1 bytes/);
  expect(failure(() => readMacData(parse(pbmac1(pbkdf2(3)))))).toMatch(/^IOException: .*no key length/);
});

test.each(['HmacPBESHA1', 'HmacPBESHA3-256', 'PBMAC1WithHmacSHA512'])(
  'a new %s reads back, and renews its salt',
  (name) => {
    const scheme = newMacScheme(name.toUpperCase(), 2, new SecureRandom());
    const mac = runSteps(scheme.compute('', iv));
    const read = readMacData(parse(scheme.encode(mac))).scheme;
    expect([read.name, runSteps(read.compute('', iv))]).toEqual([name, mac]);
    expect(runSteps(read.renew(new SecureRandom()).compute('', iv))).not.toEqual(mac);
  },
);

test('PBES2 also runs over AES-GCM', () => {
  const nonce = iv.subarray(4);
  const gcm = der.algorithm('2.16.840.1.101.3.4.1.6', der.sequence(der.octets(nonce), der.integer(16)));
  const reference = createCipheriv('aes-128-gcm', pbkdf2Sync('', salt, 3, 16, 'sha1'), nonce);
  const sealed = Uint8Array.of(...reference.update(iv), ...reference.final(), ...reference.getAuthTag());
  expect(runSteps(readScheme(parse(pbes2(pbkdf2(3), gcm))).decrypt('', sealed))).toEqual(iv);
});

test('a plugin adds a whole scheme by its OID', () => {
  const builtIn = Security.getProvider('Legacy').getService('Cipher', 'PBEWithSHA1AndDESede');
  const row = { type: 'Cipher', algorithm: 'PBEWithMine', oids: ['1.2.3.4'], create: () => builtIn.newInstance() };
  Security.addProvider(new Provider('Plugin', '1', '', [row]));
  const [identifier, data] = parse(
    fromHex(openssl.encrypted.find(({ flags }) => flags.endsWith('SHA1-3DES')).der),
  ).items();
  const scheme = readScheme(parse(der.algorithm('1.2.3.4', identifier.algorithm().params.encoded)));
  expect(toHex(runSteps(scheme.decrypt(password, data.octets())))).toBe(openssl.key);
});

test('a plugin adds a cipher and a function by their OIDs', () => {
  const [aes, hmac] = [
    ['Cipher', 'AES'],
    ['Mac', 'HmacSHA256'],
  ].map((row) => Security.getProvider('Noble').getService(...row));
  const relabelled = (spi) => ({
    ...spi,
    init: (request) => spi.init({ ...request, key: new SecretKeySpec(request.key.getEncoded(), 'AES') }),
  });
  Security.addProvider(
    new Provider('Plugin', '1', '', [
      {
        type: 'Cipher',
        algorithm: 'Mine',
        oids: ['1.2.3.4'],
        attributes: { KeySize: '192' },
        create: (variant) => relabelled(aes.newInstance(variant)),
      },
      { type: 'Mac', algorithm: 'MyMac', oids: ['1.2.3.6'], create: () => hmac.newInstance() },
    ]),
  );
  const scheme = readScheme(
    parse(pbes2(pbkdf2(3, der.algorithm('1.2.3.6')), der.algorithm('1.2.3.4', der.octets(iv)))),
  );
  expect(scheme.name).toBe('PBEWithMyMacAndMine');
  const expected = createCipheriv('aes-192-cbc', pbkdf2Sync('', salt, 3, 24, 'sha256'), iv).final('hex');
  expect(toHex(runSteps(scheme.encrypt('', salt)))).toBe(expected);
});

test('a count of 0 works as 1 outside PBKDF2', () => {
  const [zero, one] = [0, 1].map((count) => {
    const scheme = readScheme(
      parse(der.algorithm('1.2.840.113549.1.12.1.3', der.sequence(der.octets(iv), der.integer(count)))),
    );
    const digestInfo = der.sequence(der.algorithm('1.3.14.3.2.26'), der.octets(iv));
    const mac = readMacData(parse(der.sequence(digestInfo, der.octets(iv), der.integer(count)))).scheme;
    return [runSteps(scheme.encrypt('a', iv)), runSteps(mac.compute('a', iv))];
  });
  expect(zero).toEqual(one);
});

test('null and the empty password differ in the PKCS#12 schemes alone', () => {
  const distinct = (name) => {
    const scheme = newScheme(name, 1, new SecureRandom());
    return new Set([null, ''].map((each) => toHex(runSteps(scheme.encrypt(each, iv))))).size;
  };
  expect(['PBEWithSHA1AndDESede', 'PBEWithMD5AndDES', 'PBEWithHmacSHA1AndAES_256'].map(distinct)).toEqual([2, 1, 1]);
});

describe('EncryptedPrivateKeyInfo', () => {
  const keyFor = (name, text) => SecretKeyFactory.getInstance(name).generateSecret(new PBEKeySpec(text));
  const javaCanEncode = openssl.encrypted.filter(({ flags }) => !/PBE-(MD5|SHA1)-(DES|RC2-64)/.test(flags));

  test.each(openssl.encrypted)('opens OpenSSL’s $flags with the password alone', async (sample) => {
    const info = new EncryptedPrivateKeyInfo(fromHex(sample.der));
    expect(toHex((await info.getKeyAsync(password)).getEncoded())).toBe(openssl.key);
    expect(failure(() => info.getKey('wrong'))).toMatch(/^InvalidKeyException: .*password or key is wrong/);
  });

  test.each(javaCanEncode)('opens OpenSSL’s $flags in Java’s ways', (sample) => {
    const info = new EncryptedPrivateKeyInfo(fromHex(sample.der));
    const name = info.getAlgName();
    const cipher = Cipher.getInstance(name);
    cipher.init(Cipher.DECRYPT_MODE, keyFor(name, 'wrong'), info.getAlgParameters());
    expect(failure(() => info.getKeySpec(cipher))).toMatch(/^InvalidKeySpecException/);
    const spec = info.getKeySpec(keyFor(name, password));
    expect([spec.getAlgorithm(), toHex(spec.getEncoded())]).toEqual(['EC', openssl.key]);
    expect(toHex(new EncryptedPrivateKeyInfo(info.getAlgParameters(), info.getEncryptedData()).getEncoded())).toBe(
      sample.der,
    );
  });

  test('writes what OpenSSL reads', () => {
    const key = KeyFactory.getInstance('EC').generatePrivate(new PKCS8EncodedKeySpec(fromHex(openssl.key)));
    const encoded = EncryptedPrivateKeyInfo.encryptKey(key, password, 'PBEWithHmacSHA512AndAES_192', 5).getEncoded();
    const read = createPrivateKey({ key: encoded, format: 'der', type: 'pkcs8', passphrase: password });
    expect(read.export({ format: 'der', type: 'pkcs8' }).toString('hex')).toBe(openssl.key);
  });

  test('can be aborted', async () => {
    const controller = new AbortController();
    const pending = new EncryptedPrivateKeyInfo(fromHex(openssl.encrypted[0].der)).getKeyAsync(password, controller);
    controller.abort();
    await expect(pending).rejects.toMatchObject({ name: 'AbortError' });
  });

  test('is judged by the policy', () => {
    const info = new EncryptedPrivateKeyInfo(fromHex(openssl.encrypted.find(({ flags }) => flags === '-v2 des3').der));
    const key = keyFor('PBES2', password);
    Security.setPolicy('strict');
    expect(failure(() => info.getKey(password))).toMatch(/strict policy/);
    expect(failure(() => info.getKeySpec(key))).toMatch(/strict policy/);
  });

  test('gives a key or one of our exceptions for any damage', () => {
    Security.setLimits({ iterations: 500 });
    const key = keyFor('PBES2', password);
    const change = fc.tuple(fc.nat(110), fc.oneof(fc.nat(8), fc.nat(255)));
    const property = fc.property(
      fc.constantFrom(...openssl.encrypted),
      fc.array(change, { minLength: 1, maxLength: 2 }),
      (sample, changes) => {
        const bytes = fromHex(sample.der);
        for (const [index, byte] of changes) bytes[index % bytes.length] = byte;
        for (const open of [(info) => info.getKey(password), (info) => info.getKeySpec(key)]) {
          try {
            expect(open(new EncryptedPrivateKeyInfo(bytes)).getFormat()).toBe('PKCS#8');
          } catch (error) {
            if (!(error instanceof JcaException)) throw error;
          }
        }
      },
    );
    fc.assert(property, { seed: 1, numRuns: Number(process.env.FUZZ_RUNS ?? 300) });
  });
});
