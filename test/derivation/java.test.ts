// Replays what test/interop/derivation/Record.java recorded from the JDK, Bouncy Castle and Jasypt.
import { readFileSync } from 'node:fs';
import {
  AlgorithmParameters,
  Argon2KeySpec,
  Cipher,
  DrbgParameters,
  IvParameterSpec,
  JcaException,
  KeyGenerator,
  Mac,
  MessageDigest,
  PBEKeySpec,
  PBEParameterSpec,
  ScryptKeySpec,
  SecretKeyFactory,
  SecureRandom,
  toBase64,
  toHex,
  utf8,
} from 'jca-ts';
import { describe, expect, test } from 'vitest';
import { ORDERS, useProviders } from '../support/providers.js';

const bytes = (length) => Uint8Array.from({ length: Math.abs(length) }, (_, i) => (length < 0 ? i % 4 : i) + 1);
const key = (name, spec) => SecretKeyFactory.getInstance(name).generateSecret(spec);
const spec = (salt, count, iv = 0) =>
  new PBEParameterSpec(bytes(salt), count, iv ? new IvParameterSpec(bytes(iv)) : null);

function seeded(seed) {
  const random = SecureRandom.getInstance('SHA1PRNG');
  random.setSeed(bytes(seed));
  return random;
}

function cipherOf(name, mode, secret, params) {
  const cipher = Cipher.getInstance(name);
  cipher.init(mode, secret, params);
  return cipher;
}

/** Encrypts, and checks that the encoded parameters decrypt the result when it comes in pieces. */
function seal(name, secret, params, message = bytes(17)) {
  const cipher = cipherOf(name, Cipher.ENCRYPT_MODE, secret, params);
  const sealed = cipher.doFinal(message);
  const decoded = AlgorithmParameters.getInstance(name);
  decoded.init(cipher.getParameters().getEncoded());
  const opener = cipherOf(name, Cipher.DECRYPT_MODE, secret, params instanceof IvParameterSpec ? params : decoded);
  expect([...opener.update(sealed.subarray(0, 9)), ...opener.doFinal(sealed.subarray(9))]).toEqual([...message]);
  return { sealed, encoded: decoded.getEncoded() };
}

const CALLS = {
  encrypt: (name, password, ...settings) => seal(name, key(name, new PBEKeySpec(password)), spec(...settings)).sealed,
  defaults(name) {
    const { sealed, encoded } = seal(name, key(name, new PBEKeySpec('secret')), seeded(1));
    return `${toHex(encoded)} ${toHex(sealed)}`;
  },
  derive: (name, password, salt, count, bits) =>
    key(name, new PBEKeySpec(password, bytes(salt), count, bits)).getEncoded(),
  saltedKey(name, password) {
    const iv = new IvParameterSpec(bytes(Cipher.getInstance(name).getBlockSize()));
    return seal(name, key(name, new PBEKeySpec(password, bytes(8), 3, 64)), iv).sealed;
  },
  mac(name, password, salt, count) {
    const mac = Mac.getInstance(name);
    mac.init(key('PBE', new PBEKeySpec(password.replace('NUL', '\0'))), spec(salt, count));
    return mac.doFinal(bytes(17));
  },
  generate(name, bits) {
    const generator = KeyGenerator.getInstance(name);
    generator.init(...(bits ? [bits] : []), seeded(2));
    return generator.generateKey().getEncoded();
  },
  sha1prng(seed) {
    const [random, first, second] = [seeded(seed), new Uint8Array(7), new Uint8Array(45)];
    random.nextBytes(first);
    const numbers = `${random.nextInt()} ${random.nextInt(1000)} ${random.nextLong()}`;
    if (seed % 2) random.setSeed(42);
    random.nextBytes(second);
    return `${toHex(first)} ${numbers} ${toHex(second)}`;
  },
  drbg(strength, capability) {
    const wanted = DrbgParameters.instantiation(strength, DrbgParameters.Capability[capability], null);
    const random = SecureRandom.getInstance('DRBG', wanted);
    random.nextBytes(new Uint8Array(1), DrbgParameters.nextBytes(112, strength === 256, null));
    return `${random.getParameters().getStrength()} ${random.getParameters().getCapability()}`;
  },
  digest(name) {
    const digest = MessageDigest.getInstance(name);
    digest.update(bytes(200), 0, 21);
    return digest.clone().digest(bytes(200).subarray(21));
  },
  scrypt: (password, ...settings) => key('SCRYPT', new ScryptKeySpec(password, bytes(8), ...settings)).getEncoded(),
  argon2: (password, variant, version) =>
    key(
      'ARGON2',
      new Argon2KeySpec(variant, version, password, bytes(8), 2, 24, 3, 128, bytes(4), bytes(5)),
    ).getEncoded(),
  jasypt: (name, salt, iv) =>
    toBase64(seal(name, key(name, new PBEKeySpec('secret')), spec(salt, 1000, iv), utf8('db password')).sealed),
};

function replay(line) {
  const inputs = line.split('|').slice(0, -1);
  const [kind, ...args] = inputs.map((input) => (/^-?\d+$/.test(input) ? Number(input) : input));
  try {
    const result = CALLS[kind](...args);
    return [...inputs, typeof result === 'string' ? result : toHex(result)].join('|');
  } catch (error) {
    if (error instanceof JcaException) return [...inputs, error.name].join('|');
    throw error;
  }
}

const LINES = readFileSync(new URL('../fixtures/derivation/java.txt', import.meta.url), 'utf8')
  .trim()
  .split(/\r?\n/);

describe.each(ORDERS)('with the providers $order', ({ providers }) => {
  test.each(Object.keys(CALLS))('%s gives Java’s results', (kind) => {
    useProviders(providers);
    const lines = LINES.filter((line) => line.startsWith(`${kind}|`));
    expect(lines.length).toBeGreaterThan(0);
    expect(lines.map(replay)).toEqual(lines);
  });
});
