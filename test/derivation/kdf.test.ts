import { createHash, hkdfSync, scryptSync } from 'node:crypto';
import { inspect } from 'node:util';
import {
  Argon2KeySpec,
  Cipher,
  fromHex,
  HKDFParameterSpec,
  IvParameterSpec,
  KDF,
  Mac,
  PBEKey,
  PBEKeySpec,
  PBEParameterSpec,
  PKCS12KDFParameterSpec,
  ScryptKeySpec,
  SecretKeyFactory,
  SecretKeySpec,
  Security,
  toHex,
  utf8,
  X963KDFParameterSpec,
  XOFParameterSpec,
} from 'jca-ts';
import { describe, expect, test } from 'vitest';
import { ORDERS, providersOf, useProviders } from '../support/providers.js';
import { failure } from './failure.js';

const salt = utf8('eight by');
const generate = (name, spec, provider) => SecretKeyFactory.getInstance(name, provider).generateSecret(spec);
const hkdf = (spec) => KDF.getInstance('HKDF-SHA256').deriveData(spec);

describe.each(providersOf('KDF', 'HKDF-SHA256'))('HKDF on %s', (provider) => {
  const kdf = KDF.getInstance('HKDF-SHA256', provider);
  const start = () =>
    HKDFParameterSpec.ofExtract()
      .addIKM(utf8('in'))
      .addSalt(new Uint8Array(0))
      .addIKM(new SecretKeySpec(utf8('put'), 'Generic'));

  test.each([1, 42, 8160])('gives OpenSSL’s %i bytes, in one step or two', async (length) => {
    const expected = new Uint8Array(hkdfSync('sha256', 'input', salt, 'info', length));
    const spec = start().addSalt(salt).thenExpand(utf8('info'), length);
    const prk = kdf.deriveKey('Generic', start().addSalt(salt).extractOnly());
    expect(kdf.deriveData(spec)).toStrictEqual(expected);
    expect(kdf.deriveData(HKDFParameterSpec.expandOnly(prk, utf8('info'), length))).toStrictEqual(expected);
    expect((await kdf.deriveKeyAsync('AES', spec)).equals(new SecretKeySpec(expected, 'AES'))).toBe(true);
  });

  test('needs no salt and no info', () => {
    expect(kdf.deriveData(start().thenExpand(null, 9))).toEqual(new Uint8Array(hkdfSync('sha256', 'input', '', '', 9)));
  });
});

const KNOWN = [
  // NIST's ANSI X9.63 results.
  [
    'X963KDF-SHA256',
    new X963KDFParameterSpec(fromHex('96c05619d56c328ab95fe84b18264b08725b85e33fd34f08'), null, 16),
    '443024c3dae66b95e6f5670601558f71',
  ],
  // Bouncy Castle's PKCS12ParametersGenerator.
  [
    'PKCS12KDF-SHA1',
    new PKCS12KDFParameterSpec('password', fromHex('0a58cf64530d823f'), 2048, 2, 8),
    'd56abff68e3cc700',
  ],
  ...[128, 256].map((bits) => [
    `SHAKE${bits}`,
    new XOFParameterSpec(salt, 200),
    createHash(`shake${bits}`, { outputLength: 200 }).update(salt).digest('hex'),
  ]),
];

describe.each(KNOWN)('%s', (name, spec, expected) => {
  test.each(providersOf('KDF', name))('gives the known bytes on %s', async (provider) => {
    expect(toHex(KDF.getInstance(name, provider).deriveData(spec))).toBe(expected);
    expect(toHex(await KDF.getInstance(name, provider).deriveDataAsync(spec))).toBe(expected);
  });
});

test.each(providersOf('SecretKeyFactory', 'SCRYPT'))(
  'scrypt on %s gives OpenSSL’s bytes asynchronously',
  async (provider) => {
    const key = await SecretKeyFactory.getInstance('SCRYPT', provider).generateSecretAsync(
      new ScryptKeySpec('', salt, 32, 3, 2, 72),
    );
    expect(key.getEncoded()).toStrictEqual(new Uint8Array(scryptSync('', salt, 9, { N: 32, r: 3, p: 2 })));
  },
);

test('Argon2 gives RFC 9106’s tag, and defaults to Argon2id 1.3', async () => {
  const filled = (length, byte) => new Uint8Array(length).fill(byte);
  const spec = new Argon2KeySpec('\x01'.repeat(32), filled(16, 2), 3, 32, 4, 256, filled(8, 3), filled(12, 4));
  const key = await SecretKeyFactory.getInstance('Argon2').generateSecretAsync(spec);
  expect(toHex(key.getEncoded())).toBe('0d640df58d78766c08c037a34a8b53c9d01ef0452d75b65eb52520e96b01e659');
});

test('a derived key tells its origin when asked, and never otherwise', () => {
  const factory = SecretKeyFactory.getInstance('PBKDF2WithHmacSHA256');
  const spec = new PBEKeySpec('hunter2', salt, 2, 20);
  const key = factory.generateSecret(spec);
  const back = factory.getKeySpec(key, PBEKeySpec);
  expect(key).toBeInstanceOf(PBEKey);
  expect([back.getPassword(), back.getSalt(), back.getIterationCount(), back.getKeyLength()]).toEqual([
    'hunter2',
    salt,
    2,
    16,
  ]);
  const holders = [spec, key, generate('PBE', spec), new ScryptKeySpec('hunter2', salt, 2, 1, 1, 8)];
  expect(inspect(holders, { showHidden: true }) + JSON.stringify(holders)).not.toContain('hunter2');
  key.destroy();
  spec.clearPassword();
  expect(failure(() => key.getPassword())).toMatch(/^IllegalStateException/);
  expect(failure(() => factory.generateSecret(spec))).toMatch(/^IllegalStateException/);
});

test.each([
  [() => new PBEKeySpec('a', new Uint8Array(0), 1), /^IllegalArgumentException: The salt is empty/],
  [() => new PBEKeySpec('a', salt, 0), /^IllegalArgumentException: The iteration count/],
  [() => new PBEKeySpec(salt), /^TypeError: The password must be a string/],
  [
    () => generate('PBKDF2WithHmacSHA1', new PBEKeySpec('a', salt, 1)),
    /^InvalidKeySpecException: .*key length is missing/,
  ],
  [() => generate('SCRYPT', new ScryptKeySpec('a', salt, 2 ** 19, 8, 1, 8)), /^InvalidKeySpecException: .*kdfMemory/],
  [() => generate('SCRYPT', new ScryptKeySpec('a', salt, 2, 8, 2 ** 20, 8)), /^InvalidKeySpecException: .*kdfMemory/],
  [
    () => generate('ARGON2', new Argon2KeySpec('a', salt, 1, 2 ** 18 + 1, 1, 32)),
    /^InvalidKeySpecException: .*kdfMemory/,
  ],
  [() => generate('ARGON2', new Argon2KeySpec('a', salt, 1, 15, 2, 32)), /^InvalidKeySpecException: .*each lane/],
  [
    () => hkdf(HKDFParameterSpec.ofExtract().thenExpand(null, 8161)),
    /^InvalidAlgorithmParameterException: .*at most 8160/,
  ],
  [
    () => hkdf(HKDFParameterSpec.expandOnly(new SecretKeySpec(salt, 'Generic'), null, 1)),
    /^InvalidAlgorithmParameterException: .*at least 32/,
  ],
  [() => hkdf(new IvParameterSpec(salt)), /^InvalidAlgorithmParameterException: .*needs an HKDFParameterSpec/],
  [
    () => KDF.getInstance('HKDF-SHA256').deriveKey('', HKDFParameterSpec.ofExtract().extractOnly()),
    /^NoSuchAlgorithmException/,
  ],
  [
    () => Cipher.getInstance('PBEWithMD5AndDES').init(1, new SecretKeySpec(salt, 'DES')),
    /^InvalidKeyException: .*needs a password/,
  ],
  [
    () => Cipher.getInstance('PBEWithMD5AndDES').init(2, generate('PBE', new PBEKeySpec('a'))),
    /^InvalidKeyException: .*salt/,
  ],
  [() => Cipher.getInstance('PBEWithMD5AndDES/ECB/PKCS5Padding'), /^NoSuchAlgorithmException/],
  [
    () =>
      Cipher.getInstance('PBEWithHmacSHA512AndAES_256').init(
        2,
        generate('PBE', new PBEKeySpec('a')),
        new PBEParameterSpec(salt, 1),
      ),
    /^InvalidAlgorithmParameterException: .*IV/,
  ],
])('a mistake is refused: %#', (call, expected) => expect(failure(call)).toMatch(expected));

test('settings that fill the memory limit exactly are allowed', () => {
  Security.setLimits({ kdfMemory: 128 * 16 * 8 });
  expect(generate('SCRYPT', new ScryptKeySpec('a', salt, 16, 8, 1, 8)).getEncoded()).toHaveLength(1);
  expect(failure(() => generate('SCRYPT', new ScryptKeySpec('a', salt, 32, 8, 1, 8)))).toMatch(/kdfMemory/);
});

// Node's thread pool cannot be stopped, so endless work is given only to the portable providers.
describe.each(ORDERS.slice(1))('with the providers $order', ({ providers }) => {
  const ENDLESS = 2 ** 31 - 1;
  const secret = (name, spec) => (options) => SecretKeyFactory.getInstance(name).generateSecretAsync(spec, options);

  test.each([
    ['PBKDF2', secret('PBKDF2WithHmacSHA256', new PBEKeySpec('a', salt, ENDLESS, 8))],
    ['scrypt', secret('SCRYPT', new ScryptKeySpec('a', salt, 2 ** 14, 2, 2000, 8))],
    ['Argon2', secret('ARGON2', new Argon2KeySpec('a', salt, 20_000, 1024, 1, 32))],
    [
      'the PKCS#12 derivation',
      (options) =>
        KDF.getInstance('PKCS12KDF-SHA256').deriveDataAsync(
          new PKCS12KDFParameterSpec('a', salt, ENDLESS, 1, 8),
          options,
        ),
    ],
  ])('%s lets a timer run, and abort it', async (_, start) => {
    useProviders(providers);
    await expect(start({ signal: AbortSignal.timeout(1) })).rejects.toMatchObject({ name: 'TimeoutError' });
  });
});

describe.each(ORDERS)('with the providers $order, the async twin', ({ providers }) => {
  const key = generate('PBE', new PBEKeySpec('secret'));
  const params = new PBEParameterSpec(salt, 3, new IvParameterSpec(new Uint8Array(16)));

  test.each([
    ['PBEWithHmacSHA256AndAES_128', Cipher, [Cipher.ENCRYPT_MODE]],
    ['PBEWithSHA1AndDESede', Cipher, [Cipher.ENCRYPT_MODE]],
    ['HmacPBESHA256', Mac, []],
  ])('of %s agrees with the synchronous call', async (name, Engine, mode) => {
    useProviders(providers);
    const [first, second] = [Engine.getInstance(name), Engine.getInstance(name)];
    for (const engine of [first, second]) engine.init(...mode, key, params);
    expect(await first.doFinalAsync(salt)).toStrictEqual(second.doFinal(salt));
  });
});

test('Noble and Legacy serve password-based ciphers without being installed', () => {
  const samples = [
    ['PBEWithHmacSHA1AndAES_128', 'Noble', 16],
    ['PBEWithSHA1AndRC4_40', 'Legacy', 8],
  ];
  const own = samples.map(([name, provider, iv]) => [name, Security.getProvider(provider), iv]);
  const encrypt = ([name, provider, iv]) => {
    const cipher = Cipher.getInstance(name, provider);
    cipher.init(
      1,
      generate(name, new PBEKeySpec('a'), provider),
      new PBEParameterSpec(salt, 2, new IvParameterSpec(new Uint8Array(iv))),
    );
    return cipher.doFinal(salt);
  };
  const expected = own.map(encrypt);
  useProviders([]);
  expect(own.map(encrypt)).toEqual(expected);
});
