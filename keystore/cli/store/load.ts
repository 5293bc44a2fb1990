import { IOException, UnrecoverableKeyException } from '../../../src/exceptions.js';
import { KeyStore } from '../../../src/keystore/index.js';
import { formatOfHead } from '../../detect.js';
import type { StoreLocation } from './location.js';

/** True for the failure to load a file with the wrong password. */
export function isWrongPassword(error: unknown): error is IOException {
  return error instanceof IOException && error.cause instanceof UnrecoverableKeyException;
}

/** What an editor or an unset variable may have done to a password that has proved wrong. */
function slipIn(password: string | null): string {
  if (password === '') return 'The one given is empty.';
  return password?.trim() === password || password === null
    ? ''
    : 'White space at its start or end counts as part of it.';
}

/** Loads a file, or with null a token or a new store. A file in a format that can be told keeps that format. */
export function loadKeys(
  { type, provider }: StoreLocation,
  bytes: Uint8Array | null,
  password: string | null,
): KeyStore {
  const detects = provider === undefined && /^(PKCS12|JKS|JCEKS|PEM)$/i.test(type ?? 'PKCS12');
  try {
    if (bytes?.length && detects) return KeyStore.open(bytes, password);
    const keys = KeyStore.getInstance(type ?? 'PKCS12', provider);
    keys.load(bytes, password);
    return keys;
  } catch (error) {
    if (!bytes || !isWrongPassword(error)) throw error;
    const isJava = /^(JKS|JCEKS)$/.test(formatOfHead(bytes) ?? '');
    const words = isJava ? 'Keystore was tampered with, or password was incorrect' : 'keystore password was incorrect';
    const detail = error.message.replace(/^The keystore password is incorrect\.$/, slipIn(password));
    throw new IOException(detail ? `${words}. ${detail}` : words, error.cause);
  }
}
