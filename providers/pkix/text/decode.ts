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
    // Browsers refuse to decode shared memory.
    return new TextDecoder('utf-8', { fatal: true }).decode(
      bytes.buffer instanceof ArrayBuffer ? bytes : bytes.slice(),
    );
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
