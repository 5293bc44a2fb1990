// node:crypto and its WebCrypto refuse 2 GiB in one call. The expected values come from feeding OpenSSL in halves.
import * as node from 'node:crypto';
import * as jca from 'jca-ts';
import { expect, test } from 'vitest';
import { nodeChaCha20 } from '../../../providers/node/chacha20.js';
import { bytes, cipher, keyPair, signature } from '../../web/twin-edges.js';

// Untouched zeros take up no memory.
const long = new Uint8Array(2 ** 31);
const half = long.subarray(2 ** 30);

test('verifyAsync accepts a good ECDSA signature', async () => {
  const { privateKey, publicKey } = node.generateKeyPairSync('ec', { namedCurve: 'P-256' });
  const signed = node.createSign('sha1').update(half).update(half).sign(privateKey);
  expect(await signature('SHA1withECDSA', jca.fromKeyObject(publicKey)).verifyAsync(signed, long)).toBe(true);
});

test('signAsync makes a good RSA signature', async () => {
  const { privateKey, publicKey } = node.generateKeyPairSync('rsa', { modulusLength: 1024 });
  const signed = await signature('SHA1withRSA', jca.fromKeyObject(privateKey)).signAsync(long);
  expect(node.createVerify('sha1').update(half).update(half).verify(publicKey, signed)).toBe(true);
});

test('Ed25519, which Node cannot take in pieces, says so', async () => {
  const signer = signature('Ed25519', keyPair('Ed25519').getPrivate());
  await expect(signer.signAsync(long)).rejects.toThrow(jca.SignatureException);
});

test('additional data is authenticated', () => {
  const theirs = node.createCipheriv('chacha20-poly1305', bytes(32), bytes(12), { authTagLength: 16 });
  theirs.setAAD(half).setAAD(half).final();
  expect(jca.toHex(nodeChaCha20.aead(bytes(32), bytes(12)).seal(long, bytes(0)))).toBe(jca.toHex(theirs.getAuthTag()));
});

test("WebCrypto's refusal is not taken for a bad ciphertext", async () => {
  const key = await jca.fromCryptoKey(await crypto.subtle.importKey('raw', bytes(16), 'AES-CTR', false, ['decrypt']));
  const opener = cipher('AES/CTR/NoPadding', 2, key, new jca.IvParameterSpec(bytes(16)));
  await expect(opener.doFinalAsync(long)).rejects.toThrow(jca.ProviderException);
});
