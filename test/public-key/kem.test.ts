import { createHash } from 'node:crypto';
import {
  DecapsulateException,
  fromHex,
  IllegalArgumentException,
  InvalidKeyException,
  KEM,
  NamedParameterSpec,
  toHex,
} from 'jca-ts';
import { describe, expect, test } from 'vitest';
import { providersOf } from '../support/providers.js';
import { feeding, fixture, flipped, generate } from './support.js';

describe.each(providersOf('KEM', 'DHKEM'))('DHKEM on %s', (provider) => {
  const kem = KEM.getInstance('DHKEM', provider);

  test.each([
    [
      'A.1.1',
      'XDH',
      255,
      '4612c550263fc8ad58375df3f557aac531d26850903e55a9f23f21d8534e8ac8',
      '52c4a758a802cd8b936eceea314432798d5baf2d7e9235dc084ab1b9cfa2f736',
      'fe0e18c9f024ce43799ae393c7e8fe8fce9d218875e8227b0187c04e7d2ea1fc',
    ],
    [
      'A.3.1',
      'EC',
      256,
      'f3ce7fdae57e1a310d87f1ebbde6f328be0a99cdbcadf4d6589cf29de4b8ffd2',
      '4995788ef4b9d6132b249ce59a77281493eb39af373d236a1fe415cb0c2d7beb',
      'c0d26aeab536609a572b07695d933b589dcf363ff9d93c93adea537aeabb8cb8',
    ],
  ])('RFC 9180, %s', (_, algorithm, size, receiver, ephemeral, secret) => {
    const { priv, pub } = generate(algorithm, size, { provider, random: feeding(fromHex(receiver)) });
    const sent = kem.newEncapsulator(pub, feeding(fromHex(ephemeral))).encapsulate();
    expect([sent.key().getAlgorithm(), toHex(sent.key().getEncoded()), sent.params()]).toEqual([
      'Generic',
      secret,
      null,
    ]);
    const decapsulator = kem.newDecapsulator(priv);
    const part = decapsulator.decapsulate(sent.encapsulation(), 4, 20, 'AES');
    expect([part.getAlgorithm(), toHex(part.getEncoded()), decapsulator.providerName()]).toEqual([
      'AES',
      secret.slice(8, 40),
      provider,
    ]);
    expect(() => decapsulator.decapsulate(sent.encapsulation(), 0, 33, 'AES')).toThrow(IllegalArgumentException);
    for (const bad of [new Uint8Array(decapsulator.encapsulationSize()), sent.encapsulation().subarray(1)]) {
      expect(() => decapsulator.decapsulate(bad)).toThrow(DecapsulateException);
    }
  });

  test('other keys are refused', () => {
    for (const { pub } of [fixture('ed25519', 'EdDSA'), generate('EC', 224)])
      expect(() => kem.newEncapsulator(pub)).toThrow(InvalidKeyException);
  });
});

test.each(providersOf('KEM', 'ML-KEM'))(
  'ML-KEM on %s rejects implicitly, and holds each name to its set',
  (provider) => {
    const { priv, pub } = generate('ML-KEM', null, { provider });
    expect([pub.getAlgorithm(), priv.getParams().getName()]).toEqual([
      'ML-KEM',
      NamedParameterSpec.ML_KEM_768.getName(),
    ]);
    const sent = KEM.getInstance('ML-KEM', provider).newEncapsulator(pub).encapsulate();
    const decapsulator = KEM.getInstance('ML-KEM-768', provider).newDecapsulator(priv);
    expect([decapsulator.secretSize(), decapsulator.encapsulationSize()]).toEqual([32, 1088]);
    expect(decapsulator.decapsulate(sent.encapsulation()).equals(sent.key())).toBe(true);
    // FIPS 203, algorithm 18: the secret of an altered message is SHAKE256(z ‖ c).
    const altered = flipped(sent.encapsulation(), 0);
    const rejection = createHash('shake256', { outputLength: 32 })
      .update(priv.getEncoded().subarray(-32))
      .update(altered);
    expect(toHex(decapsulator.decapsulate(altered).getEncoded())).toBe(rejection.digest('hex'));
    expect(() => KEM.getInstance('ML-KEM-512', provider).newEncapsulator(pub)).toThrow(InvalidKeyException);
  },
);
