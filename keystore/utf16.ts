import { fromCodePoints } from '../providers/pkix/text/decode.js';

/** A string's code units, high byte first: a BMPString's content, and a JKS password. */
export function toUtf16(text: string): Uint8Array {
  return new Uint8Array(2 * text.length).map((_, i) => text.charCodeAt(i >> 1) >> (i & 1 ? 0 : 8));
}

/** The reverse of `toUtf16`. Unlike a TextDecoder it keeps lone surrogates, which Java's strings may hold. */
export function fromUtf16(bytes: Uint8Array): string {
  return fromCodePoints(new Uint32Array(bytes.length >> 1).map((_, i) => (bytes[2 * i] << 8) | bytes[2 * i + 1]));
}
