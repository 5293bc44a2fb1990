import { toHex } from '../../../src/text.js';
import { boundedList } from '../item-limit.js';
import { fieldsOf, type Outline, outline, outlines, SEQUENCE } from '../outline.js';
import { identify, kindOfBlock, kindOfElement, kindOfLabel, seemsToBeKind } from './identify.js';
import { type PemSource, readPem } from './pem.js';
import { unwrapBase64 } from './unwrap.js';

const NOUNS = { certificate: 'certificate', crl: 'revocation list', request: 'certificate request' } as const;
type Wanted = keyof typeof NOUNS;

/** The content of the OID 1.2.840.113549.1.7.2. */
const SIGNED_DATA = '2a864886f70d010702';
/** RFC 2315 9.1: the tags of SignedData's lists. */
const LISTS: Partial<Record<Wanted, number>> = { certificate: 0xa0, crl: 0xa1 };

/** The certificates or revocation lists in a PKCS#7 SignedData, in their order. Its signatures are not checked. */
export function pkcs7Objects(contentInfo: Outline, wanted: Wanted, source: PemSource): Uint8Array[] {
  const { what, Exception } = source;
  // pkijs's SignedData would parse every certificate at once, and give them back re-encoded.
  const [type, wrapper] = fieldsOf(contentInfo, 2);
  if (type?.content.length !== SIGNED_DATA.length / 2 || toHex(type.content) !== SIGNED_DATA) {
    throw new Exception(`${what} is not PKCS#7 signed data, the kind that carries certificates.`);
  }
  const [signedData] = fieldsOf(wrapper, 1);
  const fields = fieldsOf(signedData, 7);
  const tags = toHex(Uint8Array.from(fields, ({ tag }) => tag));
  if (
    !/^023130(a0)?(a1)?31$/.test(tags) ||
    ![contentInfo, wrapper, signedData, ...fields].every(({ whole }) => whole)
  ) {
    throw new Exception(`${what} is malformed: its PKCS#7 structure is damaged.`);
  }
  const list = fields.find(({ tag }) => tag === LISTS[wanted]);
  return list ? boundedList(outlines(list.content), source).map(({ encoded }) => encoded) : [];
}

function* pemElements(file: Uint8Array, wanted: Wanted, source: PemSource): Generator<Outline, boolean> {
  const blocks = readPem(file, source);
  for (const block of blocks) {
    const { label, der, line } = block;
    if (kindOfLabel(label) !== wanted && ![wanted, 'pkcs7'].includes(kindOfBlock(block))) continue;
    const element = outline(der);
    // OpenSSL puts its trust settings after the certificate.
    if (!element.whole || (element.encoded.length < der.length && !label.startsWith('TRUSTED'))) {
      throw new source.Exception(`${source.what} is damaged: the PEM block at line ${line} has lost or gained bytes.`);
    }
    yield element;
  }
  return blocks.length > 0;
}

function* elements(file: Uint8Array, wanted: Wanted, source: PemSource): Generator<Outline> {
  if (yield* pemElements(file, wanted, source)) return;
  const bytes = unwrapBase64(file);
  if (![wanted, 'pkcs7'].includes(identify(bytes))) return;
  let offset = 0;
  for (const element of outlines(bytes)) {
    if (element.tag !== SEQUENCE || !element.whole) {
      if (bytes.subarray(offset).every((byte) => byte <= 0x20)) return;
      throw new source.Exception(`${source.what} is damaged from byte ${offset} on.`);
    }
    offset += element.encoded.length;
    yield element;
  }
}

/**
 * The DER of each wanted object in a file of DER, PEM, base64 or PKCS#7, as views. A file with none is an error that
 * says what it holds instead.
 */
export function* objectsIn(file: Uint8Array, wanted: Wanted, source: PemSource): Generator<Uint8Array, void> {
  const none = `${source.what} holds no ${NOUNS[wanted]}`;
  let count = 0;
  for (const element of elements(file, wanted, source)) {
    const kind = kindOfElement(element);
    if (kind !== wanted && kind !== 'pkcs7' && kind !== 'unknown') {
      throw new source.Exception(`${none} where one belongs.${seemsToBeKind(kind)}`);
    }
    const objects = kind === 'pkcs7' ? pkcs7Objects(element, wanted, source) : [element.encoded];
    count += objects.length;
    yield* objects;
  }
  if (count === 0) throw new source.Exception(`${none}.${seemsToBeKind(identify(file))}`);
}

/** As `objectsIn`, but all at once, so that too many are refused before any is parsed. */
export function allObjectsIn(file: Uint8Array, wanted: Wanted, source: PemSource): Uint8Array[] {
  return boundedList(objectsIn(file, wanted, source), source);
}
