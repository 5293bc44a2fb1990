import { describe, expect, test } from 'vitest';
import { assemble } from '../../providers/wasm/generator/assemble.js';
import { emit } from '../../providers/wasm/generator/code.js';
import {
  doWhile,
  forRange,
  i8x16,
  i32,
  i32x4,
  i64,
  local,
  memory,
  select,
  v128,
  when,
} from '../../providers/wasm/generator/index.js';
import { KernelModule } from '../../providers/wasm/generator/module.js';

const key = i32.load(0);
const mark = () => i32.store(64, 0, 1);

function build(write) {
  const module = new KernelModule();
  module.exported('run', ['length'], (length) => write(length, module));
  return assemble('sample', module.toText());
}

describe('the build refuses a kernel with', () => {
  test.each([
    ['an S-box look-up', 'an address', () => i32.store(0, 0, i32.load8_u(i32.and(key, 255), 256))],
    ['a store at a secret place', 'an address', () => i32.store8(i32.and(key, 255), 0, 1)],
    [
      'a look-up by a vector lane',
      'an address',
      () => v128.store(0, 0, v128.load(i32x4.extract_lane(v128.load(0), 1))),
    ],
    ['a copy of secret length', 'an address', () => memory.copy(0, 64, key)],
    ['a test of a key bit', 'a branch', () => when(i32.and(key, 1), mark)],
    ['a loop of secret length', 'a branch', () => forRange({ to: key }, mark)],
    ['an early exit', 'a branch', (length) => doWhile(() => i32.eq(key, length))],
    ['a select on a secret', 'a branch', () => i32.store(0, 0, select(key, 1, 2))],
    ['a secret dividend', 'a division', () => i64.store(0, 0, i64.rem_u(i64.load(0), 3329))],
    ['a secret divisor', 'a division', (length) => i32.store(0, 0, i32.div_u(length, key))],
    [
      'a secret that takes three passes of a loop to reach an index',
      'an address',
      (length) => {
        const [a, b, c] = [local(0), local(0), local(0)];
        forRange({ to: length }, () => {
          i32.store(a, 0, 1);
          a.set(b);
          b.set(c);
          c.set(key);
        });
      },
    ],
    ...[0, 1].map((arm) => [
      `a secret that only arm ${arm} of a test assigns`,
      'an address',
      (length) => {
        const index = local(0);
        const arms = [() => index.set(key), () => index.set(4)];
        when(length, arms[arm], arms[1 - arm]);
        i32.store(index, 0, 1);
      },
    ]),
    [
      'a secret argument',
      'a branch',
      (length, module) => {
        const helper = module.func('helper', ['flag'], (flag) => when(flag, mark));
        helper(length);
        helper(key);
      },
    ],
  ])('%s', (_, sink, write) => {
    expect(() => build(write)).toThrow(`reached from "run": a secret reaches ${sink}`);
  });

  test('an instruction that the check does not know', () => {
    expect(() => build(() => emit('(f64.store (i32.const 0) (f64.sqrt (f64.load (i32.const 0))))'))).toThrow(
      'f64.sqrt is not known to be constant-time',
    );
  });

  test('more than 1 MiB of memory', () => {
    expect(() => build((_, module) => module.reserve('table', 2 ** 20 + 1))).toThrow('1 MiB');
  });
});

test('the build accepts secret masks, look-ups within a register, and a local that stops being secret', () => {
  const bytes = build((length) => {
    const reused = local(key);
    forRange({ to: length, step: 16 }, (at) => {
      v128.store(at, 0, i8x16.swizzle(v128.load(256), v128.load(at)));
      reused.set(i32.and(reused, i32.sub(0, i32.shr_u(key, 31))));
    });
    i32.store(0, 0, reused);
    reused.set(i32.div_u(length, 3));
    when(reused, () => i32.store(reused, 0, key));
  });
  expect(WebAssembly.validate(bytes)).toBe(true);
});
