import crypto from 'node:crypto';
import {
  DHPrivateKeySpec,
  DHPublicKeySpec,
  ECGenParameterSpec,
  InvalidKeyException,
  KeyAgreement,
  KeyFactory,
  NamedParameterSpec,
  toHex,
  XECPublicKeySpec,
} from 'jca-ts';
import { describe, expect, test } from 'vitest';
import { providersOf } from '../support/providers.js';
import { agree, generate, toNode } from './support.js';

describe.each([
  ['ECDH', 'EC', 256, 384],
  ['ECDH', 'EC', 521, new ECGenParameterSpec('secp256k1')],
  ['XDH', 'XDH', 255, 448],
  ['X448', 'XDH', 448, 255],
  ['DH', 'DH', 1536, 1024],
])('%s with %s keys of %i bits', (name, algorithm, setting, otherSetting) => {
  test.each(providersOf('KeyAgreement', name))(
    "gives OpenSSL's secret on %s, and refuses another group",
    (provider) => {
      const [ours, theirs, other] = [setting, setting, otherSetting].map((each) =>
        generate(algorithm, each, { provider }),
      );
      const expected = crypto.diffieHellman({ privateKey: toNode(theirs.priv), publicKey: toNode(ours.pub) });
      expect(agree(name, ours.priv, theirs.pub, provider)).toStrictEqual(new Uint8Array(expected));
      expect(() => agree(name, ours.priv, other.pub, provider)).toThrow(InvalidKeyException);
    },
  );
});

test.each(providersOf('KeyAgreement', 'XDH'))('X25519 on %s refuses points of small order', (provider) => {
  const { priv } = generate('X25519');
  for (const u of [0n, 1n, 2n ** 255n - 20n, 2n ** 255n - 19n]) {
    const peer = KeyFactory.getInstance('XDH').generatePublic(new XECPublicKeySpec(NamedParameterSpec.X25519, u));
    expect(() => agree('XDH', priv, peer, provider)).toThrow(/small order/);
  }
});

describe.each(providersOf('KeyAgreement', 'DH'))('Diffie-Hellman on %s', (provider) => {
  const [a, b, c] = [1, 2, 3].map(() => generate('DH', 512));
  const [p, g] = [a.pub.getParams().getP(), a.pub.getParams().getG()];
  const peerOf = (y) => KeyFactory.getInstance('DH').generatePublic(new DHPublicKeySpec(y, p, g));

  test('refuses values out of range', () => {
    for (const y of [-2n, 0n, 1n, p - 1n, p, p + 2n])
      expect(() => agree('DH', a.priv, peerOf(y), provider)).toThrow(InvalidKeyException);
  });

  test('keeps leading zeros', () => {
    const one = KeyFactory.getInstance('DH').generatePrivate(new DHPrivateKeySpec(1n, p, g));
    expect(toHex(agree('DH', one, peerOf(4n), provider))).toBe(`${'00'.repeat(63)}04`);
  });

  test('serves three parties', () => {
    const passOn = (ours, theirs) => {
      const agreement = KeyAgreement.getInstance('DH', provider);
      agreement.init(ours.priv);
      return agreement.doPhase(theirs.pub, false);
    };
    const expected = crypto.diffieHellman({ privateKey: toNode(b.priv), publicKey: toNode(passOn(c, a)) });
    expect(toHex(agree('DH', a.priv, passOn(b, c), provider))).toBe(toHex(expected));
  });
});
