/** A string's code units, high byte first: a BMPString's content, and a JKS password. */
export function toUtf16(text: string): Uint8Array {
  return new Uint8Array(2 * text.length).map((_, i) => text.charCodeAt(i >> 1) >> (i & 1 ? 0 : 8));
}

/** The reverse of `toUtf16`. Unlike a TextDecoder it keeps lone surrogates, which Java's strings may hold. */
export function fromUtf16(bytes: Uint8Array): string {
  let text = '';
  for (let i = 0; i + 1 < bytes.length; i += 2) text += String.fromCharCode((bytes[i] << 8) | bytes[i + 1]);
  return text;
}
