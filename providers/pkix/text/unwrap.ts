// What environments and secret stores wrap a file in: escapes, comments and base64.
import { fromBase64 } from '../../../src/text.js';
import { decodeText } from './decode.js';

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
  // The usual escape goes first, since a fixed replacement is far quicker than a call for each match.
  const change = (piece: string): string => piece.replace(/\\{1,2}n/g, '\n').replace(ESCAPE, unescaped);
  return text.includes('\\') ? rewrite(text, /(?<!\\)\\/g, change) : text;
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
