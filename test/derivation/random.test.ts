import { Capability, DrbgConfiguration, DrbgParameters, fromHex, SecureRandom, Security, toHex, utf8 } from 'jca-ts';
import { describe, expect, test } from 'vitest';
import drbg from '../fixtures/derivation/drbg.json';
import { ORDERS, providersOf, useProviders } from '../support/providers.js';
import { failure } from './failure.js';

const configured = (options) => SecureRandom.getInstance('DRBG', new DrbgConfiguration(options));

function draw(random, length, params) {
  const bytes = new Uint8Array(length);
  random.nextBytes(bytes, params);
  return bytes;
}

describe.each(ORDERS)('with the providers $order', ({ providers }) => {
  test('the default generator is the platform’s', () => {
    useProviders(providers);
    const random = new SecureRandom();
    expect([random.getAlgorithm(), random.isPlatform()]).toEqual(['NativePRNG', true]);
  });

  test.each(drbg.cases)('$mechanism over $algorithm gives NIST’s bytes', (sample) => {
    useProviders(providers);
    const [entropy, additional] = [sample.entropy.map(fromHex), sample.additional.map(fromHex)];
    const random = configured({
      ...sample,
      capability: Capability.PR_AND_RESEED,
      nonce: fromHex(sample.nonce),
      personalizationString: fromHex(sample.personalization),
      entropySource: () => entropy.shift(),
    });
    if (!sample.resist) random.reseed(DrbgParameters.reseed(false, additional.shift()));
    const outputs = additional.map((input) =>
      draw(random, sample.output.length / 2, DrbgParameters.nextBytes(-1, sample.resist, input)),
    );
    expect(toHex(outputs[1])).toBe(sample.output);
  });
});

const GENERATORS = ['NativePRNG', 'NativePRNGBlocking', 'NativePRNGNonBlocking', 'DRBG', 'SHA1PRNG'].flatMap((name) =>
  providersOf('SecureRandom', name).map((provider) => [name, provider]),
);

test.each(GENERATORS)('%s on %s fills all of a long view and nothing else', (name, provider) => {
  const whole = new Uint8Array(new SharedArrayBuffer(70_002));
  SecureRandom.getInstance(name, provider).nextBytes(whole.subarray(1, -1));
  expect([whole[0], whole.at(-1)]).toEqual([0, 0]);
  const pieces = Array.from({ length: 70 }, (_, i) => toHex(whole.subarray(1000 * i + 985, 1000 * i + 1001)));
  expect(new Set([...pieces, '00'.repeat(16)]).size).toBe(71);
});

test.each(GENERATORS)('%s on %s is not made reproducible by a late seed', (name, provider) => {
  const outputs = [0, 1].map(() => {
    const random = SecureRandom.getInstance(name, provider);
    if (name === 'SHA1PRNG') random.nextInt();
    random.setSeed(7);
    return draw(random, 16);
  });
  expect(outputs[0]).not.toEqual(outputs[1]);
});

test.each([
  [0n, 1000000n, [37448n, 741810n, 729869n, 912183n]],
  [0n, 1099511627776n, [400593549457n, 992244585956n, 608261693339n, 748088583790n]],
  [-5n, 11n, [-4n, -1n, 6n, 9n]],
  [-7n, 1000n, [571n, 700n, 610n, 546n]],
  [0n, 4611686018427387905n, [2165386646376037448n, 3276283820891729869n, 162687413024912183n, 564301835038422238n]],
  [
    -9223372036854775808n,
    0n,
    [-4892598744102700911n, -1316968746738067996n, -2670804395071316069n, -8897997210804951442n],
  ],
  [
    -9223372036854775803n,
    2305843009213693952n,
    [-1316968746738067996n, 325374826049824366n, -8923532474151349896n, -2928795577727021117n],
  ],
  [0n, 1n, [0n, 0n, 0n, 0n]],
])('a seeded nextLong(%s, %s) gives the numbers of JDK 17', (origin, bound, expected) => {
  for (const range of origin ? [[origin, bound]] : [[origin, bound], [bound]]) {
    const random = SecureRandom.getInstance('SHA1PRNG');
    random.setSeed(utf8('seed'));
    expect(expected.map(() => random.nextLong(...range))).toEqual(expected);
  }
});

test('SHA1PRNG is weak only when a seed makes it reproducible', () => {
  Security.setPolicy('strict');
  const [used, fresh] = [0, 1].map(() => SecureRandom.getInstance('SHA1PRNG'));
  used.nextInt();
  used.setSeed(7);
  expect(failure(() => fresh.setSeed(7))).toMatch(/^IllegalStateException: The strict policy.*same bytes/);
});

test('a DRBG with prediction resistance draws entropy for each request', () => {
  const asked = [];
  const entropySource = (length) => new Uint8Array(asked.push(length) && length);
  const random = configured({ capability: Capability.PR_AND_RESEED, strength: 192, entropySource });
  random.nextInt();
  random.nextInt();
  expect(asked).toEqual([24, 24, 24]);
});

test.each([
  [() => new SecureRandom().nextLong(0n), /^IllegalArgumentException: The bound/],
  [() => new SecureRandom().nextLong(2n ** 63n), /^IllegalArgumentException: The bound/],
  [() => new SecureRandom().nextLong(10), /^TypeError: Expected a bigint/],
  [() => configured({ mechanism: 'Dual_EC_DRBG' }), /^NoSuchAlgorithmException: .*Hash_DRBG, HMAC_DRBG, CTR_DRBG/],
  [() => configured({ algorithm: 'AES-128' }), /^NoSuchAlgorithmException: Hash_DRBG's algorithm/],
  [() => configured({ algorithm: 'SHA-224', strength: 256 }), /^NoSuchAlgorithmException: .*at most 192 bits/],
  [() => configured({ entropySource: () => new Uint8Array(15) }), /^ProviderException: .*15 bytes.*needs 16/],
  [
    () => configured({ mechanism: 'CTR_DRBG', derivationFunction: false, personalizationString: new Uint8Array(49) }),
    /^IllegalArgumentException: .*at most 48 bytes/,
  ],
  [() => configured({}).reseed(DrbgParameters.nextBytes(-1, false, null)), /^IllegalArgumentException: reseed takes/],
  [() => draw(configured({}), 1, DrbgParameters.nextBytes(256, false, null)), /^IllegalArgumentException: .*128 bits/],
  [() => SecureRandom.getInstance('DRBG', DrbgParameters.reseed(false, null)), /^NoSuchAlgorithmException: DRBG takes/],
  [
    () => SecureRandom.getInstance('NativePRNG', new DrbgConfiguration({})),
    /^NoSuchAlgorithmException: .*no parameters/,
  ],
])('a wrong setting is refused: %#', (call, expected) => expect(failure(call)).toMatch(expected));
