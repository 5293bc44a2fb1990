import * as node from 'node:crypto';
import * as jca from 'jca-ts';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { lacks, withStandIn } from '../../providers/webcrypto/subtle.js';
import { DEFAULT_PROVIDERS, useProviders } from '../support/providers.js';
import { agreement, bytes, cipher, compareTwins, keyPair, oaep, pss, signature } from './twin-edges.js';
import { replayTwins } from './twin-replay.js';

const { fromCryptoKey, Security, toHex, WebCryptoProvider } = jca;
const { subtle } = crypto;
const message = bytes(40);
const without = (...names) => DEFAULT_PROVIDERS.filter((provider) => !names.includes(provider.getName()));
const gcmSpec = () => new jca.GCMParameterSpec(128, bytes(12));

/** WebCrypto, with nothing that could stand in for it. */
function useWebCryptoAlone() {
  const kept = DEFAULT_PROVIDERS.flatMap((provider) => provider.getServices()).filter((service) =>
    /^(KeyFactory|AlgorithmParameters|SecureRandom)$/.test(service.getType()),
  );
  const rows = kept.reverse().map((service) => ({
    type: service.getType(),
    algorithm: service.getAlgorithm(),
    aliases: service.getAliases(),
    create: (argument) => service.newInstance(argument),
  }));
  useProviders([new WebCryptoProvider(), new jca.Provider('Data', '1', '', rows)]);
}

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllGlobals();
});

test('it is installed last, and offers nothing without crypto.subtle', () => {
  expect(Security.getProviders().at(-1)).toBeInstanceOf(WebCryptoProvider);
  vi.stubGlobal('crypto', {});
  expect(new WebCryptoProvider().getServices()).toEqual([]);
});

test("with no stand-in, it gives JDK 17's recorded answers", async () => {
  useWebCryptoAlone();
  const { problems, served } = await replayTwins('WebCrypto');
  expect(problems).toEqual([]);
  expect(served).toEqual(
    expect.arrayContaining([
      'Cipher.AES/CBC/PKCS7Padding',
      'Cipher.AES/GCM/NoPadding',
      'Cipher.RSA/ECB/OAEPPadding',
      'KeyAgreement.ECDH',
      'KeyAgreement.X25519',
      'KeyPairGenerator.EC',
      'Mac.HmacSHA256',
      'MessageDigest.SHA-512',
      'SecretKeyFactory.PBKDF2WithHmacSHA256',
      'Signature.Ed25519',
      'Signature.SHA256withECDSA',
      'Signature.SHA384withECDSAinP1363Format',
      'Signature.SHA256withRSA',
    ]),
  );
});

describe('a twin does what the synchronous call does', () => {
  test('at the edges, where WebCrypto serves or declines', async () => {
    useProviders(without('Node'));
    const { problems, served } = await compareTwins();
    expect(problems).toEqual([]);
    expect(served).toEqual(
      expect.arrayContaining([
        'AES/GCM/NoPadding tag 128 iv 12 key 32 length 33 altered',
        'AES/CTR/NoPadding carry key 32 length 33 encrypt',
        'OAEP label decrypt',
        'RSASSA-PSS 2 sign',
        'HKDF 22 0 42',
      ]),
    );
    expect(served.filter((name) => /key 24|iv 200|OAEP mask|RSASSA-PSS 3/.test(name))).toEqual([]);
  });

  test('when the runtime refuses every call', async () => {
    for (const method of ['digest', 'importKey', 'generateKey']) {
      vi.spyOn(subtle, method).mockRejectedValue(new DOMException('No.', 'DataError'));
    }
    expect((await compareTwins()).problems).toEqual([]);
    useProviders(without('Node'));
    const pair = await jca.KeyPairGenerator.getInstance('Ed25519').generateKeyPairAsync();
    expect(pair.getPublic().getEncoded()).toHaveLength(44);
    useWebCryptoAlone();
    await expect(jca.MessageDigest.getInstance('SHA-256').digestAsync(message)).rejects.toThrow(jca.ProviderException);
  });

  test('and an algorithm that the runtime lacks is declined from then on', async () => {
    const refuse = () => Promise.reject(new DOMException('No.', 'NotSupportedError'));
    expect(await withStandIn({ name: 'Unheard-of' }, refuse, () => 'served')).toBe('served');
    expect([lacks({ name: 'Unheard-of' }), lacks({ name: 'HMAC' })]).toEqual([true, false]);
  });

  test('for shared memory, and for a key that was wiped after init', async () => {
    const shared = new Uint8Array(new SharedArrayBuffer(40));
    shared.set(message);
    const key = new jca.SecretKeySpec(bytes(16), 'AES');
    const [wiped, live] = [0, 1].map(() => cipher('AES/GCM/NoPadding', 1, key, gcmSpec()));
    const expected = cipher('AES/GCM/NoPadding', 1, key, gcmSpec()).doFinal(message);
    expect(await live.doFinalAsync(shared)).toEqual(expected);
    key.destroy();
    expect(await wiped.doFinalAsync(message)).toEqual(expected);
  });

  test("for an Ed25519 signature with S out of range, whatever the runtime's verdict", async () => {
    vi.spyOn(subtle, 'verify').mockResolvedValue(true);
    const verifier = signature('Ed25519', keyPair('Ed25519').getPublic());
    await expect(verifier.verifyAsync(bytes(64).fill(255, 32), message)).rejects.toThrow(jca.SignatureException);
    expect(await verifier.verifyAsync(bytes(64).fill(0, 32), message)).toBe(true);
  });

  test('with a seeded generator', async () => {
    useProviders(without('Node'));
    const generate = (method) => {
      const random = jca.SecureRandom.getInstance('SHA1PRNG');
      random.setSeed(bytes(8));
      const generator = jca.KeyPairGenerator.getInstance('EC');
      generator.initialize(256, random);
      return generator[method]();
    };
    const [first, second] = [generate('generateKeyPair'), await generate('generateKeyPairAsync')];
    expect(second.getPrivate().getEncoded()).toEqual(first.getPrivate().getEncoded());
  });
});

test.each([
  ['RSA', 1024],
  ['EC', 256, 67],
  ['Ed25519', 255, 48],
  ['XDH', 255, 48],
])("it makes %s pairs in Java's encoding", async (algorithm, size, length) => {
  useProviders([new WebCryptoProvider()]);
  const generator = jca.KeyPairGenerator.getInstance(algorithm);
  generator.initialize(size);
  const pair = await generator.generateKeyPairAsync();
  const key = Buffer.from(pair.getPrivate().getEncoded());
  const derived = node.createPublicKey(node.createPrivateKey({ key, format: 'der', type: 'pkcs8' }));
  expect(toHex(pair.getPublic().getEncoded())).toBe(toHex(derived.export({ format: 'der', type: 'spki' })));
  if (length) expect(key).toHaveLength(length);
  else expect(derived.asymmetricKeyDetails).toEqual({ modulusLength: 1024, publicExponent: 65537n });
});

describe('a non-extractable key finds WebCrypto by itself', () => {
  const rsa = node.generateKeyPairSync('rsa', { modulusLength: 1024 });
  const ec = node.generateKeyPairSync('ec', { namedCurve: 'P-384' });
  const hold = async ({ privateKey }, algorithm, usage) =>
    fromCryptoKey(await subtle.importKey('jwk', privateKey.export({ format: 'jwk' }), algorithm, false, [usage]));
  const holdSecret = async (algorithm, usage) =>
    fromCryptoKey(await subtle.importKey('raw', bytes(32), algorithm, false, [usage]));

  test.each([
    ['SHA256withRSA', rsa, { name: 'RSASSA-PKCS1-v1_5', hash: 'SHA-256' }, 'sha256'],
    ['RSASSA-PSS', rsa, { name: 'RSA-PSS', hash: 'SHA-256' }, 'sha256', { padding: 6, saltLength: 20 }],
    ['SHA512withECDSA', ec, { name: 'ECDSA', namedCurve: 'P-384' }, 'sha512'],
    ['EdDSA', node.generateKeyPairSync('ed25519'), 'Ed25519', null],
  ])('%s', async (name, pair, algorithm, hash, options) => {
    const key = await hold(pair, algorithm, 'sign');
    expect([key.getEncoded(), key.getFormat()]).toEqual([null, null]);
    const signer = signature(name, key, options && pss('SHA-256', 20));
    expect(() => signer.sign()).toThrow(/Call signAsync/);
    signer.update(message.subarray(0, 7));
    const signed = await signer.signAsync(message.subarray(7));
    expect(node.verify(hash, message, { key: pair.publicKey, ...options }, signed)).toBe(true);
  });

  test.each(['CBC/PKCS5Padding', 'CTR/NoPadding'])('AES/%s, with a counter that carries', async (mode) => {
    const [name, iv] = [mode.slice(0, 3), new Uint8Array(16).fill(255)];
    const sealer = cipher(`AES/${mode}`, 1, await holdSecret(`AES-${name}`, 'encrypt'), new jca.IvParameterSpec(iv));
    const theirs = node.createCipheriv(`aes-256-${name}`, bytes(32), iv);
    expect(toHex(await sealer.doFinalAsync(message))).toBe(
      toHex(Buffer.concat([theirs.update(message), theirs.final()])),
    );
  });

  test('AES/GCM, HMAC and HKDF', async () => {
    const sealer = cipher('AES/GCM/NoPadding', 1, await holdSecret('AES-GCM', 'encrypt'));
    const theirs = node.createCipheriv('aes-256-gcm', bytes(32), sealer.getIV());
    const expected = Buffer.concat([theirs.update(message), theirs.final(), theirs.getAuthTag()]);
    expect(toHex(await sealer.doFinalAsync(message))).toBe(toHex(expected));
    await expect(sealer.doFinalAsync(message)).rejects.toThrow(jca.IllegalStateException);

    const mac = jca.Mac.getInstance('HmacSHA256');
    mac.init(await holdSecret({ name: 'HMAC', hash: 'SHA-256' }, 'sign'));
    expect(toHex(await mac.doFinalAsync(message))).toBe(
      node.createHmac('sha256', bytes(32)).update(message).digest('hex'),
    );

    const spec = jca.HKDFParameterSpec.ofExtract()
      .addIKM(await holdSecret('HKDF', 'deriveBits'))
      .addSalt(bytes(4));
    const derived = await jca.KDF.getInstance('HKDF-SHA256').deriveDataAsync(spec.thenExpand(bytes(2), 50));
    expect(toHex(derived)).toBe(toHex(node.hkdfSync('sha256', bytes(32), bytes(4), bytes(2), 50)));
  });

  test('a repeated GCM IV is refused, though the CryptoKey is converted anew each time', async () => {
    const cryptoKey = await subtle.importKey('raw', bytes(32), 'AES-GCM', false, ['encrypt']);
    const sealer = cipher('AES/GCM/NoPadding', 1, await fromCryptoKey(cryptoKey), gcmSpec());
    const again = await fromCryptoKey(cryptoKey);
    expect(() => sealer.init(1, again, gcmSpec())).toThrow(/twice with one key and IV/);
  });

  test('RSA-OAEP, whose default mask it explains', async () => {
    const key = await hold(rsa, { name: 'RSA-OAEP', hash: 'SHA-256' }, 'decrypt');
    const sealed = node.publicEncrypt({ key: rsa.publicKey, oaepHash: 'sha256' }, message);
    expect(await cipher('RSA/ECB/OAEPPadding', 2, key, oaep('SHA-256')).doFinalAsync(sealed)).toEqual(message);
    expect(() => cipher('RSA/ECB/OAEPWithSHA-256AndMGF1Padding', 2, key)).toThrow(/cannot mask with SHA-1/);
  });

  test.each([
    ['ECDH', ec, { name: 'ECDH', namedCurve: 'P-384' }],
    ['X25519', node.generateKeyPairSync('x25519'), 'X25519'],
  ])('%s', async (name, pair, algorithm) => {
    const key = await hold(pair, algorithm, 'deriveBits');
    const secret = await agreement(name, key, jca.fromKeyObject(pair.publicKey)).generateSecretAsync();
    expect(toHex(secret)).toBe(toHex(node.diffieHellman(pair)));
    expect(() => agreement(name, key, keyPair('EC').getPublic())).toThrow(jca.InvalidKeyException);
  });

  test.each([
    '00'.repeat(32),
    `01${'00'.repeat(31)}`,
    'e0eb7a7c3b41b8ae1656e3faf19fc46ada098deb9c32b1fd866205165f49b800',
    '5f9c95bca3508c24b1d0b1559c83ef5b04445cc4581c8e86d8224eddd09f1157',
    `ec${'ff'.repeat(30)}7f`,
    `ee${'ff'.repeat(31)}`,
  ])('doPhase refuses the X25519 point %s, as OpenSSL does', async (hex) => {
    const pair = node.generateKeyPairSync('x25519');
    const jwk = { kty: 'OKP', crv: 'X25519', x: Buffer.from(hex, 'hex').toString('base64url') };
    expect(() =>
      node.diffieHellman({ ...pair, publicKey: node.createPublicKey({ key: jwk, format: 'jwk' }) }),
    ).toThrow();
    const key = await hold(pair, 'X25519', 'deriveBits');
    expect(() => agreement('XDH', key, jca.fromJwk(jwk))).toThrow(/small order/);
  });

  test('it signs a certificate', async () => {
    const builder = new jca.X509CertificateBuilder()
      .setSubject('CN=held')
      .setPublicKey(jca.fromKeyObject(ec.publicKey));
    builder.setValidity(new Date(0), new Date(1000));
    const certificate = await builder.signAsync(await hold(ec, { name: 'ECDSA', namedCurve: 'P-384' }, 'sign'));
    expect(new node.X509Certificate(certificate.getEncoded()).verify(ec.publicKey)).toBe(true);
  });

  test('a use that the key does not allow is named at init', async () => {
    const aes = await holdSecret('AES-GCM', 'encrypt');
    expect(() => cipher('AES/GCM/NoPadding', 2, aes, gcmSpec())).toThrow(/lacks the usage 'decrypt'/);
    expect(() => cipher('AES/CTR/NoPadding', 1, aes)).toThrow(/for AES-GCM alone, not AES-CTR/);
    const signing = await hold(rsa, { name: 'RSASSA-PKCS1-v1_5', hash: 'SHA-256' }, 'sign');
    expect(() => signature('SHA512withRSA', signing)).toThrow(/with SHA-256 alone/);
    Security.setPolicy('strict');
    expect(() => signature('SHA256withRSA', signing)).toThrow(/1024-bit key/);
  });
});
