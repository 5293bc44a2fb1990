import fc from 'fast-check';
import { expect, test } from 'vitest';
import { pack, unpack } from '../../providers/wasm/packing.js';

test('any bytes come back from printable text, even those that end on a local instruction', () => {
  const byte = fc.oneof(fc.integer({ min: 0x20, max: 0x22 }), fc.nat(255));
  const property = fc.property(fc.array(byte, { maxLength: 600, size: 'max' }), (bytes) => {
    const packed = pack(Uint8Array.from(bytes));
    expect(packed[1] + packed[2]).toMatch(/^[!-~]*$/);
    expect([...unpack(packed)]).toEqual(bytes);
  });
  fc.assert(property, { seed: 1 });
});
