// Passwords in the role of keys: the factories that make them, and the ways that ciphers and MACs read them.
import { InvalidKeyException, InvalidKeySpecException } from '../../../src/exceptions.js';
import { type Key, SecretKey } from '../../../src/keys/key.js';
import { PBEKey } from '../../../src/keys/pbe-key.js';
import { typeName } from '../../../src/messages.js';
import { PBEKeySpec } from '../../../src/specs/pbe.js';
import type { SecretKeyFactorySpi } from '../../../src/spi/algorithms.js';
import { toUtf8String, utf8 } from '../../../src/text.js';
import { RawKey } from '../raw-key.js';
import type { Password } from './recipes.js';

/** Printable ASCII, or the lone NUL by which Java asks for a password of no bytes. */
const isAscii = (password: string): boolean => password === '\0' || /^[ -~]*$/.test(password);

const isLabelledPbe = (key: Key): boolean => key instanceof SecretKey && /^PBE/i.test(key.getAlgorithm());

/** The low byte of each character, as Bouncy Castle reads a password outside PKCS#12. */
export function lowBytes(password: string): Uint8Array {
  return new Uint8Array(password.length).map((_, i) => password.charCodeAt(i));
}

/** The password in a key, or undefined if it cannot be read. `anyPbeKey` also admits derived keys, such as PBKDF2's. */
export function passwordOf(algorithm: string, key: Key, anyPbeKey: boolean): (Password & { text: string }) | undefined {
  if (!isLabelledPbe(key) && !(anyPbeKey && key instanceof PBEKey)) {
    throw new InvalidKeyException(
      `${algorithm} needs a password, not this ${key}. Give a PBEKeySpec to a SecretKeyFactory whose name starts with PBE.`,
    );
  }
  if (key instanceof PBEKey) return { text: key.getPassword(), bytes: utf8(key.getPassword()) };
  const bytes = key.getEncoded();
  if (!bytes) return undefined;
  // JDK 17 drops the top bit of each byte of a key that its factories did not make.
  return { text: toUtf8String(key instanceof RawKey ? bytes : bytes.map((byte) => byte & 0x7f)), bytes };
}

/** Checks a factory's spec. */
export function requireKeySpec(algorithm: string, spec: unknown): PBEKeySpec {
  if (spec instanceof PBEKeySpec) return spec;
  throw new InvalidKeySpecException(`${algorithm} needs a PBEKeySpec, got ${typeName(spec)}.`);
}

/**
 * The JDK's factory, whose key is the password itself. JDK 17 refuses all but ASCII. The schemes of PKCS#12 files have
 * an agreed encoding for the rest, so only the others are `asciiOnly`.
 */
export function passwordKeyFactory(algorithm: string, asciiOnly: boolean): SecretKeyFactorySpi {
  const textOf = (key: Key): string | undefined =>
    isLabelledPbe(key) ? passwordOf(algorithm, key, false)?.text : undefined;
  return {
    generateSecret(spec) {
      const password = requireKeySpec(algorithm, spec).getPassword();
      if (asciiOnly && !isAscii(password)) {
        throw new InvalidKeySpecException(
          `As in Java, ${algorithm} takes only printable ASCII passwords. PBEWithHmacSHA256AndAES_256 takes any.`,
        );
      }
      return { run: () => new RawKey(algorithm, utf8(password)) };
    },
    getKeySpec(key, type) {
      const text = textOf(key);
      if (text !== undefined && type === PBEKeySpec) return new PBEKeySpec(text);
      throw new InvalidKeySpecException(`${algorithm} turns only a password key into a PBEKeySpec.`);
    },
    translateKey(key) {
      const text = textOf(key);
      if (text === undefined) throw new InvalidKeyException(`Expected a password key, not this ${key}.`);
      return key instanceof RawKey ? key : new RawKey(algorithm, utf8(text));
    },
  };
}
