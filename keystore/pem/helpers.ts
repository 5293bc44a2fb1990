import { Tag } from '../../providers/common/asn1-reader.js';
import { runSteps } from '../../providers/common/steps.js';
import { decodePrivateKey, decodePublicKey } from '../../providers/pkix/keys/decode.js';
import { pkcs1ToSpki, pkcs8ToPkcs1, pkcs8ToSec1, spkiToPkcs1 } from '../../providers/pkix/keys/traditional.js';
import { fieldsOf, outline, trimDer } from '../../providers/pkix/outline.js';
import { allObjectsIn } from '../../providers/pkix/text/file-objects.js';
import { identify, kindOfBlock, seemsToBe } from '../../providers/pkix/text/identify.js';
import { type PemSource, readPem, writePem } from '../../providers/pkix/text/pem.js';
import { unwrapBase64 } from '../../providers/pkix/text/unwrap.js';
import { readCertificate } from '../../providers/pkix/x509/certificate.js';
import { requireCertificate } from '../../providers/pkix/x509/relations.js';
import { type Bytes, toBytes } from '../../src/bytes.js';
import type { Certificate, X509Certificate } from '../../src/cert/certificate.js';
import {
  CertificateException,
  IllegalArgumentException,
  InvalidKeyException,
  InvalidKeySpecException,
} from '../../src/exceptions.js';
import { type Key, PrivateKey, PublicKey, requireHalf } from '../../src/keys/key.js';
import { toPassword } from '../../src/keystore/password-protection.js';
import { checkLimit } from '../../src/limits.js';
import { quote } from '../../src/messages.js';
import { utf8 } from '../../src/text.js';
import { keyScheme } from '../pkcs12/profiles.js';
import { recoverKey } from '../recover-key.js';
import { Budget } from '../schemes.js';
import { encryptKey, plainKey, type StoredKey } from '../stored-key.js';
import { isKeyBlock, keyInBlock, keyInDer, writeKeyBlock } from './key-blocks.js';
import { encryptLegacy } from './legacy-encryption.js';

/** How `Pem.writePrivateKey` writes. */
export interface PemPrivateKeyOptions {
  /** `PKCS#8` by default. `PKCS#1` is for RSA keys, and `SEC1` for EC keys. */
  format?: 'PKCS#8' | 'PKCS#1' | 'SEC1';
  /** Encrypts the key. With PKCS#1 or SEC1 that is OpenSSL's older form, which is weak. */
  password?: string | null;
  /** For PKCS#8 a PBE cipher, by default `PBEWithHmacSHA256AndAES_256`. Otherwise OpenSSL's name, by default `AES-256-CBC`. */
  algorithm?: string;
  /** For encrypted PKCS#8; 10,000 by default. */
  iterations?: number;
}

const KEY_FILE: PemSource = { what: 'The input', Exception: InvalidKeySpecException };
const CERTIFICATE_FILE: PemSource = { what: 'The input', Exception: CertificateException };

function bytesOf(input: Bytes | string, { what, Exception }: PemSource = KEY_FILE): Uint8Array {
  const given = typeof input === 'string' ? input : toBytes(input);
  checkLimit('fileSize', given.length, `${what}'s size in bytes`, Exception);
  return typeof given === 'string' ? utf8(given) : given.slice();
}

const bareDer = (bytes: Uint8Array): Uint8Array => trimDer(unwrapBase64(bytes));

function storedKeysIn(input: Bytes | string): StoredKey[] {
  const bytes = bytesOf(input);
  const blocks = readPem(bytes, KEY_FILE);
  const keys = blocks.flatMap((block, i) => (isKeyBlock(block) ? keyInBlock(block, blocks[i - 1], KEY_FILE) : []));
  if (keys.length > 0) return keys;
  if (['private-key', 'encrypted-key'].includes(identify(bytes))) return [keyInDer(bareDer(bytes), KEY_FILE)];
  throw new InvalidKeySpecException(`The input holds no private key.${seemsToBe(bytes)}`);
}

function open(key: StoredKey, password: unknown): PrivateKey {
  const checked = toPassword(password);
  if (!key.scheme()) return decodePrivateKey(key.encoded);
  return runSteps(recoverKey(key, checked, 'the private key')) as PrivateKey;
}

function writeTraditional(
  pkcs8: Uint8Array,
  password: string | null,
  { format, algorithm, iterations }: PemPrivateKeyOptions,
): string {
  if (format !== 'PKCS#1' && format !== 'SEC1') {
    throw new IllegalArgumentException(`The format is 'PKCS#8', 'PKCS#1' or 'SEC1', not ${quote(format)}.`);
  }
  if (iterations !== undefined) throw new IllegalArgumentException('Only PKCS#8 has an iteration count.');
  const [label, convert] = format === 'SEC1' ? ['EC PRIVATE KEY', pkcs8ToSec1] : ['RSA PRIVATE KEY', pkcs8ToPkcs1];
  const plain = convert(pkcs8, InvalidKeyException);
  return password === null
    ? writePem(label, plain)
    : writePem(label, ...encryptLegacy(algorithm ?? 'AES-256-CBC', password, plain));
}

/** Reads and writes single keys and certificates. Input is PEM as text or bytes, bare base64, or DER. */
export class Pem {
  private constructor() {}

  /**
   * The first private key: PKCS#8 plain or encrypted, PKCS#1, SEC1, or OpenSSL's DSA and older encrypted forms. Other
   * blocks are skipped. A wrong password is an UnrecoverableKeyException.
   */
  static readPrivateKey(input: Bytes | string, password?: string | null): PrivateKey {
    return open(storedKeysIn(input)[0], password);
  }

  /** Every private key, of which there must be at least one. */
  static readPrivateKeys(input: Bytes | string, password?: string | null): PrivateKey[] {
    const keys = storedKeysIn(input);
    new Budget().spend(keys.map((key) => key.scheme()?.cost ?? 0));
    return keys.map((key) => open(key, password));
  }

  /** The first public key, as X.509 or PKCS#1, or failing that the first certificate's. */
  static readPublicKey(input: Bytes | string): PublicKey {
    const bytes = bytesOf(input);
    const blocks = readPem(bytes, KEY_FILE);
    const kinds = blocks.length > 0 ? blocks.map(kindOfBlock) : [identify(bytes)];
    const der = blocks[kinds.indexOf('public-key')]?.der ?? bareDer(bytes);
    const [first, second, third] = fieldsOf(outline(der), 3);
    const isPkcs1 = first?.tag === Tag.INTEGER && second?.tag === Tag.INTEGER && !third;
    if (isPkcs1 && (kinds.includes('public-key') || blocks.length === 0)) return decodePublicKey(pkcs1ToSpki(der));
    if (kinds.includes('public-key')) return decodePublicKey(der);
    if (kinds.includes('certificate')) return Pem.readCertificates(bytes)[0].getPublicKey();
    throw new InvalidKeySpecException(`The input holds no public key.${seemsToBe(bytes)}`);
  }

  /** Every certificate, those in PKCS#7 included, of which there must be at least one. Other blocks are skipped. */
  static readCertificates(input: Bytes | string): X509Certificate[] {
    return allObjectsIn(bytesOf(input, CERTIFICATE_FILE), 'certificate', CERTIFICATE_FILE).map(readCertificate);
  }

  /** One block, by default unencrypted PKCS#8. */
  static writePrivateKey(key: Key | null, options: PemPrivateKeyOptions = {}): string {
    const pkcs8 = requireHalf(key, PrivateKey, 'writePrivateKey').getEncoded();
    if (!pkcs8) throw new InvalidKeyException(`The bytes of this ${key} cannot be read.`);
    const { format = 'PKCS#8', algorithm, iterations } = options;
    const password = toPassword(options.password);
    if (password === null && (algorithm ?? iterations) !== undefined) {
      throw new IllegalArgumentException('An algorithm or an iteration count needs a password.');
    }
    if (format !== 'PKCS#8') return writeTraditional(pkcs8, password, options);
    return writeKeyBlock(
      password === null ? plainKey(pkcs8) : runSteps(encryptKey(pkcs8, keyScheme(algorithm, iterations), password)),
    );
  }

  /** One block: `PUBLIC KEY`, or for the format `PKCS#1` an `RSA PUBLIC KEY`. */
  static writePublicKey(key: Key | null, { format = 'X.509' }: { format?: 'X.509' | 'PKCS#1' } = {}): string {
    const spki = requireHalf(key, PublicKey, 'writePublicKey').getEncoded();
    if (format === 'X.509') return writePem('PUBLIC KEY', spki);
    if (format === 'PKCS#1') return writePem('RSA PUBLIC KEY', spkiToPkcs1(spki, InvalidKeyException));
    throw new IllegalArgumentException(`The format is 'X.509' or 'PKCS#1', not ${quote(format)}.`);
  }

  /** A block for one certificate, or for each of several. */
  static writeCertificates(certificates: Certificate | readonly Certificate[] | null): string {
    return [certificates]
      .flat()
      .map((each) => writePem('CERTIFICATE', requireCertificate(each).getEncoded()))
      .join('');
  }
}
