// The key derivations that PBES2 and PBMAC1 name by an AlgorithmIdentifier.
import type { ExceptionClass } from '../../../src/exceptions.js';
import { checkLimit } from '../../../src/limits.js';
import { ScryptKeySpec } from '../../../src/specs/memory-hard.js';
import { utf8 } from '../../../src/text.js';
import { type Asn1, Tag } from '../asn1-reader.js';
import * as der from '../asn1-writer.js';
import { installedService } from '../find-service.js';
import { checkScryptMemory, scryptProblem } from '../kdf/memory-hard.js';
import { nameOfOid, oidsOf } from '../oids.js';
import { perform, type Steps } from '../steps.js';
import { prfOfOid, unsupported } from './by-oid.js';

/** No cipher or MAC has a use for more, and each further block costs all the iterations again. */
const LONGEST_KEY = 256;

/** A key derivation with all of its parameters. */
export interface PasswordKdf {
  /** `Scrypt`, or PBKDF2's function, such as `HmacSHA256`. */
  readonly name: string;
  readonly salt: Uint8Array;
  readonly iterations: number;
  /** In bytes, if the parameters state it. */
  readonly keyLength: number | undefined;
  /** The work for a key of this length, in iterations. */
  cost(length: number): number;
  /** Refuses settings past a limit that the iteration count does not show. */
  check(Exception: ExceptionClass): void;
  derive(password: string | null, length: number): Steps<Uint8Array>;
  /** The AlgorithmIdentifier, with another salt. */
  withSalt(salt: Uint8Array): Uint8Array;
}

/** An INTEGER that must be 1 or more. `what` is as in "the iteration count". */
function positiveCount(element: Asn1, what: string): number {
  return element.count() || element.fail(`${what} is 0`);
}

/** The parameters of an AlgorithmIdentifier that must have some. */
export function requireParameters(identifier: Asn1): Asn1 {
  return identifier.algorithm().params ?? identifier.fail('a password-based scheme has no parameters');
}

function keyLengthOf(element: Asn1 | undefined): number | undefined {
  const length = element && positiveCount(element, 'the key length');
  return length && length > LONGEST_KEY ? element.fail(`the key length is ${length} bytes`) : length;
}

/** RFC 8018 A.2. */
function readPbkdf2(params: Asn1, salt: Uint8Array): Omit<PasswordKdf, 'salt' | 'withSalt'> {
  const [, count, ...optional] = params.items(2, 4);
  const iterations = positiveCount(count, 'the iteration count');
  const keyLength = keyLengthOf(optional[0]?.tag === Tag.INTEGER ? optional.shift() : undefined);
  if (optional.length > 1) params.fail('the PBKDF2 parameters have a field too many');
  const prf = prfOfOid(optional[0]?.algorithm().oid ?? oidsOf('HmacSHA1')[0]);
  return {
    name: prf.name,
    iterations,
    keyLength,
    cost: (length) => iterations * Math.ceil(length / prf.length),
    check() {},
    derive: (password, length) => prf.pbkdf2(utf8(password ?? ''), salt, iterations, length),
  };
}

/** RFC 7914, section 7. */
function readScrypt(params: Asn1, salt: Uint8Array): Omit<PasswordKdf, 'salt' | 'withSalt'> {
  const fields = params.items(4, 5);
  const [N, r, p] = fields.slice(1, 4).map((field) => field.count());
  const problem = scryptProblem({ N, r, p });
  if (problem) params.fail(problem);
  const factory = installedService('SecretKeyFactory', 'SCRYPT')?.newInstance();
  const refusal = (): Error => unsupported('key derivation', oidsOf('SCRYPT')[0]);
  if (!factory) throw refusal();
  return {
    name: 'Scrypt',
    iterations: N,
    keyLength: keyLengthOf(fields[4]),
    cost: () => N * r * p,
    check(Exception) {
      checkScryptMemory({ N, r, p }, Exception);
      checkLimit('iterations', N * r * p, "scrypt's work, N × r × p,", Exception);
    },
    *derive(password, length) {
      const task = factory.generateSecret(new ScryptKeySpec(password, salt, N, r, p, 8 * length));
      const key = task?.run && (yield* perform(task as Required<typeof task>)).getEncoded();
      if (!key) throw refusal();
      return key;
    },
  };
}

/** Reads a key derivation's AlgorithmIdentifier. */
export function readKdf(identifier: Asn1): PasswordKdf {
  const { oid } = identifier.algorithm();
  const read = { PBKDF2WithHmacSHA1: readPbkdf2, SCRYPT: readScrypt }[nameOfOid(oid) ?? ''];
  if (!read) throw unsupported('key derivation', oid);
  const params = requireParameters(identifier);
  const [first, ...others] = params.items(1);
  const salt = first.octets().slice();
  const rest = others.map((field) => field.encoded.slice());
  return {
    ...read(params, salt),
    salt,
    withSalt: (fresh) => der.algorithm(oid, der.sequence(der.octets(fresh), ...rest)),
  };
}

/** PBKDF2's AlgorithmIdentifier as Java writes it, with every field present. `prf` is an OID. */
export function pbkdf2Identifier(prf: string, salt: Uint8Array, iterations: number, keyLength: number): Uint8Array {
  return der.algorithm(
    oidsOf('PBKDF2WithHmacSHA1')[0],
    der.sequence(der.octets(salt), der.integer(iterations), der.integer(keyLength), der.algorithm(prf, der.nothing())),
  );
}
