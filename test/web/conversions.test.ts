import * as node from 'node:crypto';
import fc from 'fast-check';
import * as jca from 'jca-ts';
import { describe, expect, test } from 'vitest';
import { agreement, bytes, keyPair, signature } from './twin-edges.js';

const { fromCryptoKey, fromJwk, fromKeyObject, toCryptoKey, toHex, toJwk, toKeyObject, utf8 } = jca;
const derOf = (key) => toHex(key.export({ format: 'der', type: key.type === 'public' ? 'spki' : 'pkcs8' }));
const jwkOf = (key) => key.export({ format: 'jwk' });
const publicPart = ({ d, ...rest }) => rest;

const PAIRS = [
  ['rsa', { modulusLength: 1024 }, { name: 'RSA-PSS', hash: 'SHA-256' }],
  ['ec', { namedCurve: 'P-256' }, { name: 'ECDSA', namedCurve: 'P-256' }],
  ['ec', { namedCurve: 'P-521' }, { name: 'ECDSA', namedCurve: 'P-521' }],
  ['ec', { namedCurve: 'secp256k1' }],
  ['ed25519', {}, 'Ed25519'],
  ['ed448'],
  ['x25519'],
  ['x448'],
].map(([type, options, web]) => ({
  type,
  web,
  curve: options?.namedCurve,
  ...node.generateKeyPairSync(type, options),
}));

describe.each(PAIRS)('$type $curve agrees with node:crypto', ({ publicKey, privateKey, web }) => {
  test.each([publicKey, privateKey])('as a $type key', async (theirs) => {
    const ours = fromKeyObject(theirs);
    expect(toHex(ours.getEncoded())).toBe(derOf(theirs));
    expect(toKeyObject(ours).equals(theirs)).toBe(true);
    expect(toJwk(ours)).toEqual(jwkOf(theirs));
    const read = fromJwk(jwkOf(theirs));
    expect(jwkOf(toKeyObject(read))).toEqual(jwkOf(theirs));
    if (!web) return;
    const cryptoKey = await toCryptoKey(read, web, true, [theirs === publicKey ? 'verify' : 'sign']);
    expect(jwkOf(node.KeyObject.from(cryptoKey))).toEqual(jwkOf(theirs));
    expect(toJwk(await fromCryptoKey(cryptoKey))).toEqual(jwkOf(theirs));
  });
});

const EC = {
  kty: 'EC',
  crv: 'P-256',
  x: 'MKBCTNIcKUSDii11ySs3526iDZ8AiTo7Tu6KPAqv7D4',
  y: '4Etl6SRW2YiLUrN5vfvVHuhp7x8PxltmWWlbbM4IFyM',
  d: '870MB6gfuTJ4HtUnUvYMyJpr5eUZNP4Bk43bVdj3eAE',
};
const ED = {
  kty: 'OKP',
  crv: 'Ed25519',
  d: 'nWGxne_9WmC6hEr0kuwsxERJxWl7MmkZcDusAxyuf2A',
  x: '11qYAYKxCrfVS_7TyWQHOg7hcvPapiMlrwIaaPcHURo',
};
const RSA = jwkOf(PAIRS[0].privateKey);

describe("the RFCs' examples", () => {
  test('RFC 7517 A.2 and A.3', () => {
    expect(toJwk(fromJwk({ ...EC, use: 'enc', kid: '1' }))).toEqual(EC);
    const key = fromJwk({ kty: 'oct', alg: 'A128KW', k: 'GawgguFyGrWKav7AX4VKUg' });
    expect([key.getAlgorithm(), toHex(key.getEncoded())]).toEqual(['AES', '19ac2082e1721ab58a6afec05f854a52']);
    expect(toJwk(key)).toEqual({ kty: 'oct', k: 'GawgguFyGrWKav7AX4VKUg' });
  });

  test('RFC 7518 appendix C', () => {
    const alice = fromJwk({
      ...EC,
      x: 'gI0GAILBdu7T53akrFmMyGcsF3n5dO7MmwNBHKW5SV0',
      y: 'SLW_xSffzlPWrHEVI30DHM_4egVwt3NQqeUD7nMFpps',
      d: '0_NxaRPUMQoAJt50Gz8YiTr8gRTwyEaCumd-MToTmIo',
    });
    const bob = { x: 'weNJy2HscCSM6AEDTDg04biOvhFhyyWvOHQfeF_PxMQ', y: 'e8lnCO-AlStT-NJVX-crhB7QRYhiix03illJOVAOyck' };
    expect([...agreement('ECDH', alice, fromJwk({ ...publicPart(EC), ...bob })).generateSecret()]).toEqual([
      158, 86, 217, 29, 129, 113, 53, 211, 114, 131, 66, 131, 191, 132, 38, 156, 251, 49, 110, 163, 218, 128, 106, 72,
      246, 218, 167, 121, 140, 254, 144, 196,
    ]);
  });

  test('RFC 8037 A.4', () => {
    const signer = signature('Ed25519', fromJwk(ED));
    signer.update(utf8('eyJhbGciOiJFZERTQSJ9.RXhhbXBsZSBvZiBFZDI1NTE5IHNpZ25pbmc'));
    expect(Buffer.from(signer.sign()).toString('base64url')).toBe(
      'hgyY0il_MGCjP0JzlnLWG1PPOt7-09PGcvMg3AIbQR6dWbhijcNR4ki4iylGjg5BhVsPt9g7sVvpAr_MuM0KAg',
    );
  });
});

test('an RSA JWK without its primes signs', () => {
  const signer = signature('SHA256withRSA', fromJwk({ kty: 'RSA', n: RSA.n, e: RSA.e, d: RSA.d }));
  expect(toHex(signer.sign())).toBe(toHex(node.sign('sha256', bytes(0), PAIRS[0].privateKey)));
});

test('numbers with a sign byte and padding, as Java programs write them, read alike', () => {
  const signed = (text) => Buffer.concat([bytes(1, 0), Buffer.from(text, 'base64url')]).toString('base64');
  expect(toJwk(fromJwk({ ...EC, y: signed(EC.y), d: signed(EC.d) }))).toEqual(EC);
});

test.each([
  [{ keys: [EC] }, /JWK Set/],
  [{}, /"kty" must be one of/],
  [{ ...EC, crv: 'constructor' }, /"crv" must be one of/],
  [{ ...EC, y: undefined }, /lacks its member "y"/],
  [{ ...EC, y: EC.x }, /not a point/],
  [{ ...EC, d: EC.x }, /does not belong/],
  [{ ...ED, d: ED.x }, /does not belong/],
  [{ ...ED, x: 'AAAA' }, /has 32 bytes/],
  [{ ...RSA, qi: undefined }, /lacks its member "qi"/],
  [{ ...RSA, p: RSA.q }, /do not belong together/],
  [{ kty: 'RSA', e: 'AQAB', n: '_'.repeat(4000) }, /size in bits/],
  [{ kty: 'oct', k: 'a*' }, /not base64url/],
])('the bad JWK %# is refused with its cause', (jwk, message) => {
  expect(() => fromJwk(jwk)).toThrow(jca.InvalidKeySpecException);
  expect(() => fromJwk(jwk)).toThrow(message);
});

test('any value in any member gives a key or our exception, and shows no secret', () => {
  const members = fc.constantFrom('kty', 'crv', 'x', 'y', 'd', 'n', 'e', 'p', 'qi', 'k', 'alg', 'oth');
  const keys = fc.constantFrom(EC, ED, RSA, { kty: 'oct', k: EC.d });
  const values = fc.oneof(fc.jsonValue({ maxDepth: 1 }), fc.base64String({ maxLength: 60 }));
  const check = (jwk, member, value) => {
    try {
      return fromJwk({ ...jwk, [member]: value }) instanceof jca.Key;
    } catch (error) {
      return error instanceof jca.InvalidKeySpecException && !error.message.includes(jwk.d ?? jwk.k);
    }
  };
  fc.assert(fc.property(keys, members, values, check), { seed: 7, numRuns: 80 });
});

test('secret keys keep their bytes and get a label', async () => {
  const key = new jca.SecretKeySpec(bytes(32), 'HmacSHA384');
  expect(toHex(toKeyObject(key).export())).toBe(toHex(bytes(32)));
  expect(fromKeyObject(node.createSecretKey(bytes(32)), 'HmacSHA384').equals(key)).toBe(true);
  const cryptoKey = await toCryptoKey(key, { name: 'HMAC', hash: 'SHA-384' }, true, ['sign']);
  expect((await fromCryptoKey(cryptoKey)).equals(key)).toBe(true);
  expect(fromJwk(await crypto.subtle.exportKey('jwk', cryptoKey)).equals(key)).toBe(true);
});

test('a non-extractable key converts only back to its own CryptoKey', async () => {
  const cryptoKey = await crypto.subtle.generateKey({ name: 'AES-GCM', length: 128 }, false, ['encrypt']);
  const key = await fromCryptoKey(cryptoKey);
  expect(await toCryptoKey(key, 'AES-GCM', false, ['encrypt'])).toBe(cryptoKey);
  for (const args of [
    ['AES-GCM', true, ['encrypt']],
    ['AES-CBC', false, ['encrypt']],
    ['AES-GCM', false, ['decrypt']],
  ]) {
    await expect(toCryptoKey(key, ...args)).rejects.toThrow(/not extractable/);
  }
  const hmac = await crypto.subtle.generateKey({ name: 'HMAC', hash: 'SHA-256' }, false, ['sign']);
  const noHash = toCryptoKey(await fromCryptoKey(hmac), { name: 'HMAC', hash: null }, false, ['sign']);
  await expect(noHash).rejects.toThrow(jca.InvalidKeyException);
  for (const convert of [toJwk, toKeyObject]) expect(() => convert(key)).toThrow(/cannot be read/);
});

test('what has no other form is refused with our exception', async () => {
  expect(() => toJwk(keyPair('DH').getPublic())).toThrow(/JWK has no form/);
  expect(() => fromJwk(JSON.stringify(EC))).toThrow(/JSON.parse/);
  expect(() => fromKeyObject({})).toThrow(jca.InvalidKeyException);
  await expect(fromCryptoKey({})).rejects.toThrow(jca.InvalidKeyException);
  await expect(toCryptoKey(fromJwk(EC), 'Ed25519', false, ['sign'])).rejects.toThrow(jca.InvalidKeyException);
  const hidden = await toCryptoKey(fromJwk(publicPart(ED)), 'Ed25519', false, ['verify']);
  await expect(fromCryptoKey(hidden)).rejects.toThrow(/as extractable/);
});
