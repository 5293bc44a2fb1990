// IP addresses as general names hold them: 4 or 16 bytes, and in a constraint as many again for the mask.

function parseV4(text: string): number[] | undefined {
  const bytes = /^\d{1,3}(\.\d{1,3}){3}$/.test(text) ? text.split('.').map(Number) : undefined;
  return bytes?.every((byte) => byte < 256) ? bytes : undefined;
}

function parseV6(text: string): number[] | undefined {
  const halves = text.split('::').map((half, index, all) =>
    (half ? half.split(':') : []).flatMap((group, i, groups) => {
      if (/^[\da-f]{1,4}$/i.test(group)) return [Number.parseInt(group, 16) >> 8, Number.parseInt(group, 16) & 255];
      const isLast = index === all.length - 1 && i === groups.length - 1;
      return (isLast && parseV4(group)) || [Number.NaN];
    }),
  );
  const missing = 16 - halves.flat().length;
  const fits = halves.length === 1 ? missing === 0 : halves.length === 2 && missing > 0;
  if (!fits || halves.flat().some(Number.isNaN)) return undefined;
  return [...halves[0], ...new Array(missing).fill(0), ...(halves[1] ?? [])];
}

const parseAddress = (text: string): number[] | undefined => (text.includes(':') ? parseV6(text) : parseV4(text));

function parseMask(text: string, length: number): number[] | undefined {
  if (!/^\d{1,3}$/.test(text)) return parseAddress(text);
  if (Number(text) > 8 * length) return undefined;
  return Array.from({ length }, (_, i) => (0xff00 >> Math.min(8, Math.max(0, Number(text) - 8 * i))) & 255);
}

/** The bytes of an address, or of a range such as `10.0.0.0/8`. Undefined if the text is neither. */
export function parseIpAddress(text: string): Uint8Array | undefined {
  const [first, second, excess] = text.split('/');
  const address = parseAddress(first);
  if (!address || excess !== undefined) return undefined;
  if (second === undefined) return Uint8Array.from(address);
  const mask = parseMask(second, address.length);
  return mask?.length === address.length ? Uint8Array.from([...address, ...mask]) : undefined;
}

/** An address or a range as Java writes it. Undefined for a length that is neither. */
export function formatIpAddress(bytes: Uint8Array): string | undefined {
  const [head, tail] = [bytes.subarray(0, bytes.length / 2), bytes.subarray(bytes.length / 2)];
  switch (bytes.length) {
    case 4:
      return bytes.join('.');
    case 8:
      return `${head.join('.')}/${tail.join('.')}`;
    case 16:
      return Array.from({ length: 8 }, (_, i) => (bytes[2 * i] * 256 + bytes[2 * i + 1]).toString(16)).join(':');
    case 32: {
      const mask = Array.from(tail, (byte) => byte.toString(2).padStart(8, '0')).join('');
      return `${formatIpAddress(head)}/${/01/.test(mask) ? formatIpAddress(tail) : `${mask}0`.indexOf('0')}`;
    }
    default:
      return undefined;
  }
}
