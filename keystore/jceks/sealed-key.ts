// A JCEKS secret key: a serialised key object, encrypted, inside a serialised SealedObject.
import { readAsn1 } from '../../providers/common/asn1-reader.js';
import * as der from '../../providers/common/asn1-writer.js';
import { oidsOf } from '../../providers/common/oids.js';
import { newScheme, type PbeScheme, readScheme } from '../../providers/common/pbe/scheme.js';
import type { Steps } from '../../providers/common/steps.js';
import { SecureRandom } from '../../src/engines/secure-random.js';
import { KeyStoreException, NoSuchAlgorithmException, UnrecoverableKeyException } from '../../src/exceptions.js';
import type { Key } from '../../src/keys/key.js';
import { quote } from '../../src/messages.js';
import { tolerate } from '../errors.js';
import { DataReader } from '../jks/data-stream.js';
import { decrypt, encrypt } from '../schemes.js';
import { secretKeyOf } from '../secret-keys.js';
import { KEY_ASN1, type StoredKey } from '../stored-key.js';
import { SEALED_KEY, SECRET_KEY_SPEC, STREAM_HEADER } from './serial-classes.js';
import { readSerialObject } from './serial-reader.js';
import { writeSerialObject } from './serial-writer.js';

const CIPHER = 'PBEWithMD5AndTripleDES';
const ITERATIONS = 200_000;

const readerOf = (bytes: Uint8Array): DataReader =>
  new DataReader(bytes, (problem) => new UnrecoverableKeyException(`The stored key is malformed: ${problem}.`));

const isStream = (plain: Uint8Array): boolean => plain.length > 4 && readerOf(plain).unsigned(4) === STREAM_HEADER;

/** A fresh scheme for a JCEKS key. Java could not open a key whose password is not ASCII. */
export function jceksScheme(password: string): PbeScheme {
  if (/[^ -~]/.test(password))
    throw new KeyStoreException("A JCEKS key's password must be printable ASCII. PKCS12 takes any.");
  return newScheme(CIPHER, ITERATIONS, new SecureRandom());
}

/** The key in a SecretKeySpec, a KeyRep, or one of the provider's own classes that JDKs before 5 wrote. */
function keyIn(plain: Uint8Array): Key {
  const input = readerOf(plain);
  const { type, values } = readSerialObject(input);
  const isKeyRep = values.has('encoded');
  if (isKeyRep && values.get('type') !== 'SECRET') input.fail('it is not a secret key');
  const bytes = values.get(isKeyRep ? 'encoded' : 'key');
  const byClass = /\.(\w+)Key$/.exec(type.name)?.[1];
  const algorithm = values.get('algorithm') ?? values.get('type') ?? byClass;
  if (typeof algorithm !== 'string' || !(bytes instanceof Uint8Array)) return input.fail('it lacks a field');
  return secretKeyOf(algorithm, bytes);
}

/** Reads a sealed key, which has no length of its own: it ends where its object does. */
export function readSealedKey(input: DataReader): StoredKey {
  const start = input.offset;
  const { values } = readSerialObject(input);
  const [params, data, name] = ['encodedParams', 'encryptedContent', 'sealAlg'].map((field) => values.get(field));
  if (!(params instanceof Uint8Array && data instanceof Uint8Array && typeof name === 'string')) {
    return input.fail('a sealed key lacks a field');
  }
  const scheme = (): PbeScheme => {
    const [oid] = oidsOf(name);
    if (!oid) throw new NoSuchAlgorithmException(`No provider offers ${quote(name)}.`);
    return readScheme(readAsn1(der.algorithm(oid, params), KEY_ASN1));
  };
  return {
    encoded: input.since(start),
    scheme: () => tolerate(scheme) ?? { name, iterations: null, cost: 0 },
    open: (password) => decrypt(scheme(), password, data, isStream),
    decode: keyIn,
  };
}

/** Seals a secret key. */
export function* sealKey(algorithm: string, bytes: Uint8Array, password: string): Steps<StoredKey> {
  const scheme = jceksScheme(password);
  const plain = writeSerialObject(SECRET_KEY_SPEC, [algorithm, bytes]);
  const data = yield* encrypt(scheme, password, plain);
  plain.fill(0);
  const params = readAsn1(scheme.encoded, KEY_ASN1).items(2)[1].encoded;
  return readSealedKey(readerOf(writeSerialObject(SEALED_KEY, [params, data, CIPHER, CIPHER])));
}
