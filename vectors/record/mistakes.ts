// The usual mistakes. Each script ends in one, so that the exception's class is compared.
import { secretKey } from './symmetric.js';
import type { Argument, Ref, ScriptWriter } from './writer.js';

type Mistake = readonly [
  type: string,
  algorithm: string,
  write: (w: ScriptWriter, keys: (kind: string) => [Ref, Ref]) => unknown,
];

const iv = (w: ScriptWriter, length: number): Ref => w.create('IvParameterSpec', w.bytes(length));
const gcm = (w: ScriptWriter, bits = 128): Ref => w.create('GCMParameterSpec', bits, w.bytes(12));
const raw = (w: ScriptWriter, length: number, label: string): Ref => w.create('SecretKeySpec', w.bytes(length), label);
const key = (w: ScriptWriter): Ref => secretKey(w, w.script.algorithm);

/** The script's engine, after one call. */
function after(w: ScriptWriter, method: string, ...args: Argument[]): Ref {
  const engine = w.engine();
  w.call(engine, method, ...args);
  return engine;
}

function twice(w: ScriptWriter, method: string, ...args: Argument[]): void {
  w.call(after(w, method, ...args), method, ...args);
}

const unknown = (type: string, ...names: string[]): Mistake[] => names.map((name) => [type, name, (w) => w.engine()]);
const wrongKey = (algorithm: string, length: number, label = algorithm): Mistake => [
  'Cipher',
  algorithm,
  (w) => after(w, 'init', 1, raw(w, length, label)),
];
const wrongSize = (type: string, algorithm: string, size: number): Mistake => [
  type,
  algorithm,
  (w) => after(w, type === 'KeyGenerator' ? 'init' : 'initialize', size),
];

/** Mistakes that JDK 17 refuses, and that we refuse in the same way. */
export const MISTAKES: readonly Mistake[] = [
  ...unknown(
    'Cipher',
    'AES/CBC',
    'AES/XYZ/NoPadding',
    'AES/CBC/XyzPadding',
    'AES/GCM/PKCS5Padding',
    'AES/CTR/PKCS5Padding',
    'AES/CFB7/NoPadding',
  ),
  ...unknown('MessageDigest', 'SHA-257'),
  ...unknown('Signature', 'SHA-256withRSA'),
  ...unknown('SecretKeyFactory', 'AES'),
  wrongKey('AES', 20),
  wrongKey('AES', 16, 'DES'),
  wrongKey('AES_256/GCM/NoPadding', 16, 'AES'),
  wrongKey('DES', 7),
  wrongKey('DESede', 32),
  wrongKey('Blowfish', 57),
  wrongKey('ARCFOUR', 4),
  wrongKey('ChaCha20-Poly1305', 16, 'ChaCha20'),
  wrongKey('RSA', 16, 'AES'),
  wrongKey('PBEWithMD5AndDES', 8, 'DES'),
  wrongSize('KeyGenerator', 'AES', 100),
  wrongSize('KeyGenerator', 'DES', 64),
  wrongSize('KeyPairGenerator', 'RSA', 256),
  wrongSize('KeyPairGenerator', 'EC', 255),
  wrongSize('KeyPairGenerator', 'DSA', 1000),
  wrongSize('KeyPairGenerator', 'Ed25519', 448),
  ['KeyPairGenerator', 'EC', (w) => after(w, 'initialize', w.create('ECGenParameterSpec', 'nosuchcurve'))],
  ['Cipher', 'AES', (w) => after(w, 'doFinal')],
  ['Cipher', 'AES', (w) => after(w, 'init', 5, key(w))],
  ['Cipher', 'AES', (w) => after(w, 'init', 1, key(w), iv(w, 16))],
  ['Cipher', 'AES', (w) => w.call(after(w, 'init', 1, key(w)), 'wrap', key(w))],
  ['Cipher', 'AES', (w) => w.call(after(w, 'init', 3, key(w)), 'doFinal')],
  ['Cipher', 'AES', (w) => w.call(after(w, 'init', 1, key(w)), 'updateAAD', w.bytes(1))],
  ['Cipher', 'AES', (w) => w.call(after(w, 'init', 2, key(w)), 'doFinal', w.bytes(17))],
  ['Cipher', 'AES', (w) => w.call(after(w, 'init', 2, key(w)), 'doFinal', w.bytes(32))],
  ['Cipher', 'AES', (w) => w.call(after(w, 'init', 1, key(w)), 'doFinal', w.bytes(16), 0, 16, w.bytes(31))],
  ['Cipher', 'AES/ECB/NoPadding', (w) => w.call(after(w, 'init', 1, key(w)), 'doFinal', w.bytes(1, 15))],
  ['Cipher', 'AES/CBC/PKCS5Padding', (w) => after(w, 'init', 2, key(w))],
  ['Cipher', 'AES/CBC/PKCS5Padding', (w) => after(w, 'init', 1, key(w), iv(w, 12))],
  ['Cipher', 'AES/CBC/PKCS5Padding', (w) => after(w, 'init', 1, key(w), gcm(w))],
  ['Cipher', 'AES/CTS/NoPadding', (w) => w.call(after(w, 'init', 1, key(w)), 'doFinal', w.bytes(1, 15))],
  ['Cipher', 'AES/KW/NoPadding', (w) => w.call(after(w, 'init', 1, key(w)), 'doFinal', w.bytes(20))],
  ['Cipher', 'AES/GCM/NoPadding', (w) => after(w, 'init', 2, key(w))],
  ['Cipher', 'AES/GCM/NoPadding', (w) => after(w, 'init', 1, key(w), iv(w, 12))],
  ['Cipher', 'AES/GCM/NoPadding', (w) => after(w, 'init', 1, key(w), gcm(w, 64))],
  ['Cipher', 'AES/GCM/NoPadding', (w) => twice(w, 'init', 1, key(w), gcm(w))],
  [
    'Cipher',
    'AES/GCM/NoPadding',
    (w) => [after(w, 'init', 1, key(w), gcm(w))].map((c) => [w.call(c, 'doFinal'), w.call(c, 'doFinal')]),
  ],
  ['Cipher', 'ChaCha20', (w) => after(w, 'init', 1, key(w), iv(w, 12))],
  ['Cipher', 'ChaCha20-Poly1305', (w) => twice(w, 'init', 1, key(w), iv(w, 12))],
  ['Cipher', 'RSA', (w, keys) => w.call(after(w, 'init', 1, keys('RSA')[0]), 'doFinal', w.bytes(246))],
  ['Cipher', 'RSA', (w, keys) => w.call(after(w, 'init', 2, keys('RSA')[1]), 'doFinal', w.bytes(255))],
  ['Cipher', 'RSA', (w, keys) => w.call(after(w, 'init', 2, keys('RSA')[1]), 'doFinal', w.bytes(257))],
  ['Cipher', 'RSA', (w, keys) => w.call(after(w, 'init', 3, keys('RSA')[0]), 'wrap', raw(w, 250, 'AES'))],
  ['Cipher', 'RSA/ECB/OAEPPadding', (w, keys) => after(w, 'init', 1, keys('RSA')[1])],
  ['Cipher', 'RSA/ECB/OAEPPadding', (w, keys) => w.call(after(w, 'init', 2, keys('RSA')[1]), 'doFinal', w.bytes(255))],
  ['Mac', 'HmacSHA256', (w) => after(w, 'doFinal')],
  ['Mac', 'HmacSHA256', (w) => raw(w, 0, 'HmacSHA256')],
  ['Mac', 'HmacSHA256', (w) => after(w, 'init', raw(w, 16, 'HmacSHA256'), iv(w, 16))],
  ['Mac', 'HmacSHA256', (w, keys) => after(w, 'init', keys('RSA')[0])],
  ['Signature', 'SHA256withRSA', (w) => after(w, 'sign')],
  ['Signature', 'SHA256withRSA', (w, keys) => after(w, 'initSign', keys('secp256r1')[1])],
  ['Signature', 'SHA256withRSA', (w, keys) => w.call(after(w, 'initVerify', keys('RSA')[0]), 'sign')],
  ['Signature', 'SHA256withRSA', (w, keys) => w.call(after(w, 'initVerify', keys('RSA')[0]), 'verify', w.bytes(255))],
  [
    'Signature',
    'SHA256withECDSA',
    (w, keys) => w.call(after(w, 'initVerify', keys('secp256r1')[0]), 'verify', w.bytes(64)),
  ],
  ['Signature', 'SHA1withDSA', (w, keys) => after(w, 'initSign', keys('DSA-2048')[1])],
  ['Signature', 'RSASSA-PSS', (w, keys) => w.call(after(w, 'initSign', keys('RSA')[1]), 'sign')],
  ['Signature', 'Ed25519', (w, keys) => after(w, 'initSign', keys('Ed448')[1])],
  ['KeyAgreement', 'ECDH', (w, keys) => w.call(after(w, 'init', keys('secp256r1')[1]), 'generateSecret')],
  [
    'KeyAgreement',
    'ECDH',
    (w, keys) => w.call(after(w, 'init', keys('secp256r1')[1]), 'doPhase', keys('secp384r1')[0], true),
  ],
  ['KeyAgreement', 'XDH', (w, keys) => w.call(after(w, 'init', keys('X25519')[1]), 'doPhase', keys('X448')[0], true)],
  ['KeyFactory', 'RSA', (w) => after(w, 'generatePrivate', w.create('PKCS8EncodedKeySpec', w.bytes(40)))],
  [
    'KeyFactory',
    'EC',
    (w, keys) => after(w, 'generatePublic', w.create('X509EncodedKeySpec', w.call(keys('RSA')[0], 'getEncoded'))),
  ],
  ['SecretKeyFactory', 'PBKDF2WithHmacSHA256', (w) => after(w, 'generateSecret', w.create('PBEKeySpec', 'no salt'))],
  ['SecretKeyFactory', 'PBKDF2WithHmacSHA256', (w) => w.create('PBEKeySpec', 'empty salt', w.bytes(0), 1, 8)],
  ['SecretKeyFactory', 'DESede', (w) => w.create('DESedeKeySpec', w.bytes(8))],
  ['AlgorithmParameters', 'AES', (w) => after(w, 'init', w.bytes(3))],
  ['AlgorithmParameters', 'AES', (w) => after(w, 'init', gcm(w))],
  ['AlgorithmParameters', 'AES', (w) => after(w, 'getEncoded')],
  ['KeyStore', 'PKCS12', (w) => after(w, 'size')],
  ['KeyStore', 'JKS', (w) => after(w, 'load', w.bytes(40), 'password')],
  ['CertificateFactory', 'X.509', (w) => after(w, 'generateCertificate', w.bytes(0))],
];
