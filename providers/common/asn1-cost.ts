// asn1js limits its nodes, but not the object that it makes for each arc of an OID, nor the strings that it builds a
// character at a time. So long input is weighed first, by its headers. The weights are heap bytes, as measured.

/** The weight of one element. */
export const NODE_COST = 1024;
const ARC_COST = 400;
const CHARACTER_COST = 32;
/** No element is shorter than two bytes. */
const WORST_PER_BYTE = NODE_COST / 2;

/** OBJECT IDENTIFIER and RELATIVE-OID. */
const WITH_ARCS = [6, 13];
/** UTF8String, TIME, UniversalString and BMPString. */
const WITH_CHARACTERS = [12, 14, 28, 30];
/** BIT STRING, OCTET STRING, SEQUENCE and SET, each with the constructed bit. */
const UNIVERSAL_CONTAINERS = [0x23, 0x24, 0x30, 0x31];

/** The `length` of an element that runs to an end-of-contents mark. */
export const INDEFINITE = -1;

/** Where the content of the element at `offset` starts, and the length that it claims (X.690 8.1.2 and 8.1.3). */
export function headerAt(bytes: Uint8Array, offset: number): { start: number; length: number } {
  let at = offset + 1;
  if ((bytes[offset] & 31) === 31) while (bytes[at++] & 0x80);
  const first = bytes[at++] ?? 0;
  if (first <= 0x80) return { start: at, length: first === 0x80 ? INDEFINITE : first };
  const start = at + (first & 0x7f);
  return { start, length: bytes.subarray(at, start).reduce((sum, byte) => sum * 256 + byte, 0) };
}

/** False for the rare universal forms after which asn1js may find other elements than the headers show. */
function isPredictable(identifier: number, length: number): boolean {
  if (identifier >= 0x40) return true;
  if (identifier & 0x20) return UNIVERSAL_CONTAINERS.includes(identifier);
  return identifier !== 31 && (identifier !== 0 || length === 0);
}

/** True if the tree of the first element in `bytes` weighs at most `budget`. */
export function fitsInMemory(bytes: Uint8Array, budget: number): boolean {
  let left = budget;
  for (let offset = 0, end = 1; offset < end; ) {
    if ((bytes.length - offset) * WORST_PER_BYTE <= left) break;
    const identifier = bytes[offset];
    const { start, length } = headerAt(bytes, offset);
    if (!isPredictable(identifier, length)) return false;
    // asn1js follows an element past the end of its parent.
    end = Math.min(bytes.length, length === INDEFINITE ? bytes.length : Math.max(end, start + length));
    offset = identifier & 0x20 ? start : Math.min(bytes.length, start + Math.max(0, length));
    left -= NODE_COST;
    if (WITH_ARCS.includes(identifier)) left -= ARC_COST * (offset - start);
    if (WITH_CHARACTERS.includes(identifier)) left -= CHARACTER_COST * (offset - start);
    if (left < 0) return false;
  }
  return true;
}
