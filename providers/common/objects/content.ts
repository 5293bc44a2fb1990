// What SealedObject and SignedObject share: their content, and the start of their encoding. See docs/sealed-objects.md.
import { type Bytes, concatBytes, toBytes } from '../../../src/bytes.js';
import { IOException } from '../../../src/exceptions.js';
import { checkLimit } from '../../../src/limits.js';
import { quote, typeName } from '../../../src/messages.js';
import { toUtf8String, utf8 } from '../../../src/text.js';
import { type Asn1, readAsn1 } from '../asn1-reader.js';
import { integer, primitive, sequence } from '../asn1-writer.js';

const VERSION = 1;
const [BYTES, TEXT, JSON_TEXT] = [0, 1, 2];
const UTF8_STRING = 12;
const JAVA_STREAM = [0xac, 0xed];

const tagOf = (value: unknown): string => Object.prototype.toString.call(value).slice(8, -1);

/** Refuses whatever JSON.stringify would change in silence. A cycle runs into the depth limit. */
function checkJson(value: unknown, depth: number): void {
  if (value === null || typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value)) return;
  checkLimit('nestingDepth', depth, "The object's nesting depth", IOException);
  // An object of a class has a prototype chain of more than one link, in any realm.
  const plain =
    tagOf(value) === 'Object' && Object.getPrototypeOf(Object.getPrototypeOf(value) ?? Object.prototype) === null;
  if (!(plain || Array.isArray(value)) || typeof (value as { toJSON?: unknown }).toJSON === 'function') {
    const what = typeof value === 'number' ? 'a number that is not finite' : typeName(value);
    throw new IOException(`The object must be bytes, a string or a JSON value, but JSON cannot hold ${what}.`);
  }
  const children = Array.isArray(value) ? value : Object.values(value as object).filter((each) => each !== undefined);
  for (const child of children) checkJson(child, depth + 1);
}

/** The bytes that are encrypted or signed: a version, a kind and the payload. */
export function encodeContent(object: unknown): Uint8Array {
  const framed = (kind: number, payload: Uint8Array): Uint8Array =>
    concatBytes([Uint8Array.of(VERSION, kind), payload]);
  if (ArrayBuffer.isView(object) || tagOf(object).endsWith('ArrayBuffer'))
    return framed(BYTES, toBytes(object as Bytes));
  // UTF-8 cannot hold a lone surrogate, but JSON escapes it.
  if (typeof object === 'string' && !/\p{Surrogate}/u.test(object)) return framed(TEXT, utf8(object));
  checkJson(object, 1);
  return framed(JSON_TEXT, utf8(JSON.stringify(object)));
}

/** A new copy of the object that `content` holds. */
export function decodeContent(content: Uint8Array): unknown {
  const [version, kind] = content;
  if (version === VERSION && kind === BYTES) return content.slice(2);
  if (version === VERSION && (kind === TEXT || kind === JSON_TEXT)) {
    try {
      const text = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(content.subarray(2));
      return kind === TEXT ? text : JSON.parse(text);
    } catch {
      // These errors quote the content, so none is kept.
    }
  }
  throw new IOException("The object's content is malformed: the key is wrong, or the data was changed.");
}

/** A UTF8String. */
export function writeName(name: string): Uint8Array {
  return primitive(UTF8_STRING, utf8(name));
}

/** The text of a UTF8String. */
export function readName(element: Asn1): string {
  return toUtf8String(element.content(UTF8_STRING));
}

/** The encoding of an object of class `type`. */
export function writeEnvelope(type: string, ...fields: (Uint8Array | null)[]): Uint8Array {
  return sequence(writeName(type), integer(VERSION), ...fields);
}

/** The fields after the class and version, of which there must be from `least` to `most`. They view a copy. */
export function readEnvelope(type: string, encoded: Bytes, least: number, most: number): Asn1[] {
  const bytes = toBytes(encoded, 'The encoding').slice();
  if (JAVA_STREAM.every((byte, i) => bytes[i] === byte)) {
    throw new IOException(`This seems to be a Java serialisation stream, which is not the encoding of a ${type}.`);
  }
  const element = readAsn1(bytes, { what: `The ${type}`, Exception: IOException, strict: true });
  const [label, version] = element.items(2);
  if (readName(label) !== type)
    throw new IOException(`This is not a ${type}: it says it is ${quote(readName(label))}.`);
  if (version.count() !== VERSION) {
    throw new IOException(`This ${type} has version ${version.count()}, and only ${VERSION} is known. Upgrade jca-ts.`);
  }
  return element.items(2 + least, 2 + most).slice(2);
}

/** Passed to a constructor in place of the object, so that `fromEncoded` can make an instance without an engine. */
export class Restored<Fields> {
  readonly fields: Fields;

  constructor(fields: Fields) {
    this.fields = fields;
  }
}
