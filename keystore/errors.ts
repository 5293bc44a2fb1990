// Every failed load is an IOException, as in Java. Its words and its cause tell the four reasons apart.
import type { Asn1Source } from '../providers/common/asn1-reader.js';
import { seemsToBe } from '../providers/pkix/text/identify.js';
import { IOException, JcaException, UnrecoverableKeyException } from '../src/exceptions.js';

/** The password does not open the file. */
export function wrongPassword(message = 'The keystore password is incorrect.'): IOException {
  return new IOException(message, new UnrecoverableKeyException(message));
}

/** The file is of a known format, but broken. `problem` is a clause. */
export function damaged(problem: string, cause?: unknown): IOException {
  return new IOException(`The keystore is damaged: ${problem}.`, cause);
}

/** The file is no keystore that we know. */
export function unknownFormat(bytes: Uint8Array): IOException {
  return new IOException(
    `Unrecognized keystore format: the file is not PKCS#12, JKS, JCEKS or PEM.${seemsToBe(bytes)}`,
  );
}

/** The file needs an algorithm that no provider offers, or that the policy refuses. The cause names it. */
export function unsupported(cause: Error): IOException {
  return new IOException(`The keystore uses an unsupported algorithm. ${cause.message}`, cause);
}

/** The warning for bytes after a file's end. */
export function trailingBytes(count: number): string {
  return `The keystore is followed by ${count} more ${count === 1 ? 'byte' : 'bytes'}, which a save leaves out.`;
}

/** The warning for things of one kind that a file holds beside its entries. */
export function notAnEntry(count: number, what: string): string {
  return `Not listed as an entry: ${what}${count > 1 ? ` (${count} of them)` : ''}. A save keeps it, but copying entries to another store does not.`;
}

/** Words the ASN.1 reader's complaints as `damaged` does. */
class Damage extends IOException {
  constructor(message: string, cause?: unknown) {
    super(message.replace(' is malformed: ', ' is damaged: '), cause);
  }
}

/** How to read the ASN.1 of a keystore. */
export const KEYSTORE_ASN1: Asn1Source = { what: 'The keystore', Exception: Damage };

/** Runs a look at data that may be odd without being fatal. Our own exceptions become undefined. */
export function tolerate<Result>(look: () => Result): Result | undefined {
  try {
    return look();
  } catch (error) {
    if (error instanceof JcaException) return undefined;
    throw error;
  }
}
