import { MessageDigest } from '../../../src/engines/message-digest.js';
import { toHex } from '../../../src/text.js';

const pairs = (hex: string): string[] => hex.match(/../g) ?? [];

/** A certificate's digest as keytool shows it: `AB:CD:…`. */
export function fingerprint(certificate: { getEncoded(): Uint8Array }, digest: 'SHA-1' | 'SHA-256'): string {
  return pairs(toHex(MessageDigest.getInstance(digest).digest(certificate.getEncoded())).toUpperCase()).join(':');
}

/** A serial number's DER content, as `00:81:…`. */
export function serialText(serial: bigint): string {
  const length = ((serial < 0n ? ~serial : serial).toString(2).length >> 3) + 1;
  const hex = BigInt.asUintN(8 * length, serial).toString(16);
  return pairs(hex.padStart(2 * length, '0')).join(':');
}

/** Java's hex dump: an offset, sixteen bytes, and their letters. */
export function hexDump(bytes: Uint8Array): string[] {
  const lines: string[] = [];
  for (let offset = 0; offset < bytes.length; offset += 16) {
    const row = bytes.subarray(offset, offset + 16);
    const half = (start: number): string =>
      pairs(toHex(row.subarray(start, start + 8)))
        .join(' ')
        .padEnd(23);
    const letters = String.fromCharCode(...row).replace(/[^ -z]/g, '.');
    const position = (offset & 0xffff).toString(16).padStart(4, '0');
    lines.push(`${position}: ${half(0)}   ${half(8)}  `.toUpperCase() + letters);
  }
  return lines;
}
