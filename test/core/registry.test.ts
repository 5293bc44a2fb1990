import { readFileSync } from 'node:fs';
import {
  Cipher,
  IllegalArgumentException,
  InvalidParameterException,
  MessageDigest,
  NoSuchAlgorithmException,
  NoSuchPaddingException,
  NoSuchProviderException,
  Provider,
  Security,
} from 'jca-ts';
import { describe, expect, test } from 'vitest';
import { DEFAULT_PROVIDERS, useProviders } from '../support/providers.js';

const digestRow = (algorithm, extra = {}) => ({
  type: 'MessageDigest',
  algorithm,
  create: () => ({ digestLength: 1, run: (message) => Uint8Array.of(message.length) }),
  ...extra,
});
const provider = (name, ...rows) => new Provider(name, '1', 'A test provider', rows);
const names = (providers = Security.getProviders()) => providers.map((each) => each.getName());

describe('Security', () => {
  test('the defaults are in the order of the design, and report the version of the package', () => {
    const { version } = JSON.parse(readFileSync('package.json', 'utf8'));
    expect(names().slice(0, 6)).toEqual(['Node', 'Wasm', 'Noble', 'Legacy', 'PKIX', 'KeyStore']);
    expect(new Set(DEFAULT_PROVIDERS.map((each) => each.getVersionStr()))).toEqual(new Set([version]));
  });

  test('positions count from 1, out of range means last, and a taken name gives -1', () => {
    useProviders([]);
    expect(Security.addProvider(provider('A'))).toBe(1);
    expect(Security.insertProviderAt(provider('B'), 1)).toBe(1);
    expect(Security.insertProviderAt(provider('C'), 99)).toBe(3);
    expect(Security.insertProviderAt(provider('D'), 0)).toBe(4);
    expect(Security.insertProviderAt(provider('A'), 1)).toBe(-1);
    Security.removeProvider('C');
    Security.removeProvider('missing');
    expect(names()).toEqual(['B', 'A', 'D']);
    expect(Security.getProvider('a')).toBeNull();
    expect(() => Security.addProvider({})).toThrow(IllegalArgumentException);
  });

  test('filters', () => {
    useProviders([
      provider('A', digestRow('X', { attributes: { KeySize: '1024', ImplementedIn: 'Software' } })),
      provider('B', digestRow('X', { attributes: { KeySize: '2048' } }), digestRow('Y', { aliases: ['Why'] })),
    ]);
    expect(names(Security.getProviders('MessageDigest.x'))).toEqual(['A', 'B']);
    expect(names(Security.getProviders('MessageDigest.why'))).toEqual(['B']);
    expect(names(Security.getProviders('MessageDigest.X KeySize:2000'))).toEqual(['B']);
    expect(names(Security.getProviders('MessageDigest.X implementedin:SOFTWARE'))).toEqual(['A']);
    expect(names(Security.getProviders({ 'MessageDigest.X': '', 'MessageDigest.Y': '' }))).toEqual(['B']);
    expect(Security.getProviders('Cipher.X')).toBeNull();
    expect(() => Security.getProviders('X')).toThrow(InvalidParameterException);
    expect(Security.getAlgorithms('messagedigest')).toEqual(new Set(['X', 'Y']));
  });

  test('limits change together or not at all', () => {
    expect(() => Security.setLimits({ keySize: 1, iteration: 1 })).toThrow(/Did you mean iterations/);
    expect(() => Security.setLimits({ keySize: Number.NaN })).toThrow(IllegalArgumentException);
    expect(Security.getLimits().keySize).toBe(16384);
  });
});

describe('look-up', () => {
  test.each(['x-1', 'X-1', 'ALIAS', '1.2.3', 'oid.1.2.3'])('finds a service as %s, and echoes that name', (name) => {
    useProviders([provider('A', digestRow('X-1', { aliases: ['Alias'], oids: ['1.2.3'] }))]);
    expect(MessageDigest.getInstance(name).getAlgorithm()).toBe(name);
  });

  test('follows every change to the providers', () => {
    const served = () => MessageDigest.getInstance('X').getProvider().getName();
    const first = provider('First');
    useProviders([first, provider('Second', digestRow('X'))]);
    expect(served()).toBe('Second');
    first.putService(digestRow('X'));
    expect(served()).toBe('First');
    first.removeService(first.getService('MessageDigest', 'X'));
    expect(served()).toBe('Second');
    Security.removeProvider('Second');
    expect(served).toThrow(NoSuchAlgorithmException);
  });

  test("as in Java, aliases leave with their service, and another provider's service is not removed", () => {
    const [ours, theirs] = [provider('A', digestRow('X', { aliases: ['Y'] })), provider('B', digestRow('X'))];
    const offered = () => ['X', 'Y', 'Z'].filter((name) => ours.getService('MessageDigest', name));
    ours.removeService(theirs.getService('MessageDigest', 'X'));
    expect(offered()).toEqual(['X', 'Y']);
    ours.removeService(ours.getService('MessageDigest', 'Y'));
    expect(offered()).toEqual([]);
    ours.putService(digestRow('X', { aliases: ['Z'] }));
    expect(offered()).toEqual(['X', 'Z']);
    ours.putService(digestRow('X'));
    expect(offered()).toEqual(['X']);
  });

  test('a provider serves without being installed, but only by its object', () => {
    useProviders([]);
    expect(MessageDigest.getInstance('X', provider('A', digestRow('X'))).digest(new Uint8Array(7))).toEqual(
      Uint8Array.of(7),
    );
    expect(() => MessageDigest.getInstance('X', 'A')).toThrow(NoSuchProviderException);
    expect(() => MessageDigest.getInstance('X')).toThrow(/No provider is installed/);
  });

  test('a name in a message cannot steer a terminal', () => {
    expect(() => MessageDigest.getInstance('\u001b[2J')).toThrow('"\\u001b[2J"');
  });
});

describe('transformations', () => {
  const seen = [];
  const cipherRow = (algorithm) => ({
    type: 'Cipher',
    algorithm,
    create: (variant) => {
      if (variant.mode === 'BAD') throw new NoSuchAlgorithmException('No such mode.');
      if (variant.padding === 'BAD') throw new NoSuchPaddingException('No such padding.');
      seen.push([algorithm, variant]);
      return { blockSize: 0, init: () => undefined };
    },
  });

  test('the most specific service comes first, and each gets the parts that it leaves open', () => {
    seen.length = 0;
    Cipher.getInstance(' x / m / p ', provider('A', ...['X', 'X//P', 'X/M', 'X/M/P'].map(cipherRow)));
    expect(seen).toEqual([
      ['X/M/P', {}],
      ['X/M', { padding: 'P' }],
      ['X//P', { mode: 'M' }],
      ['X', { mode: 'M', padding: 'P' }],
    ]);
  });

  test('the slash in SHA-512/256 is part of the name', () => {
    seen.length = 0;
    Cipher.getInstance('X/ECB/OAEPWithSHA-512/256AndMGF1Padding', provider('A', cipherRow('X')));
    expect(seen).toEqual([['X', { mode: 'ECB', padding: 'OAEPWITHSHA-512/256ANDMGF1PADDING' }]]);
  });

  test.each([
    ['', undefined, NoSuchAlgorithmException],
    ['X/M', undefined, NoSuchAlgorithmException],
    ['X//P', undefined, NoSuchAlgorithmException],
    ['X/M/P/Q', undefined, NoSuchAlgorithmException],
    ['X/bad/P', 'A', NoSuchAlgorithmException],
    ['X/M/bad', undefined, NoSuchAlgorithmException],
    ['X/M/bad', 'A', NoSuchPaddingException],
    ['X/M/P', 'B', NoSuchProviderException],
    [null, undefined, NoSuchAlgorithmException],
  ])('%j from %s is refused as in the JDK', (transformation, name, Exception) => {
    useProviders([provider('A', cipherRow('X'))]);
    expect(() => Cipher.getInstance(transformation, name)).toThrow(Exception);
  });
});
