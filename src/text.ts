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

/** Decodes base64 or base64url, padded or not. White space is skipped. */
export function fromBase64(text: string): Uint8Array {
  const standard = requireString(text, 'fromBase64').replace(/\s/g, '').replace(/-/g, '+').replace(/_/g, '/');
  let binary: string;
  try {
    binary = atob(standard);
  } catch {
    throw new IllegalArgumentException('The text is not base64: it has a foreign character, or is cut short.');
  }
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
  return bytes;
}

/** Encodes as padded base64 on one line. */
export function toBase64(bytes: Bytes): string {
  return btoa(binaryString(toBytes(bytes)));
}
