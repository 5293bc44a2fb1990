import type { X509Extension } from '../../../src/cert/extension.js';
import { CertificateParsingException } from '../../../src/exceptions.js';
import { type Asn1, readAsn1 } from '../../common/asn1-reader.js';

/** Reads and writes the value of one kind of extension. */
export interface Codec<T> {
  readonly oid: string;
  /** Throws CertificateParsingException. Bytes in the result are views of `value`. */
  decode(value: Uint8Array): T;
  encode(value: T): Uint8Array;
}

/** A codec. `name` is the extension's, for messages. */
/* @__NO_SIDE_EFFECTS__ */
export function codec<T>(
  oid: string,
  name: string,
  read: (element: Asn1) => T,
  encode: (value: T) => Uint8Array,
): Codec<T> {
  const source = { what: `The ${name} extension`, Exception: CertificateParsingException };
  return { oid, encode, decode: (value) => read(readAsn1(value, source)) };
}

/** The decoded value of an extension, or undefined if `holder` has none of the kind. */
export function extensionOf<T>(holder: Pick<X509Extension, 'getExtensions'>, kind: Codec<T>): T | undefined {
  const extension = holder.getExtensions().find((each) => each.getId() === kind.oid);
  return extension && kind.decode(extension.getValue());
}
