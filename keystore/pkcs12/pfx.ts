// The outer layers of a PKCS#12 file, RFC 7292 4 and 4.1, with nothing yet decrypted.
import { type BaseBlock, OctetString } from 'asn1js';
import { AlgorithmIdentifier, AuthenticatedSafe, ContentInfo, EncryptedContentInfo, EncryptedData } from 'pkijs';
import { Asn1, readAsn1, Tag } from '../../providers/common/asn1-reader.js';
import * as der from '../../providers/common/asn1-writer.js';
import { SEQUENCE } from '../../providers/pkix/outline.js';
import { readStructure } from '../../providers/pkix/structure.js';
import { NoSuchAlgorithmException } from '../../src/exceptions.js';
import { damaged, KEYSTORE_ASN1 } from '../errors.js';

/** One SafeContents, plain or encrypted. */
export interface Part {
  readonly data: Uint8Array;
  /** The DER AlgorithmIdentifier of its encryption, if it has one. */
  readonly algorithm?: Uint8Array;
}

/** A file's parts and its MAC. */
export interface Pfx {
  /** The bytes that the MAC covers. */
  readonly content: Uint8Array;
  readonly macData: Asn1 | undefined;
  /** How many bytes follow the file's end. */
  readonly trailing: number;
}

const VERSION = 3;

const wrap = (block: unknown): Asn1 => new Asn1(block as BaseBlock, KEYSTORE_ASN1);
const octetString = (bytes: Uint8Array): OctetString => new OctetString({ valueHex: bytes as Uint8Array<ArrayBuffer> });

/** The bytes of a ContentInfo of type data. */
function dataIn({ contentType, content }: ContentInfo): Uint8Array {
  if (contentType === ContentInfo.DATA) return wrap(content).octets();
  if (contentType !== ContentInfo.SIGNED_DATA && contentType !== ContentInfo.ENVELOPED_DATA) {
    throw damaged(`a part has the unknown content type ${contentType}`);
  }
  const mode = contentType === ContentInfo.SIGNED_DATA ? 'signed' : 'encrypted';
  throw new NoSuchAlgorithmException(`It is ${mode} with a key pair (${contentType}), where a password is usual.`);
}

/** Splits a file. */
export function readPfx(bytes: Uint8Array): Pfx {
  const pfx = readAsn1(bytes, { ...KEYSTORE_ASN1, trailing: true });
  const [, authSafe, macData] = pfx.items(2, 3);
  // Not pkijs's PFX, which refuses a MacData with no salt. pkijs also passes over fields that it does not expect.
  // With a length altered to move the MAC in or out, the file must not pass for one that has none.
  authSafe.items(2, 2)[1].explicit(0);
  const rest = bytes.subarray(pfx.encoded.length);
  if (!macData && rest[0] === SEQUENCE) throw damaged('its MAC lies outside its stated length');
  return { content: dataIn(readStructure(ContentInfo, authSafe)), macData, trailing: rest.length };
}

/** The parts of an AuthenticatedSafe. */
export function readParts(content: Uint8Array): Part[] {
  const safe = readAsn1(content, KEYSTORE_ASN1);
  // pkijs's AuthenticatedSafe refuses the empty list, which an empty store may be.
  return safe.items().map((element) => {
    const info = readStructure(ContentInfo, element);
    if (info.contentType !== ContentInfo.ENCRYPTED_DATA) return { data: dataIn(info) };
    const { encryptedContent, contentEncryptionAlgorithm } = readStructure(
      EncryptedData,
      wrap(info.content),
    ).encryptedContentInfo;
    if (!encryptedContent) throw damaged('an encrypted part has no content');
    return {
      data: wrap(encryptedContent).octets(Tag.CONTEXT),
      algorithm: der.encode(contentEncryptionAlgorithm.toSchema()),
    };
  });
}

function toContentInfo({ data, algorithm }: Part): ContentInfo {
  if (!algorithm) return new ContentInfo({ contentType: ContentInfo.DATA, content: octetString(data) });
  const encryptedContentInfo = new EncryptedContentInfo({
    contentType: ContentInfo.DATA,
    contentEncryptionAlgorithm: readStructure(AlgorithmIdentifier, readAsn1(algorithm, KEYSTORE_ASN1)),
    encryptedContent: octetString(data),
    // Pieces would make it BER.
    disableSplit: true,
  });
  const content = new EncryptedData({ version: 0, encryptedContentInfo }).toSchema();
  return new ContentInfo({ contentType: ContentInfo.ENCRYPTED_DATA, content });
}

/** The DER of an AuthenticatedSafe. */
export function encodeParts(parts: readonly Part[]): Uint8Array {
  return der.encode(new AuthenticatedSafe({ safeContents: parts.map(toContentInfo) }).toSchema());
}

/** The DER of a whole file. */
export function encodePfx(content: Uint8Array, macData: Uint8Array | undefined): Uint8Array {
  return der.sequence(der.integer(VERSION), der.encode(toContentInfo({ data: content }).toSchema()), macData);
}
