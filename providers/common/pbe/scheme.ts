// Password-based encryption by AlgorithmIdentifier, as keystores and encrypted keys use it.
import {
  type ExceptionClass,
  InvalidAlgorithmParameterException,
  InvalidKeyException,
  IOException,
  NoSuchAlgorithmException,
} from '../../../src/exceptions.js';
import { checkLimit } from '../../../src/limits.js';
import { quote } from '../../../src/messages.js';
import { weaknessOfName } from '../../../src/policy.js';
import { requirePositive } from '../../../src/specs/arguments.js';
import { PBEParameterSpec } from '../../../src/specs/pbe.js';
import type { RandomSource } from '../../../src/spi/request.js';
import { utf8 } from '../../../src/text.js';
import { type Asn1, readAsn1 } from '../asn1-reader.js';
import * as der from '../asn1-writer.js';
import { findCipher } from '../cipher/find-cipher.js';
import { runCipher } from '../cipher/inner-cipher.js';
import { findHash } from '../find-hash.js';
import { installedService } from '../find-service.js';
import { nameOfOid, oidsOf } from '../oids.js';
import { randomBytes } from '../random/draw.js';
import type { Steps } from '../steps.js';
import { unsupported } from './by-oid.js';
import { requireParameters } from './kdf-identifier.js';
import { encodePbes2, pbes2Suite, readPbes2 } from './pbes2.js';
import { deriveKeying, type Recipe, recipeNamed, saltLengthOf, variantOf } from './recipes.js';
import { PADDED_CBC } from './variant.js';

/** The length of a new salt, where the scheme leaves it open. */
export const SALT_LENGTH = 20;

/** What encryption and MAC schemes tell of themselves. */
export interface SchemeFacts {
  /** Java's name, or one in its pattern. */
  readonly name: string;
  /** For scrypt, its cost parameter N. */
  readonly iterations: number;
  /** The work of one use, to count against the `totalIterations` limit. */
  readonly cost: number;
  /** Why it is weak, as a clause. The policy has not been asked. */
  readonly weakness?: string;
}

/**
 * An encryption scheme with all of its parameters. A null password is no bytes at all, which in the PKCS#12 schemes
 * differs from the empty one. Work past a limit is an IOException, thrown before it starts.
 */
export interface PbeScheme extends SchemeFacts {
  /** The AlgorithmIdentifier. */
  readonly encoded: Uint8Array;
  /** Call it once for each scheme object, since the salt and IV are fixed. */
  encrypt(password: string | null, plaintext: Uint8Array): Steps<Uint8Array>;
  /** A wrong password is a BadPaddingException where the padding shows it, and otherwise gives garbage. */
  decrypt(password: string | null, ciphertext: Uint8Array): Steps<Uint8Array>;
  /** The same scheme with a fresh salt and IV. */
  renew(random: RandomSource): PbeScheme;
}

/** What differs between the kinds of scheme. */
interface Workings extends SchemeFacts {
  run(password: string | null, encrypt: boolean, data: Uint8Array): Steps<Uint8Array>;
  freshParams(random: RandomSource): Uint8Array;
}

/** Refuses a scheme's work if it is past the limits. */
export function checkWork({ name, iterations, cost }: SchemeFacts, Exception: ExceptionClass = IOException): void {
  checkLimit('iterations', iterations, `The iteration count of ${name}`, Exception);
  checkLimit('totalIterations', cost, `The work of ${name}, in iterations,`, Exception);
}

/** PBEParameter (RFC 8018 A.3), which PKCS#12 shares. */
export function encodeSaltAndCount(salt: Uint8Array, iterations: number): Uint8Array {
  return der.sequence(der.octets(salt), der.integer(iterations));
}

/** Reads a PBEParameter. The first hash is always made, so a count of 0 works as 1, as it does in OpenSSL. */
export function readSaltAndCount(params: Asn1): [salt: Uint8Array, iterations: number] {
  const [salt, count] = params.items(2, 2);
  return [salt.octets().slice(), count.count() || 1];
}

function pbes2Workings(params: Asn1): Workings {
  const { name, kdf, cipher, keyLength, weakness } = readPbes2(params);
  return {
    name,
    weakness,
    iterations: kdf.iterations,
    cost: kdf.cost(keyLength),
    *run(password, encrypt, data) {
      kdf.check(IOException);
      const key = yield* kdf.derive(password, keyLength);
      return runCipher(cipher.spi, { algorithm: cipher.algorithm, key, params: cipher.params }, encrypt, data);
    },
    freshParams: (random) => der.sequence(kdf.withSalt(randomBytes(random, SALT_LENGTH)), cipher.renew(random)),
  };
}

function recipeWorkings(recipe: Recipe, params: Asn1): Workings {
  const [salt, iterations] = readSaltAndCount(params);
  if (recipe.kdf === 'jce' && salt.length !== 8) params.fail(`the salt has ${salt.length} bytes, not 8`);
  return {
    name: recipe.name,
    iterations,
    cost: iterations,
    *run(text, encrypt, data) {
      const [hash, spi] = [findHash(recipe.hash), findCipher(recipe.cipher, variantOf(recipe))];
      const keying = yield* deriveKeying(recipe, hash, { text, bytes: utf8(text ?? '') }, salt, iterations);
      return runCipher(spi, keying, encrypt, data);
    },
    freshParams: (random) => encodeSaltAndCount(randomBytes(random, saltLengthOf(recipe)), iterations),
  };
}

/** A plugin's whole scheme: a Cipher under the OID, which takes the password as its key and a PBEParameterSpec. */
function pluginWorkings(oid: string, identifier: Asn1): Workings {
  const service = nameOfOid(oid) ? undefined : installedService('Cipher', oid);
  if (!service) throw unsupported('password-based scheme', oid);
  const name = service.getAlgorithm();
  const [salt, iterations] = readSaltAndCount(requireParameters(identifier));
  return {
    name,
    iterations,
    cost: iterations,
    *run(password, encrypt, data) {
      yield;
      const keying = { algorithm: name, key: utf8(password ?? ''), params: new PBEParameterSpec(salt, iterations) };
      return runCipher(service.newInstance(), keying, encrypt, data);
    },
    freshParams: (random) => encodeSaltAndCount(randomBytes(random, Math.max(8, salt.length)), iterations),
  };
}

function schemeOf(oid: string, params: Uint8Array): PbeScheme {
  return readScheme(readAsn1(der.algorithm(oid, params), { what: 'The scheme', Exception: IOException }));
}

/** Reads an AlgorithmIdentifier. An unsupported part is a NoSuchAlgorithmException that names it. */
export function readScheme(identifier: Asn1): PbeScheme {
  const { oid } = identifier.algorithm();
  const known = nameOfOid(oid) ?? '';
  const recipe = recipeNamed(known);
  const { run, freshParams, ...facts } =
    known === 'PBES2'
      ? pbes2Workings(requireParameters(identifier))
      : recipe
        ? recipeWorkings(recipe, requireParameters(identifier))
        : pluginWorkings(oid, identifier);
  function* checked(password: string | null, encrypt: boolean, data: Uint8Array): Steps<Uint8Array> {
    checkWork(facts);
    try {
      return yield* run(password, encrypt, data);
    } catch (error) {
      const misfit = error instanceof InvalidKeyException || error instanceof InvalidAlgorithmParameterException;
      if (misfit) identifier.fail(`its parameters do not suit ${facts.name}`);
      throw error;
    }
  }
  return {
    ...facts,
    weakness: facts.weakness ?? weaknessOfName(facts.name),
    encoded: identifier.encoded.slice(),
    encrypt: (password, plaintext) => checked(password, true, plaintext),
    decrypt: (password, ciphertext) => checked(password, false, ciphertext),
    renew: (random) => schemeOf(oid, freshParams(random)),
  };
}

/** A scheme by a name such as `PBEWithHmacSHA256AndAES_256`, with a fresh salt and IV. */
export function newScheme(name: string, iterations: number, random: RandomSource): PbeScheme {
  requirePositive(iterations, 'The iteration count');
  const suite = pbes2Suite(name);
  if (suite) {
    const salt = randomBytes(random, SALT_LENGTH);
    const iv = randomBytes(random, findCipher(suite.cipher.algorithm, PADDED_CBC).blockSize);
    return schemeOf(oidsOf('PBES2')[0], encodePbes2(suite, salt, iterations, iv));
  }
  const recipe = recipeNamed(name);
  const [oid] = oidsOf(name);
  if (!recipe || !oid) {
    throw new NoSuchAlgorithmException(
      `${quote(name)} is not a password-based scheme with an OID. PBEWithHmacSHA256AndAES_256 is one.`,
    );
  }
  return schemeOf(oid, encodeSaltAndCount(randomBytes(random, saltLengthOf(recipe)), iterations));
}
