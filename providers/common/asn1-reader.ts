import { type BaseBlock, fromBER, type ObjectIdentifier } from 'asn1js';
import { concatBytes } from '../../src/bytes.js';
import type { ExceptionClass } from '../../src/exceptions.js';
import { checkLimit, limits } from '../../src/limits.js';
import { toHex } from '../../src/text.js';
import { fitsInMemory, NODE_COST } from './asn1-cost.js';

/** Identifier octets, less the constructed bit. A context tag [n] is `Tag.CONTEXT + n`. */
export const Tag = {
  BOOLEAN: 1,
  INTEGER: 2,
  BIT_STRING: 3,
  OCTET_STRING: 4,
  NULL: 5,
  OID: 6,
  SEQUENCE: 16,
  SET: 17,
  CONTEXT: 0x80,
} as const;

// This many of asn1js's nodes fit a 512 MiB heap.
const NODES_AT_DEFAULT_FILE_SIZE = 300_000;
const DEFAULT_FILE_SIZE = 64 * 2 ** 20;
const LONGEST_OID = 256;

/** How `readAsn1` reads, and what it says when it cannot. */
export interface Asn1Source {
  /** Starts each message, as in "The private key". */
  readonly what: string;
  readonly Exception: ExceptionClass;
  /** Refuse encodings that are BER but not DER. */
  readonly strict?: boolean;
  /** Allow bytes after the element. `encoded.length` tells where it ends. */
  readonly trailing?: boolean;
}

/** One ASN.1 element. Each accessor checks the type, and throws the source's exception. Bytes are views of the input. */
export class Asn1 {
  /** The asn1js node, for a pkijs `schema`. */
  readonly block: BaseBlock;
  readonly #source: Asn1Source;

  constructor(block: BaseBlock, source: Asn1Source) {
    this.block = block;
    this.#source = source;
    // Under BER, asn1js lets an element run past the end of its parent.
    const { idBlock, lenBlock } = block;
    if (
      !lenBlock.isIndefiniteForm &&
      this.encoded.length !== idBlock.blockLength + lenBlock.blockLength + lenBlock.length
    ) {
      this.fail('the lengths of its parts do not add up');
    }
  }

  /** The class and number, comparable with `Tag`. */
  get tag(): number {
    return this.encoded[0] & ~0x20;
  }

  /** The whole element as it was read. */
  get encoded(): Uint8Array {
    return this.block.valueBeforeDecodeView;
  }

  /** Throws the source's exception. `problem` is a clause. */
  fail(problem: string): never {
    throw new this.#source.Exception(`${this.#source.what} is malformed: ${problem}.`);
  }

  /** The elements of a SEQUENCE, or of another constructed `tag`, of which there must be from `least` to `most`. */
  items(least = 0, most = Number.POSITIVE_INFINITY, tag: number = Tag.SEQUENCE): Asn1[] {
    this.#expect(tag, true);
    const { value } = this.block.valueBlock as unknown as { value: BaseBlock[] };
    // asn1js reads a string, a number or an OID as one value, even where the tag says that it is constructed.
    if (!Array.isArray(value) || (value.length > 0 && !value[0].idBlock)) this.fail('a simple value is in pieces');
    if (value.length < least || value.length > most) this.fail(`a structure has ${value.length} fields`);
    return value.map((child) => new Asn1(child, this.#source));
  }

  /** The elements of a SET. */
  set(least = 0, most = Number.POSITIVE_INFINITY): Asn1[] {
    return this.items(least, most, Tag.SET);
  }

  /** The one element inside an explicit [number]. */
  explicit(number: number): Asn1 {
    return this.items(1, 1, Tag.CONTEXT + number)[0];
  }

  /** The content octets of a primitive element with this tag. */
  content(tag: number): Uint8Array {
    this.#expect(tag, false);
    return this.encoded.subarray(this.block.idBlock.blockLength + this.block.lenBlock.blockLength);
  }

  /** An OCTET STRING, or one under an implicit `tag`. BER's pieces are joined. */
  octets(tag: number = Tag.OCTET_STRING): Uint8Array {
    if (!this.block.idBlock.isConstructed) return this.content(tag);
    return concatBytes(this.items(0, Number.POSITIVE_INFINITY, tag).map((piece) => piece.octets()));
  }

  /** A BIT STRING of whole bytes. */
  bits(tag: number = Tag.BIT_STRING): Uint8Array {
    const content = this.content(tag);
    if (content[0] !== 0) this.fail('a bit string is not a whole number of bytes');
    return content.subarray(1);
  }

  /** An INTEGER, with its sign. */
  bigint(tag: number = Tag.INTEGER): bigint {
    const content = this.content(tag);
    if (content.length === 0) this.fail('an integer is empty');
    return BigInt.asIntN(8 * content.length, BigInt(`0x${toHex(content)}`));
  }

  /** An INTEGER that is a count: from 0 to 2^53 - 1. */
  count(tag: number = Tag.INTEGER): number {
    const value = this.content(tag).length > 16 ? -1n : this.bigint(tag);
    if (value < 0n || value > Number.MAX_SAFE_INTEGER) this.fail('a count is out of range');
    return Number(value);
  }

  /** A BOOLEAN. */
  boolean(tag: number = Tag.BOOLEAN): boolean {
    const content = this.content(tag);
    if (content.length !== 1) this.fail('a boolean is not one byte');
    return content[0] !== 0;
  }

  /** An OBJECT IDENTIFIER, dotted. */
  oid(): string {
    const { length } = this.content(Tag.OID);
    if (length === 0 || length > LONGEST_OID) this.fail(`an object identifier has ${length} bytes`);
    return (this.block as ObjectIdentifier).getValue();
  }

  /** An AlgorithmIdentifier. NULL parameters count as none. */
  algorithm(): { oid: string; params: Asn1 | undefined } {
    const [oid, params] = this.items(1, 2);
    return { oid: oid.oid(), params: params?.tag === Tag.NULL ? undefined : params };
  }

  #expect(tag: number, constructed: boolean): void {
    if (this.tag !== tag || this.block.idBlock.isConstructed !== constructed) {
      const expected = constructed ? tag | 0x20 : tag;
      this.fail(`it has ASN.1 tag 0x${this.encoded[0].toString(16)} where 0x${expected.toString(16)} belongs`);
    }
  }
}

/** The refusal of more elements, or more levels of them, than a limit allows. */
export function pastLimit({ what, Exception }: Asn1Source, limit: 'fileSize' | 'nestingDepth'): Error {
  return new Exception(
    `${what} has too many ASN.1 ${limit === 'fileSize' ? 'elements' : 'levels'} for the limit. If you trust the input, raise it with Security.setLimits({ ${limit} }).`,
  );
}

/** Parses one element within the limits. The result views `bytes`, so copy them first if it outlives the call. */
export function readAsn1(bytes: Uint8Array, source: Asn1Source): Asn1 {
  const { what, Exception } = source;
  checkLimit('fileSize', bytes.length, `${what}'s size in bytes`, Exception);
  const maxNodes = Math.min(
    2 ** 31,
    Math.ceil(NODES_AT_DEFAULT_FILE_SIZE * Math.max(1, limits.fileSize / DEFAULT_FILE_SIZE)),
  );
  if (!fitsInMemory(bytes, maxNodes * NODE_COST)) throw pastLimit(source, 'fileSize');
  let parsed: ReturnType<typeof fromBER> | undefined;
  try {
    parsed = fromBER(bytes as Uint8Array<ArrayBuffer>, {
      maxDepth: limits.nestingDepth,
      maxNodes,
      maxContentLength: bytes.length,
      parseEmbedded: false,
      copyInput: false,
      encodingRules: source.strict ? 'DER' : 'BER',
    });
  } catch {
    // asn1js throws, rather than reports, on some bad strings and times. Its words may quote the input, so none is kept.
  }
  if (!parsed || parsed.offset === -1) {
    if (/depth/i.test(parsed?.result.error ?? '')) throw pastLimit(source, 'nestingDepth');
    throw new Exception(`${what} is malformed: it is cut short, or is not ${source.strict ? 'DER' : 'ASN.1'}.`);
  }
  const element = new Asn1(parsed.result as BaseBlock, source);
  if (parsed.offset < bytes.length && !source.trailing)
    element.fail(`${bytes.length - parsed.offset} bytes follow its end`);
  return element;
}
