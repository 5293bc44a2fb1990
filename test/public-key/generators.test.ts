import crypto from 'node:crypto';
import * as jca from 'jca-ts';
import {
  InvalidAlgorithmParameterException,
  InvalidParameterException,
  KeyPairGenerator,
  RSAKeyGenParameterSpec,
  toHex,
} from 'jca-ts';
import { describe, expect, test } from 'vitest';
import { standardDhPrime } from '../../providers/common/dh/groups.js';
import { providersOf } from '../support/providers.js';
import { feeding, generate, toNode } from './support.js';

describe.each([
  ['RSA', 512],
  ['RSASSA-PSS', new RSAKeyGenParameterSpec(520, 3n, jca.PSSParameterSpec.DEFAULT)],
  ['EC', 384],
  ['DSA', 1024],
  ['DH', 768],
  ['Ed448', null],
  ['XDH', null],
])('%s', (algorithm, setting) => {
  test.each(providersOf('KeyPairGenerator', algorithm))('on %s makes halves that OpenSSL pairs', async (provider) => {
    const generator = KeyPairGenerator.getInstance(algorithm, provider);
    if (setting) generator.initialize(setting);
    const pair = await generator.generateKeyPairAsync();
    expect(crypto.createPublicKey(toNode(pair.getPrivate())).equals(toNode(pair.getPublic()))).toBe(true);
  });
});

test('RSA keys have the size asked for, and prime factors', () => {
  const { priv } = generate('RSA', 513);
  expect([priv.getModulus().toString(2).length, priv.getPublicExponent()]).toEqual([513, 65537n]);
  expect([priv.getPrimeP(), priv.getPrimeQ()].map((prime) => crypto.checkPrimeSync(prime))).toEqual([true, true]);
});

test('a seeded generator gives the same key again', () => {
  const seeded = () => feeding(crypto.createHash('shake128', { outputLength: 99_991 }).digest());
  const [first, second] = [1, 2].map(() => generate('RSA', 512, { random: seeded() }).priv);
  expect(first.equals(second)).toBe(true);
});

test.each([
  ['RSA', 512],
  ['EC', 256],
])('%s gives up on a stuck generator', (algorithm, size) => {
  expect(() => generate(algorithm, size, { random: feeding([0]) })).toThrow(jca.ProviderException);
});

test("Diffie-Hellman's primes are those of RFC 2409 and RFC 3526", () => {
  for (const [bits, group] of [
    [768, 1],
    [1024, 2],
    [1536, 5],
    [2048, 14],
    [3072, 15],
    [4096, 16],
    [6144, 17],
    [8192, 18],
  ]) {
    expect(standardDhPrime(bits).toString(16)).toBe(toHex(crypto.getDiffieHellman(`modp${group}`).getPrime()));
  }
});

test.each([
  [512, 0x6c416e50be794ca4n],
  [768, 0x933a346d3f529252n],
  [1024, 0x64014c3bfecf492an],
  [2048, 0xed4316e1ef17dbden],
  [3072, 0x6471363d32c85d31n],
])("the %i-bit DSA group's generator ends as JDK 17's does", (bits, lastBits) => {
  expect(BigInt.asUintN(64, generate('DSA', bits).pub.getParams().getG())).toBe(lastBits);
});

test('generated DSA parameters form a group', async () => {
  const generator = jca.AlgorithmParameterGenerator.getInstance('DSA');
  generator.init(512);
  const spec = (await generator.generateParametersAsync()).getParameterSpec(jca.DSAParameterSpec);
  expect([spec.getP(), spec.getQ()].map((prime) => [prime.toString(2).length, crypto.checkPrimeSync(prime)])).toEqual([
    [512, true],
    [160, true],
  ]);
  expect(generate('DSA', spec).pub.getParams().getG()).toBe(spec.getG());
});

test.each([
  ['RSA', 511],
  ['RSA', 16385],
  ['EC', 255],
  ['DSA', 1536],
  ['DH', 1088],
  ['Ed25519', 448],
  ['ML-KEM', 768],
  ['RSA', new RSAKeyGenParameterSpec(512, 4n)],
  ['RSA', new RSAKeyGenParameterSpec(512, 3n, jca.PSSParameterSpec.DEFAULT)],
  ['EC', new jca.ECGenParameterSpec('secp256r2')],
  ['EC', jca.NamedParameterSpec.X25519],
  ['X448', jca.NamedParameterSpec.X25519],
  ['DSA', new jca.DSAParameterSpec(23n, 11n, 4n)],
  ['DH', new jca.DHParameterSpec(2n ** 20_000n + 1n, 2n)],
])('%s refuses wrong setting %#', (algorithm, setting) => {
  const Exception = typeof setting === 'number' ? InvalidParameterException : InvalidAlgorithmParameterException;
  expect(() => KeyPairGenerator.getInstance(algorithm).initialize(setting)).toThrow(Exception);
});

test('the strict policy refuses to make small keys', () => {
  jca.Security.setPolicy('strict');
  for (const [algorithm, size] of [
    ['RSA', 1024],
    ['DSA', 1024],
    ['DH', 1536],
    ['EC', 192],
  ]) {
    expect(() => KeyPairGenerator.getInstance(algorithm).initialize(size)).toThrow(/strict policy/);
  }
});

test('an abort stops a portable search', async () => {
  const generator = KeyPairGenerator.getInstance('RSA', 'Noble');
  generator.initialize(4096);
  await expect(generator.generateKeyPairAsync({ signal: AbortSignal.timeout(1) })).rejects.toMatchObject({
    name: 'TimeoutError',
  });
});
