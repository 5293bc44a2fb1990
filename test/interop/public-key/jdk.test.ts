import { join } from 'node:path';
import * as jca from 'jca-ts';
import { EdDSAParameterSpec, fromHex, KeyFactory, toHex } from 'jca-ts';
import { expect, test } from 'vitest';
import { publicKeyOf } from '../../../providers/pkix/keys/matching.js';
import { agree, fixture, generate, MESSAGE, privateKey, publicKey, sign, verify } from '../../public-key/support.js';
import { providersOf } from '../../support/providers.js';
import { java } from '../../support/tools.js';

const exported = { ...jca };
const hex = (...keys) => keys.map((key) => toHex(key.getEncoded())).join(' ');
const ask = (lines) =>
  java([join(import.meta.dirname, 'Keys.java')], { input: lines.join('\n') })
    .stdout.trim()
    .split('\n');

/** Sizes for each algorithm; null is the default. */
const SIZES = {
  RSA: [null, 1032],
  'RSASSA-PSS': [512],
  EC: [null, 384, 521],
  DSA: [null, 512, 768, 1024, 3072],
  DH: [null, 512, 768, 1024, 1536, 3072, 4096, 6144, 8192],
  EdDSA: [null, 448],
  XDH: [null, 448],
};
const SETTINGS = Object.entries(SIZES).flatMap(([algorithm, sizes]) => sizes.map((size) => [algorithm, size]));

function domainOf(key) {
  const params = key.getParams();
  return [
    key.getAlgorithm(),
    key.getModulus?.().toString(2).length,
    key.getPublicExponent?.(),
    params?.getP?.(),
    params?.getG?.(),
    params?.getL?.(),
    params?.getOrder?.(),
    params?.getName?.(),
  ];
}

test("new keys have the JDK's defaults and groups, and its public halves", () => {
  const answers = ask(SETTINGS.map(([algorithm, size]) => `generate ${algorithm} ${size ?? ''}`.trim()));
  SETTINGS.forEach(([algorithm, size], i) => {
    const [pub, priv] = answers[i].split(' ');
    expect(hex(publicKeyOf(privateKey(algorithm, fromHex(priv)))), `${algorithm} ${size}`).toBe(pub);
    for (const provider of providersOf('KeyPairGenerator', algorithm)) {
      expect(domainOf(generate(algorithm, size, { provider }).pub)).toEqual(
        domainOf(publicKey(algorithm, fromHex(pub))),
      );
    }
  });
});

test("keys from transparent specs have the JDK's encodings", () => {
  const pairs = [
    ...SETTINGS.map((setting) => generate(...setting)),
    fixture('pss', 'RSASSA-PSS'),
    fixture('p256', 'EC'),
  ];
  const rsa = fixture('rsa1024', 'RSA');
  const ours = pairs.map(({ pub, priv }) => {
    const factory = KeyFactory.getInstance(pub.getAlgorithm());
    const prefix = { 'RSASSA-PSS': 'RSA', EdDSA: 'EdEC', XDH: 'XEC' }[pub.getAlgorithm()] ?? pub.getAlgorithm();
    return hex(
      factory.generatePublic(factory.getKeySpec(pub, exported[`${prefix}PublicKeySpec`])),
      factory.generatePrivate(factory.getKeySpec(priv, exported[`${prefix}PrivateKeySpec`])),
    );
  });
  const stripped = new jca.RSAPrivateKeySpec(rsa.priv.getModulus(), rsa.priv.getPrivateExponent());
  expect([...ours, hex(KeyFactory.getInstance('RSA').generatePrivate(stripped))]).toEqual(
    ask([
      ...pairs.map(({ pub, priv }) => `respec ${pub.getAlgorithm()} ${hex(pub, priv)}`),
      `strip RSA ${hex(rsa.pub, rsa.priv)}`,
    ]),
  );
});

test("every variant of EdDSA gives the JDK's bytes", () => {
  const cases = ['ed25519', 'ed448'].flatMap((name) =>
    [false, true].flatMap((prehash) =>
      [null, '', 'ab'.repeat(255)].map((context) => ({ ...fixture(name, 'EdDSA'), prehash, context })),
    ),
  );
  const answers = ask(
    cases.map(
      ({ pub, priv, prehash, context }) => `eddsa EdDSA ${hex(pub, priv)} ${prehash} ${context} ${toHex(MESSAGE)}`,
    ),
  );
  cases.forEach(({ pub, priv, prehash, context }, i) => {
    const params = new EdDSAParameterSpec(prehash, context === null ? undefined : fromHex(context));
    expect(toHex(sign('EdDSA', priv, { params }))).toBe(answers[i]);
    expect(verify('EdDSA', pub, fromHex(answers[i]), { params })).toBe(true);
  });
});

test("agreements give the JDK's secrets, on a generated group too", () => {
  const generator = jca.AlgorithmParameterGenerator.getInstance('DH');
  generator.init(2048);
  const group = generator.generateParameters().getParameterSpec(jca.DHParameterSpec);
  const cases = [
    ['DH', 'DH', group],
    ['DH', 'DH', 2048],
    ['ECDH', 'EC', 521],
    ['XDH', 'XDH', 255],
    ['XDH', 'XDH', 448],
  ].map(([name, algorithm, setting]) => ({
    name,
    algorithm,
    priv: generate(algorithm, setting).priv,
    pub: generate(algorithm, setting).pub,
  }));
  const answers = ask(cases.map(({ name, algorithm, pub, priv }) => `agree ${algorithm} ${hex(pub, priv)} ${name}`));
  cases.forEach(({ name, pub, priv }, i) => {
    for (const provider of providersOf('KeyAgreement', name))
      expect(toHex(agree(name, priv, pub, provider))).toBe(answers[i]);
  });
});
