import { type Bytes, toBytes } from '../../../src/bytes.js';
import { AlgorithmParameters } from '../../../src/engines/algorithm-parameters.js';
import { Cipher } from '../../../src/engines/cipher.js';
import type { AsyncOptions } from '../../../src/engines/engine.js';
import { KeyFactory } from '../../../src/engines/key-factory.js';
import { SecureRandom } from '../../../src/engines/secure-random.js';
import {
  BadPaddingException,
  type ExceptionClass,
  IllegalArgumentException,
  IllegalBlockSizeException,
  IllegalStateException,
  InvalidAlgorithmParameterException,
  InvalidKeyException,
  InvalidKeySpecException,
  IOException,
  NoSuchAlgorithmException,
} from '../../../src/exceptions.js';
import { type Key, PrivateKey, requireHalf } from '../../../src/keys/key.js';
import { quote } from '../../../src/messages.js';
import { reportWeak } from '../../../src/policy.js';
import type { ProviderArgument } from '../../../src/registry/lookup.js';
import { requirePassword } from '../../../src/specs/arguments.js';
import { PKCS8EncodedKeySpec } from '../../../src/specs/encoded-key.js';
import { type Asn1, readAsn1 } from '../asn1-reader.js';
import * as der from '../asn1-writer.js';
import { nameOfOid, oidsOf } from '../oids.js';
import { runSteps, runStepsAsync, type Steps } from '../steps.js';
import { pbes2Suite } from './pbes2.js';
import { newScheme, type PbeScheme, readScheme } from './scheme.js';

const DEFAULT_SCHEME = 'PBEWithHmacSHA256AndAES_256';
/** OWASP's figure for PBKDF2 with HMAC-SHA256. */
const DEFAULT_ITERATIONS = 600_000;
/** X.690 8.19.4: under the roots 0 and 1, the second arc is below 40. */
const DOTTED_OID = /^(OID\.)?([01]\.[1-3]?\d|2\.(0|[1-9]\d{0,14}))(\.(0|[1-9]\d{0,14})){0,29}$/i;

const parse = (encoded: Uint8Array): Asn1 =>
  readAsn1(encoded, { what: 'The encrypted private key', Exception: IOException });

function oidFor(name: string): string {
  if (DOTTED_OID.test(name)) return name.replace(/^OID\./i, '');
  const [oid] = oidsOf(pbes2Suite(name) ? 'PBES2' : name);
  if (!oid) throw new NoSuchAlgorithmException(`The algorithm ${quote(name)} has no known OID.`);
  return oid;
}

/** A wrong password can pass the padding check, so the result must also have the shape of a PrivateKeyInfo. */
function keySpecOf(plaintext: Uint8Array): PKCS8EncodedKeySpec {
  try {
    const [version, algorithm, key] = readAsn1(plaintext, { what: 'The key', Exception: BadPaddingException }).items(
      3,
      5,
    );
    version.count();
    key.octets();
    const { oid } = algorithm.algorithm();
    return new PKCS8EncodedKeySpec(plaintext, nameOfOid(oid) ?? oid);
  } finally {
    plaintext.fill(0);
  }
}

/** A failed decryption as the class that Java's method declares. Any other error stays as it is. */
function asFailure(error: unknown, Exception: ExceptionClass): unknown {
  if (error instanceof BadPaddingException) {
    return new Exception(
      'The private key cannot be decrypted: the password or key is wrong, or the data is damaged.',
      error,
    );
  }
  const unusable = [IllegalBlockSizeException, IllegalStateException, InvalidAlgorithmParameterException, IOException];
  return unusable.some((type) => error instanceof type) ? new Exception((error as Error).message, error) : error;
}

function judged(scheme: PbeScheme): PbeScheme {
  reportWeak('Cipher', scheme.name, scheme.weakness, NoSuchAlgorithmException);
  return scheme;
}

/** An encrypted PKCS#8 private key (RFC 5958, section 3). */
export class EncryptedPrivateKeyInfo {
  readonly #encoded: Uint8Array;
  readonly #identifier: Asn1;
  readonly #data: Uint8Array;

  /** Reads the DER encoding. Throws IOException if it is malformed. */
  constructor(encoded: Bytes);
  /** Joins ciphertext to the name or the parameters of the algorithm that made it. */
  constructor(algorithm: string | AlgorithmParameters, encryptedData: Bytes);
  constructor(first: Bytes | string | AlgorithmParameters, encryptedData?: Bytes) {
    if (encryptedData === undefined) this.#encoded = toBytes(first as Bytes, 'The encoding').slice();
    else {
      const data = toBytes(encryptedData, 'The encrypted data');
      if (data.length === 0) throw new IllegalArgumentException('The encrypted data is empty.');
      const identifier =
        first instanceof AlgorithmParameters
          ? der.algorithm(oidFor(first.getAlgorithm()), first.getEncoded())
          : der.algorithm(oidFor(String(first)), der.nothing());
      this.#encoded = der.sequence(identifier, der.octets(data));
    }
    const [identifier, data] = parse(this.#encoded).items(2, 2);
    identifier.algorithm();
    this.#identifier = identifier;
    this.#data = data.octets();
  }

  /** Encrypts a key under a password: by default with PBEWithHmacSHA256AndAES_256 and 600,000 iterations. */
  static encryptKey(
    key: PrivateKey,
    password: string,
    algorithm: string = DEFAULT_SCHEME,
    iterations: number = DEFAULT_ITERATIONS,
  ): EncryptedPrivateKeyInfo {
    const plaintext = requireHalf(key, PrivateKey, 'encryptKey').getEncoded();
    if (!plaintext) throw new InvalidKeyException(`This ${key} cannot be encrypted, because its bytes cannot be read.`);
    const scheme = judged(newScheme(String(algorithm), iterations, new SecureRandom()));
    const data = runSteps(scheme.encrypt(requirePassword(password), plaintext));
    plaintext.fill(0);
    return new EncryptedPrivateKeyInfo(der.sequence(scheme.encoded, der.octets(data)));
  }

  /** The algorithm's standard name, or its OID. For `PBES2`, the parameters' `toString` names the suite. */
  getAlgName(): string {
    const { oid } = this.#identifier.algorithm();
    return nameOfOid(oid) ?? oid;
  }

  /** The algorithm's parameters, or null if it has none. */
  getAlgParameters(): AlgorithmParameters | null {
    const { params } = this.#identifier.algorithm();
    if (!params) return null;
    const parameters = AlgorithmParameters.getInstance(this.getAlgName());
    parameters.init(params.encoded);
    return parameters;
  }

  /** A new copy of the ciphertext. */
  getEncryptedData(): Uint8Array {
    return this.#data.slice();
  }

  /** A new copy of the DER encoding. */
  getEncoded(): Uint8Array {
    return this.#encoded.slice();
  }

  /** Decrypts with a cipher that is ready to. A failure is an InvalidKeySpecException. */
  getKeySpec(cipher: Cipher): PKCS8EncodedKeySpec;
  /** Decrypts with a key, such as a password from a PBE factory. A failure is an InvalidKeyException. */
  getKeySpec(decryptKey: Key, provider?: ProviderArgument): PKCS8EncodedKeySpec;
  getKeySpec(source: Cipher | Key, provider?: ProviderArgument): PKCS8EncodedKeySpec {
    try {
      if (source instanceof Cipher) return keySpecOf(source.doFinal(this.#data));
      const cipher = Cipher.getInstance(this.getAlgName(), provider);
      cipher.init(Cipher.DECRYPT_MODE, source, this.getAlgParameters());
      return keySpecOf(cipher.doFinal(this.#data));
    } catch (error) {
      throw asFailure(error, source instanceof Cipher ? InvalidKeySpecException : InvalidKeyException);
    }
  }

  /** Decrypts with a password, under any scheme that a keystore may use. A wrong one is an InvalidKeyException. */
  getKey(password: string): PrivateKey {
    return runSteps(this.#decrypt(password));
  }

  /** As `getKey`, and it keeps the event loop responsive. */
  getKeyAsync(password: string, options?: AsyncOptions): Promise<PrivateKey> {
    return runStepsAsync(this.#decrypt(password), options?.signal);
  }

  *#decrypt(password: string): Steps<PrivateKey> {
    try {
      const spec = keySpecOf(
        yield* judged(readScheme(this.#identifier)).decrypt(requirePassword(password), this.#data),
      );
      return KeyFactory.getInstance(spec.getAlgorithm() as string).generatePrivate(spec);
    } catch (error) {
      throw asFailure(error, InvalidKeyException);
    }
  }
}
