// SubjectPublicKeyInfo (RFC 5280, 4.1) and PKCS#8 (RFC 5958): the envelopes of every asymmetric key.
import { type ExceptionClass, InvalidKeyException } from '../../../src/exceptions.js';
import type { Key } from '../../../src/keys/key.js';
import { type Asn1, readAsn1, Tag } from '../../common/asn1-reader.js';
import { algorithm, bits, integer, octets, sequence } from '../../common/asn1-writer.js';
import { nameOfOid, oidsOf } from '../../common/oids.js';

/** An opened envelope. Its bytes are a copy of the caller's. */
export interface KeyInfo {
  /** The algorithm's standard name, or else its OID. */
  readonly name: string;
  readonly oid: string;
  readonly params: Asn1 | undefined;
  /** The algorithm's own encoding of the key. */
  readonly key: Uint8Array;
  /** The whole envelope. As in Java, bytes after it are dropped. */
  readonly encoded: Uint8Array;
}

/** Forms that people mistake for an envelope, by the tags of their first fields. */
const LOOK_ALIKES: readonly (readonly [RegExp, string])[] = [
  [/^2,2$/, 'a PKCS#1 public key'],
  [/^2,2,2/, "a PKCS#1 or DSA private key in OpenSSL's older form"],
  [/^2,4/, 'a SEC1 private key'],
  [/^16,4$/, 'an encrypted private key'],
  [/^16,16,3$/, 'a certificate or a request'],
  [/^16,3$/, 'a public key'],
  [/^2,16,4/, 'a private key'],
];

function open(
  bytes: Uint8Array,
  what: string,
  shape: RegExp,
  wanted: string,
  Exception: ExceptionClass,
): [Asn1, Asn1[]] {
  if (/-----BEGIN|^\s*M[A-Za-z\d+/]{15}/.test(String.fromCharCode(...bytes.subarray(0, 256))) && bytes[0] !== 0x30) {
    throw new Exception(`${what} is PEM or base64 text, not DER. Decode it first.`);
  }
  const root = readAsn1(bytes.slice(), { what, Exception, trailing: true });
  const fields = root.items();
  const tags = String(fields.map((field) => field.tag));
  if (shape.test(tags)) return [root, fields];
  const seems = LOOK_ALIKES.find(([pattern]) => pattern.test(tags))?.[1];
  throw new Exception(`${what} is not ${wanted}.${seems ? ` It seems to be ${seems}.` : ''}`);
}

function toInfo(root: Asn1, identifier: Asn1, key: Uint8Array): KeyInfo {
  const { oid, params } = identifier.algorithm();
  return { name: nameOfOid(oid) ?? oid, oid, params, key, encoded: root.encoded };
}

/** Opens a SubjectPublicKeyInfo. */
export function readPublicKeyInfo(bytes: Uint8Array, Exception: ExceptionClass = InvalidKeyException): KeyInfo {
  const [root, [identifier, key]] = open(bytes, 'The public key', /^16,3$/, 'a SubjectPublicKeyInfo', Exception);
  return toInfo(root, identifier, key.bits());
}

/** Opens a PKCS#8 key. Its attributes and public key stay in the encoding, unread. */
export function readPrivateKeyInfo(bytes: Uint8Array, Exception: ExceptionClass = InvalidKeyException): KeyInfo {
  const shape = new RegExp(`^2,16,4(,${Tag.CONTEXT})?(,${Tag.CONTEXT + 1})?$`);
  const [root, [version, identifier, key]] = open(bytes, 'The private key', shape, 'PKCS#8', Exception);
  if (version.count() > 1) version.fail('its version is unknown');
  return toInfo(root, identifier, key.octets());
}

/** Parses the ASN.1 inside an envelope. */
export function contentOf(info: KeyInfo): Asn1 {
  return readAsn1(info.key, { what: `The ${info.name} key`, Exception: InvalidKeyException });
}

/** A SubjectPublicKeyInfo for the algorithm of this standard name. */
export function writePublicKeyInfo(name: string, params: Uint8Array | undefined, key: Uint8Array): Uint8Array {
  return sequence(algorithm(oidsOf(name)[0], params), bits(key));
}

/** A PKCS#8 key for the algorithm of this standard name. */
export function writePrivateKeyInfo(name: string, params: Uint8Array | undefined, key: Uint8Array): Uint8Array {
  return sequence(integer(0), algorithm(oidsOf(name)[0], params), octets(key));
}

/** What `withEncoding` implements. */
interface Encoded {
  getAlgorithm(): string;
  getFormat(): string;
  getEncoded(): Uint8Array;
}

/** Gives one of Java's key interfaces its name and encoding. A key keeps the bytes that it was read from. */
export function withEncoding<K extends Key>(
  Base: abstract new () => K,
  format: 'X.509' | 'PKCS#8',
): abstract new (
  algorithm: string,
  encoded: Uint8Array,
) => Encoded & K {
  return class extends (Base as unknown as new () => object) {
    readonly #algorithm: string;
    readonly #encoded: Uint8Array;

    constructor(name: string, encoded: Uint8Array) {
      super();
      this.#algorithm = name;
      this.#encoded = encoded;
    }

    getAlgorithm(): string {
      return this.#algorithm;
    }

    getFormat(): string {
      return format;
    }

    getEncoded(): Uint8Array {
      return this.#encoded.slice();
    }
  } as never;
}
