import { type Bytes, toBytes } from './bytes.js';
import { IllegalArgumentException } from './exceptions.js';

function requireString(text: string, caller: string): string {
  if (typeof text !== 'string') throw new TypeError(`${caller}() takes a string.`);
  return text;
}

/** One character for each byte. */
function binaryString(bytes: Uint8Array): string {
  let text = '';
  for (let i = 0; i < bytes.length; i += 4096)
    text += Reflect.apply(String.fromCharCode, null, bytes.subarray(i, i + 4096));
  return text;
}

/** Java's `text.getBytes(UTF_8)`. As there, a lone surrogate becomes `?`. */
export function utf8(text: string): Uint8Array {
  return new TextEncoder().encode(requireString(text, 'utf8').replace(/\p{Surrogate}/gu, '?'));
}

/** Java's `new String(bytes, UTF_8)`. As there, a byte-order mark is kept and bad bytes become U+FFFD. */
export function toUtf8String(bytes: Bytes): string {
  return new TextDecoder('utf-8', { ignoreBOM: true }).decode(toBytes(bytes).slice());
}

/** Decodes hexadecimal in either case. White space and colons are skipped. */
export function fromHex(text: string): Uint8Array {
  const digits = requireString(text, 'fromHex').replace(/[\s:]/g, '');
  if (digits.length % 2 || /[^\da-f]/i.test(digits)) {
    throw new IllegalArgumentException('The text is not hexadecimal: it needs two of 0-9 and a-f for each byte.');
  }
  const nibble = (index: number): number => (digits.charCodeAt(index) & 15) + (digits.charCodeAt(index) >> 6) * 9;
  return new Uint8Array(digits.length / 2).map((_, i) => (nibble(2 * i) << 4) | nibble(2 * i + 1));
}

/** Encodes as lower-case hexadecimal. */
export function toHex(bytes: Bytes): string {
  const view = toBytes(bytes);
  // A string that grew a byte at a time would cost the heap some 30 bytes for each.
  const codes = new Uint8Array(2 * view.length);
  for (let i = 0; i < codes.length; i++) {
    const nibble = (view[i >>> 1] >> (i & 1 ? 0 : 4)) & 15;
    codes[i] = 48 + nibble + (((9 - nibble) >> 31) & 39);
  }
  return binaryString(codes);
}

/** Each digit's value plus one, by its character code. */
const BASE64_DIGITS = Uint8Array.from({ length: 128 }, (_, code) => {
  const index = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/-_'.indexOf(String.fromCharCode(code));
  return index < 64 ? index + 1 : index - 1;
});

/** Decodes base64 or base64url, padded or not. White space is skipped. */
export function fromBase64(text: string): Uint8Array {
  // `atob` takes one alphabet, and rewriting a large file for it exhausts the heap.
  const bytes = new Uint8Array(Math.floor(requireString(text, 'fromBase64').length * 0.75));
  let [at, length, bits, held] = [0, 0, 0, 0];
  for (; at < text.length; at++) {
    const code = text.charCodeAt(at);
    const digit = code < 128 ? BASE64_DIGITS[code] : 0;
    if (digit === 0) {
      if (code === 10 || code === 32 || /\s/.test(text[at])) continue;
      break;
    }
    bits = (bits << 6) | (digit - 1);
    held = (held + 6) & 7;
    if (held !== 6) bytes[length++] = bits >> held;
  }
  const padding = /^(?:(=)\s*(=)?)?$/.exec(text.slice(at).trimEnd());
  if (!padding || held === 6 || (padding[1] && held !== (padding[2] ? 4 : 2))) {
    throw new IllegalArgumentException('The text is not base64: it has a foreign character, or is cut short.');
  }
  return length === bytes.length ? bytes : bytes.slice(0, length);
}

/** Encodes as padded base64 on one line. */
export function toBase64(bytes: Bytes): string {
  return btoa(binaryString(toBytes(bytes)));
}
