import { type Bytes, toBytes } from './bytes.js';
import { IllegalArgumentException } from './exceptions.js';

function requireString(text: string, caller: string): string {
  if (typeof text !== 'string') throw new TypeError(`${caller}() takes a string.`);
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
  let text = '';
  for (const byte of toBytes(bytes)) text += (byte + 256).toString(16).slice(1);
  return text;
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
  const view = toBytes(bytes);
  let binary = '';
  for (let i = 0; i < view.length; i += 4096) binary += String.fromCharCode(...view.subarray(i, i + 4096));
  return btoa(binary);
}
