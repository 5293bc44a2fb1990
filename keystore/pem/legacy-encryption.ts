// OpenSSL's older encrypted PEM: RFC 1421 headers, and a key from one round of MD5.
import { findCipher } from '../../providers/common/cipher/find-cipher.js';
import { runCipher } from '../../providers/common/cipher/inner-cipher.js';
import { findHash } from '../../providers/common/find-hash.js';
import { bytesToKey } from '../../providers/common/kdf/openssl.js';
import { randomBytes } from '../../providers/common/random/draw.js';
import { SecureRandom } from '../../src/engines/secure-random.js';
import { BadPaddingException, NoSuchAlgorithmException, UnrecoverableKeyException } from '../../src/exceptions.js';
import { quote } from '../../src/messages.js';
import { IvParameterSpec } from '../../src/specs/iv.js';
import type { CipherSpi } from '../../src/spi/cipher.js';
import { fromHex, toHex, utf8 } from '../../src/text.js';
import { applyPolicy, type Scheme } from '../schemes.js';

/** OpenSSL's names, less the mode, with ours and the key length. Names such as AES-256 tell both themselves. */
const CIPHERS: ReadonlyMap<string, readonly [algorithm: string, keyLength: number]> = new Map([
  ['DES', ['DES', 8]],
  ['DES-EDE', ['DESede', 16]],
  ['DES-EDE3', ['DESede', 24]],
  ['BF', ['Blowfish', 16]],
  ['IDEA', ['IDEA', 16]],
  ['RC2', ['RC2', 16]],
  ['RC2-40', ['RC2', 5]],
  ['RC2-64', ['RC2', 8]],
]);
const SALT_LENGTH = 8;

interface PemCipher {
  readonly algorithm: string;
  readonly keyLength: number;
  readonly spi: CipherSpi;
}

/** The facts about a cipher named as in a DEK-Info header. */
export function legacyScheme(name: string): Scheme & { readonly cost: number } {
  return { name, iterations: 1, cost: 1, weakness: 'one MD5 hash tests a guess at the password' };
}

function cipherNamed(name: string): PemCipher {
  const [, base = '', mode] = /^(.+)-(CBC|CFB8?|OFB|CTR)$/.exec(name.toUpperCase()) ?? [];
  const sized = /^(AES|CAMELLIA|ARIA)-(128|192|256)$/.exec(base);
  const [algorithm, keyLength] = sized ? [sized[1], Number(sized[2]) / 8] : (CIPHERS.get(base) ?? []);
  if (!algorithm || !keyLength) throw new NoSuchAlgorithmException(`No provider offers the PEM cipher ${quote(name)}.`);
  applyPolicy(legacyScheme(name));
  return {
    algorithm,
    keyLength,
    spi: findCipher(algorithm, { mode, padding: mode === 'CBC' ? 'PKCS5PADDING' : 'NOPADDING' }),
  };
}

function run(
  { algorithm, keyLength, spi }: PemCipher,
  password: string,
  iv: Uint8Array,
  encrypt: boolean,
  data: Uint8Array,
): Uint8Array {
  const key = bytesToKey(findHash('MD5'), utf8(password), iv.subarray(0, SALT_LENGTH), keyLength);
  return runCipher(spi, { algorithm, key, params: new IvParameterSpec(iv) }, encrypt, data);
}

/** Decrypts a block by its DEK-Info header. A wrong password gives undefined, or now and then noise. */
export function decryptLegacy(dekInfo: string, password: string, data: Uint8Array): Uint8Array | undefined {
  const [name, hex = ''] = dekInfo.split(',');
  const cipher = cipherNamed(name);
  if (!/^[\da-f]+$/i.test(hex) || hex.length !== 2 * cipher.spi.blockSize) {
    throw new UnrecoverableKeyException(
      `The DEK-Info header is damaged: it needs an IV of ${cipher.spi.blockSize} bytes.`,
    );
  }
  try {
    return run(cipher, password, fromHex(hex), false, data);
  } catch (error) {
    if (error instanceof BadPaddingException) return undefined;
    throw error;
  }
}

/** Encrypts a block's content, and gives the headers that go with it. */
export function encryptLegacy(name: string, password: string, plain: Uint8Array): [Uint8Array, Record<string, string>] {
  const cipher = cipherNamed(name);
  const iv = randomBytes(new SecureRandom(), cipher.spi.blockSize);
  const headers = { 'Proc-Type': '4,ENCRYPTED', 'DEK-Info': `${name},${toHex(iv)}`.toUpperCase() };
  return [run(cipher, password, iv, true, plain), headers];
}
