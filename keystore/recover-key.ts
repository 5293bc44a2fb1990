import type { Steps } from '../providers/common/steps.js';
import {
  type IOException,
  JcaException,
  NoSuchAlgorithmException,
  UnrecoverableKeyException,
} from '../src/exceptions.js';
import type { Key } from '../src/keys/key.js';
import { wrongPassword } from './errors.js';
import type { StoredKey } from './stored-key.js';

/** Decrypts and decodes a key, with the exceptions of Java's `getKey`. `what` names it, as in `the key "server"`. */
export function* recoverKey(stored: StoredKey, password: string | null, what: string): Steps<Key> {
  let plain: Uint8Array | undefined;
  try {
    plain = yield* stored.open(password);
    if (plain) return stored.decode(plain);
  } catch (error) {
    if (!(error instanceof JcaException)) throw error;
    if (error instanceof NoSuchAlgorithmException) {
      throw new NoSuchAlgorithmException(`An unsupported algorithm protects ${what}. ${error.message}`, error);
    }
    throw new UnrecoverableKeyException(`Cannot recover ${what}. ${error.message}`, error);
  } finally {
    plain?.fill(0);
  }
  throw new UnrecoverableKeyException(
    `Cannot recover ${what}: ${password === null ? 'it needs a password' : 'the password is incorrect'}.`,
  );
}

/** The key if the password opens it, for a load that can go on without it. */
export function* tryKey(stored: StoredKey, password: string | null): Steps<Key | undefined> {
  try {
    return yield* recoverKey(stored, password, 'a key');
  } catch (error) {
    if (error instanceof JcaException) return undefined;
    throw error;
  }
}

/**
 * The exception for an integrity check that failed, which alone cannot tell a wrong password from an altered file.
 * It says as much as the file's first encrypted key shows, and whether some other part has `refused` the password.
 */
export function* failedCheck(key: StoredKey | undefined, password: string | null, refused = false): Steps<IOException> {
  if (key && (yield* tryKey(key, password))) {
    return wrongPassword(
      'The keystore fails its integrity check, although this password opens a key in it: the file is damaged, or the store has another password than that key.',
    );
  }
  return key || refused
    ? wrongPassword()
    : wrongPassword('The keystore password is incorrect, or the file has been altered.');
}
