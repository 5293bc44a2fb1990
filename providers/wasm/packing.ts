// A kernel's bytes as text that gzips a third smaller than hexadecimal. Unrolled rounds repeat the same instructions on
// ever different locals. So the locals go into a list of their own, each as its rank by recent use, and both lists repeat.

const [FIRST_DIGIT, RADIX] = [35, 90];
/** Adds RADIX to the digit that follows. */
const CARRY = '!';
/** Makes 0xfd, the prefix of every SIMD instruction, a single digit. */
const TURN = 3;

/** Whether a byte is local.get, local.set or local.tee. An operand that looks like one still comes back unchanged. */
const namesLocal = (byte: number): boolean => byte >= 0x20 && byte <= 0x22;

const everyByte = (): number[] => Array.from({ length: 256 }, (_, byte) => byte);

function moveToFront(recent: number[], rank: number): number {
  const local = recent[rank];
  for (let at = rank; at > 0; at--) recent[at] = recent[at - 1];
  recent[0] = local;
  return local;
}

function toDigits(byte: number): string {
  const value = (byte + TURN) & 255;
  return CARRY.repeat(value / RADIX) + String.fromCharCode(FIRST_DIGIT + (value % RADIX));
}

function readerOf(text: string): () => number {
  let at = 0;
  return () => {
    let value = -FIRST_DIGIT - TURN;
    for (; text[at] === CARRY; at++) value += RADIX;
    return (value + text.charCodeAt(at++)) & 255;
  };
}

/** A module's length, its bytes without the locals, and the locals. */
export type Packed = readonly [length: number, code: string, ranks: string];

/** For the generator. */
export function pack(bytes: Uint8Array): Packed {
  const recent = everyByte();
  let [code, ranks] = ['', ''];
  for (let at = 0; at < bytes.length; ) {
    const byte = bytes[at++];
    code += toDigits(byte);
    if (!namesLocal(byte) || at === bytes.length) continue;
    const rank = recent.indexOf(bytes[at++]);
    moveToFront(recent, rank);
    ranks += toDigits(rank);
  }
  return [bytes.length, code, ranks];
}

/** The bytes that `pack` was given. */
export function unpack([length, code, ranks]: Packed): Uint8Array {
  const [bytes, recent, nextByte, nextRank] = [new Uint8Array(length), everyByte(), readerOf(code), readerOf(ranks)];
  for (let at = 0; at < length; ) {
    const byte = nextByte();
    bytes[at++] = byte;
    if (namesLocal(byte) && at < length) bytes[at++] = moveToFront(recent, nextRank());
  }
  return bytes;
}
