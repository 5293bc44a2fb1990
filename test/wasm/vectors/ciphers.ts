// Published answers, then OpenSSL's through node:crypto for lengths that reach the batched and vector code.
import { createCipheriv, createHash } from 'node:crypto';
import {
  ChaCha20ParameterSpec,
  Cipher,
  GCMParameterSpec,
  IvParameterSpec,
  Mac,
  SecretKeySpec,
} from '../../../src/index.js';
import { fromHex, toHex } from '../../../src/text.js';

/** Seeded bytes, in a view that is unaligned for most lengths. */
export function noise(length, label = '') {
  const start = length % 13;
  const hash = createHash('shake128', { outputLength: start + length + 1 }).update(`${label} ${length}`);
  return new Uint8Array(hash.digest()).subarray(start, start + length);
}

const aes = (mode, more) => ({
  name: `AES/${mode}/NoPadding`,
  openssl: (key) => `aes-${8 * key.length}-${mode.toLowerCase()}`,
  keySizes: [16, 24, 32],
  ivLength: 16,
  unit: 1,
  spec: (iv) => new IvParameterSpec(iv),
  ...more,
});
const chacha = (name, more) => ({ name, openssl: () => name.toLowerCase(), keySizes: [32], unit: 1, ...more });

/** The modes that the kernels run themselves. As in OpenSSL, ChaCha20's IV is its counter and then its nonce. */
export const MODES = {
  ECB: aes('ECB', { ivLength: 0, unit: 16, spec: () => undefined }),
  CBC: aes('CBC', { unit: 16 }),
  CFB: aes('CFB'),
  CFB8: aes('CFB8'),
  OFB: aes('OFB'),
  CTR: aes('CTR'),
  GCM: aes('GCM', { ivLength: 12, aead: true, spec: (iv) => new GCMParameterSpec(128, iv) }),
  ChaCha20: chacha('ChaCha20', {
    ivLength: 16,
    spec: (iv) => new ChaCha20ParameterSpec(iv.subarray(4), Buffer.from(iv).readInt32LE()),
  }),
  ChaChaPoly: chacha('ChaCha20-Poly1305', { ivLength: 12, aead: true, spec: (iv) => new IvParameterSpec(iv) }),
};

/** An engine that is ready for the message. */
export function engine(provider, mode, encrypt, { key, iv, aad }) {
  const cipher = Cipher.getInstance(mode.name, provider);
  const secret = new SecretKeySpec(key, mode.name.startsWith('AES') ? 'AES' : 'ChaCha20');
  cipher.init(encrypt ? Cipher.ENCRYPT_MODE : Cipher.DECRYPT_MODE, secret, mode.spec(iv));
  if (mode.aead && aad) cipher.updateAAD(aad);
  return cipher;
}

/** OpenSSL's ciphertext, then any tag. */
export function opensslSeal(mode, { key, iv, aad, plaintext }) {
  const cipher = createCipheriv(mode.openssl(key), key, iv).setAutoPadding(false);
  if (mode.aead) cipher.setAAD(aad);
  return Buffer.concat([cipher.update(plaintext), cipher.final(), ...(mode.aead ? [cipher.getAuthTag()] : [])]);
}

/** A seeded message. */
export function messageOf(mode, keySize, length, aadLength = length % 41) {
  const [key, iv] = [noise(keySize, `key ${length}`), noise(mode.ivLength, `iv ${length}`)];
  return { key, iv, aad: noise(aadLength, 'aad'), plaintext: noise(length - (length % mode.unit)) };
}

/** A Poly1305 engine. */
export function poly1305Engine(provider, key) {
  const mac = Mac.getInstance('Poly1305', provider);
  mac.init(new SecretKeySpec(key, 'Poly1305'));
  return mac;
}

const bothWays = (name, mode, message, sealed) => [
  { name, expected: toHex(sealed), run: (wasm) => engine(wasm, mode, true, message).doFinal(message.plaintext) },
  {
    name: `${name}, decrypted`,
    expected: toHex(message.plaintext),
    run: (wasm) => engine(wasm, mode, false, message).doFinal(sealed),
  },
];

const counting = (length, from = 0) => toHex(new Uint8Array(length).map((_, i) => from + i));
const text = (ascii) => Buffer.from(ascii).toString('hex');
const FIPS_BLOCK = '00112233445566778899aabbccddeeff';
const NIST_KEY = '2b7e151628aed2a6abf7158809cf4f3c';
const NIST_TEXT = '6bc1bee22e409f96e93d7e117393172aae2d8a571e03ac9c9eb76fac45af8e51';

// The source, the mode, then in hexadecimal the key, IV, plaintext, result and any additional data.
const PUBLISHED = [
  ['FIPS 197 C.1', 'ECB', counting(16), '', FIPS_BLOCK, '69c4e0d86a7b0430d8cdb78070b4c55a'],
  ['FIPS 197 C.2', 'ECB', counting(24), '', FIPS_BLOCK, 'dda97ca4864cdfe06eaf70a0ec0d7191'],
  ['FIPS 197 C.3', 'ECB', counting(32), '', FIPS_BLOCK, '8ea2b7ca516745bfeafc49904b496089'],
  ...[
    ['F.2.1', 'CBC', counting(16), '7649abac8119b246cee98e9b12e9197d5086cb9b507219ee95db113a917678b2'],
    ['F.3.7', 'CFB8', counting(16), '3b79424c9c0dd436bace9e0ed4586a4f32b9'],
    ['F.3.13', 'CFB', counting(16), '3b3fd92eb72dad20333449f8e83cfb4ac8a64537a0b3a93fcde3cdad9f1ce58b'],
    ['F.4.1', 'OFB', counting(16), '3b3fd92eb72dad20333449f8e83cfb4a7789508d16918f03f53c52dac54ed825'],
    ['F.5.1', 'CTR', counting(16, 0xf0), '874d6191b620e3261bef6864990db6ce9806f66b7970fdff8617187bb9fffdff'],
  ].map(([part, mode, iv, result]) => [
    `SP 800-38A ${part}`,
    mode,
    NIST_KEY,
    iv,
    NIST_TEXT.slice(0, result.length),
    result,
  ]),
  [
    'the GCM specification, test case 14',
    'GCM',
    ...[32, 12, 16].map((length) => '00'.repeat(length)),
    'cea7403d4d606b6e074ec5d3baf39d18d0d1c8a799996bf0265b98b5d48ab919',
  ],
  [
    'RFC 8439 2.8.2',
    'ChaChaPoly',
    counting(32, 0x80),
    `07000000${counting(8, 0x40)}`,
    text(
      "Ladies and Gentlemen of the class of '99: If I could offer you only one tip for the future, sunscreen would be it.",
    ),
    'd31a8d34648e60db7b86afbc53ef7ec2a4aded51296e08fea9e2b5a736ee62d63dbea45e8ca9671282fafb69da92728b1a71de0a9e060b29' +
      '05d6a5b67ecd3b3692ddbd7f2d778b8c9803aee328091b58fab324e4fad675945585808b4831d7bc3ff4def08e4b7a9de576d26586cec64b' +
      '61161ae10b594f09e26a7e902ecbd0600691',
    `50515253${counting(8, 0xc0)}`,
  ],
];

export const CIPHER_VECTORS = [
  ...PUBLISHED.flatMap(([name, mode, ...fields]) => {
    const [key, iv, plaintext, sealed, aad] = fields.map((field) => fromHex(field));
    return bothWays(name, MODES[mode], { key, iv, plaintext, aad }, sealed);
  }),
  {
    name: 'RFC 8439 2.5.2',
    expected: 'a8061dc1305136c6c22b8baf0c0127a9',
    run: (wasm) =>
      poly1305Engine(wasm, fromHex('85d6be7857556d337f4452fe42d506a80103808afb0db2fd4abff6af4149f51b')).doFinal(
        fromHex(text('Cryptographic Forum Research Group')),
      ),
  },
  ...Object.values(MODES).flatMap((mode) =>
    mode.keySizes.flatMap((keySize) =>
      [50, 300, mode === MODES.CFB8 ? 1100 : 17_000].flatMap((length) => {
        const message = messageOf(mode, keySize, length);
        const name = `${mode.name} of ${message.plaintext.length} bytes under ${8 * keySize} bits`;
        return bothWays(name, mode, message, opensslSeal(mode, message));
      }),
    ),
  ),
];
