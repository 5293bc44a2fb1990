import { createPrivateKey, createPublicKey } from 'node:crypto';
import { readFileSync } from 'node:fs';
import {
  Cipher,
  fromBase64,
  KeyAgreement,
  KeyFactory,
  KeyPairGenerator,
  PKCS8EncodedKeySpec,
  SecureRandom,
  Signature,
  utf8,
  X509EncodedKeySpec,
} from 'jca-ts';

export const MESSAGE = utf8('The same names, the same bytes.');

export const privateKey = (algorithm, der) =>
  KeyFactory.getInstance(algorithm).generatePrivate(new PKCS8EncodedKeySpec(der));
export const publicKey = (algorithm, der) =>
  KeyFactory.getInstance(algorithm).generatePublic(new X509EncodedKeySpec(der));

/** node:crypto's form of one of our keys. */
export function toNode(key) {
  const der = Buffer.from(key.getEncoded());
  return key.getFormat() === 'X.509'
    ? createPublicKey({ key: der, format: 'der', type: 'spki' })
    : createPrivateKey({ key: der, format: 'der', type: 'pkcs8' });
}

/** Our form of a private key from node:crypto, and of its public half. */
export function fromNode(algorithm, object) {
  return {
    priv: privateKey(algorithm, object.export({ format: 'der', type: 'pkcs8' })),
    pub: publicKey(algorithm, createPublicKey(object).export({ format: 'der', type: 'spki' })),
  };
}

/** PKCS#8 keys that `openssl genpkey` made, by name. */
export const KEYS = Object.fromEntries(
  Object.entries(
    JSON.parse(readFileSync(new URL('../fixtures/public-key/openssl-keys.json', import.meta.url), 'utf8')),
  ).map(([name, text]) => [name, fromBase64(text)]),
);

/** A pair from the fixtures. OpenSSL derives the public half. */
export const fixture = (name, algorithm) =>
  fromNode(algorithm, createPrivateKey({ key: Buffer.from(KEYS[name]), format: 'der', type: 'pkcs8' }));

export function generate(algorithm, setting, { provider, random } = {}) {
  const generator = KeyPairGenerator.getInstance(algorithm, provider);
  if (setting) generator.initialize(setting, random);
  const pair = generator.generateKeyPair();
  return { priv: pair.getPrivate(), pub: pair.getPublic() };
}

export function sign(algorithm, key, { provider, params, random, message = MESSAGE } = {}) {
  const signer = Signature.getInstance(algorithm, provider);
  signer.initSign(key, random);
  if (params) signer.setParameter(params);
  signer.update(message.subarray(0, 3));
  signer.update(message.subarray(3));
  return signer.sign();
}

export function verify(algorithm, key, signature, { provider, params, message = MESSAGE } = {}) {
  const verifier = Signature.getInstance(algorithm, provider);
  if (params) verifier.setParameter(params);
  verifier.initVerify(key);
  verifier.update(message);
  return verifier.verify(signature);
}

export function crypt(transformation, mode, key, input, { provider, params, random } = {}) {
  const cipher = Cipher.getInstance(transformation, provider);
  cipher.init(mode, key, params, random);
  return cipher.doFinal(input);
}

export function agree(algorithm, key, peer, provider) {
  const agreement = KeyAgreement.getInstance(algorithm, provider);
  agreement.init(key);
  agreement.doPhase(peer, true);
  return agreement.generateSecret();
}

/** A generator that gives these bytes, round and round. */
export function feeding(source) {
  let next = 0;
  return new (class extends SecureRandom {
    nextBytes(bytes) {
      for (let i = 0; i < bytes.length; i++) bytes[i] = source[next++ % source.length];
    }
  })();
}

export function flipped(bytes, index) {
  const copy = Uint8Array.from(bytes);
  copy[index < 0 ? copy.length + index : index] ^= 1;
  return copy;
}
