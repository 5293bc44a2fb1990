import { fromBase64 } from '../../../src/text.js';

/** Text is built in pieces: a string that grew a character at a time would cost the heap some 30 bytes for each. */
function inPieces(convert: (...codes: number[]) => string, codes: Uint8Array | Uint32Array): string {
  let text = '';
  for (let i = 0; i < codes.length; i += 4096) text += Reflect.apply(convert, null, codes.subarray(i, i + 4096));
  return text;
}

/** The text of these code points. A lone surrogate is kept. */
export function fromCodePoints(points: Uint32Array): string {
  return inPieces(String.fromCodePoint, points);
}

/** The characters of UTF-32 text. A value outside Unicode becomes U+FFFD. */
export function fromUtf32(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const points = new Uint32Array(bytes.length >> 2);
  for (let i = 0; i < points.length; i++) {
    const point = view.getUint32(4 * i, littleEndian);
    points[i] = point > 0x10ffff ? 0xfffd : point;
  }
  return fromCodePoints(points);
}

/** The characters of ISO 8859-1 text. Equal bytes give equal strings, so it also makes keys for a Map. */
export function fromLatin1(bytes: Uint8Array): string {
  return inPieces(String.fromCharCode, bytes);
}

/** The characters of UTF-16 text. */
export function fromUtf16(bytes: Uint8Array, littleEndian: boolean): string {
  const units = bytes.map((byte, i) => (littleEndian ? byte : (bytes[i ^ 1] ?? byte)));
  return new TextDecoder('utf-16le').decode(units);
}

/** With no byte-order mark, UTF-16 shows by the zero half of its ASCII characters. */
function hasZeros(bytes: Uint8Array, parity: number): boolean {
  const head = bytes.subarray(0, 64);
  return head.filter((byte, i) => i % 2 === parity && byte === 0 && head[i ^ 1] > 8).length > head.length / 3;
}

// biome-ignore lint/suspicious/noControlCharactersInRegex: these are what tells binary data from text
const BINARY = /[\0-\x08\x0e-\x19]/;

function characters(bytes: Uint8Array): string {
  const [a, b, c, d] = bytes;
  if (a === 0xff && b === 0xfe) return c === 0 && d === 0 ? fromUtf32(bytes, true) : fromUtf16(bytes, true);
  if (a === 0 && b === 0 && c === 0xfe && d === 0xff) return fromUtf32(bytes, false);
  if ((a === 0xfe && b === 0xff) || hasZeros(bytes, 0)) return fromUtf16(bytes, false);
  if (hasZeros(bytes, 1)) return fromUtf16(bytes, true);
  // Binary files show themselves early, which spares decoding a large one.
  const head = fromLatin1(bytes.subarray(0, 64));
  if (BINARY.test(head.replace(/\0+$/, ''))) return head;
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes.slice());
  } catch {
    return fromLatin1(bytes);
  }
}

/**
 * A file's text without its byte-order mark, or undefined if it is binary. It reads UTF-8, UTF-16 and UTF-32, and
 * takes other bytes as ISO 8859-1. A final NUL or Ctrl-Z, as C programs and DOS leave, is dropped.
 */
export function decodeText(bytes: Uint8Array): string | undefined {
  const all = characters(bytes);
  let end = all.length;
  while (all[end - 1] === '\0' || all[end - 1] === '\x1a') end--;
  const text = all.slice(all[0] === '\ufeff' ? 1 : 0, end);
  return BINARY.test(text) || (end === 0 && all.length > 1) ? undefined : text;
}

const ESCAPE = /\\{1,2}(?:([nrt/])|u00(0[ad]|2[bf]|3d))/gi;
const LETTERS: Readonly<Record<string, string>> = { n: '\n', r: ' ', t: ' ', '/': '/' };
const PIECE = 65_536;

/** One replacement over a whole file would hold all of its matches at once, so it is cut where `cut`, a global, matches. */
function rewrite(text: string, cut: RegExp, change: (piece: string) => string): string {
  let result = '';
  for (let start = 0, end = 0; start < text.length; start = end) {
    cut.lastIndex = start + PIECE;
    end = cut.exec(text)?.index ?? text.length;
    result += change(text.slice(start, end));
  }
  return result;
}

const unescaped = (all: string, letter: string, hex?: string): string =>
  hex ? String.fromCharCode(Number(`0x${hex}`)) : (LETTERS[letter] ?? all);

/** Undoes the escapes that JSON and environment files put in base64. */
export function unescapeLines(text: string): string {
  return text.includes('\\') ? rewrite(text, /(?<!\\)\\/g, (piece) => piece.replace(ESCAPE, unescaped)) : text;
}

/** Empties the lines that start with `#`. */
export function dropComments(text: string): string {
  return text.includes('#') ? rewrite(text, /[\r\n]/g, (piece) => piece.replace(/^[ \t]*#.*/gm, '')) : text;
}

/** The first bytes of the base64 that a text starts with, wherever that is cut. */
export function leadingBase64(text: string): Uint8Array {
  const [digits] = /^[\w+/-]*/.exec(text.slice(0, PIECE).replace(/\s/g, '').replace(/^["']/, '')) as RegExpExecArray;
  return fromBase64(digits.slice(0, digits.length & ~3));
}

// Shorter text is more likely a word than an encoding.
const SHORTEST_BASE64 = 24;

function unwrapOnce(bytes: Uint8Array): Uint8Array {
  // PEM shows itself early, which spares decoding a large file.
  if (decodeText(bytes.subarray(0, PIECE))?.includes('--BEGIN ')) return bytes;
  const text = unescapeLines(decodeText(bytes) ?? '').trim();
  const body = /^["']/.test(text) && text.endsWith(text[0]) ? text.slice(1, -1) : text;
  // Spaces may indent or part long lines, but prose has them between short words.
  if (body.length < SHORTEST_BASE64 || /^\S{1,15}\s|[^\w+/=\s-]|---[BE][EN][GD]/.test(body)) return bytes;
  try {
    return fromBase64(body);
  } catch {
    return bytes;
  }
}

/** Kubernetes encodes once more what it is given as base64. */
export const BASE64_LAYERS = 2;

/** The bytes of a file that is base64 text from end to end, in quotes or not. Any other file is returned as it is. */
export function unwrapBase64(bytes: Uint8Array, layers: number = BASE64_LAYERS): Uint8Array {
  const inner = layers > 0 ? unwrapOnce(bytes) : bytes;
  return inner === bytes ? bytes : unwrapBase64(inner, layers - 1);
}
