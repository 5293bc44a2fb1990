import { expect, test } from 'vitest';
import { countRebuiltConstants, countSpills, findRegions, readFunctions } from '../../scripts/arm64/listing.js';

const at = (index) => `0x${(0x1000 + 4 * index).toString(16)}`;
const jump = (op, index) => `${op} #+0x0 (addr ${at(index)})`;

/** Instructions, by way of the layout in which V8 prints them. */
function code(...texts) {
  const lines = texts.map((text, i) => `${at(i)}    ${(4 * i).toString(16)}  d503201f       ${text}`);
  return readFunctions(`--- WebAssembly code ---\nindex: 3\nkind: wasm function\n${lines.join('\n')}`).get(3);
}

test('finds nested loops, past an early return, a rotated head and the slow path of a stack check', () => {
  const { loops, outside } = findRegions(
    code(
      jump('b.lo', 2),
      'ret',
      'cmp sp, x3',
      jump('b.ls', 11),
      jump('b', 6),
      'mov w1, w2',
      'ldr x4, [sp, #16]',
      jump('b.lo', 5),
      'add w0, w0, #0x40 (64)',
      jump('b.lo', 2),
      jump('b', 1),
      'str x1, [sp, #216]',
      jump('b', 4),
    ),
  );
  const indices = (region) => region.map(({ address }) => (address - 0x1000) / 4);
  expect([outside, ...loops].map(indices)).toEqual([
    [0, 1, 10],
    [2, 3, 4, 8, 9],
    [5, 6, 7],
  ]);
  expect(loops.map(countSpills)).toEqual([0, 1]);
});

test.each([
  [1, ['movz x16, #0x302', 'movk x16, #0x100, lsl #16', 'fmov d30, x16']],
  [1, ['movz w3, #0xf0f', 'dup v1.8h, w3']],
  [1, ['ldr q0, pc+64 (addr 0x1040)']],
  [0, ['movz x4, #0x4420', 'ldr q1, [x1, x4]']],
  [0, ['movz x4, #0x4420', 'ldr w4, [x1, x4]', 'dup v1.4s, w4']],
])('counts %i rebuilt constants in %j', (count, texts) => {
  expect(countRebuiltConstants(code(...texts))).toBe(count);
});
