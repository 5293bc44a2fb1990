// WebAssembly's instructions, under their own names. Associative ones take any number of operands, joined from the left.
import { emit, type I32, type Operand, type Type, textOf, type V128, type Value } from './code.js';

/** A place in linear memory. */
export type Address = Operand<'i32'>;

type Unary<In extends Type, Out extends Type> = (a: Operand<In>) => Value<Out>;
type Binary<In extends Type, Out extends Type> = (a: Operand<In>, b: Operand<In>) => Value<Out>;
type Chain<T extends Type> = (...operands: Operand<T>[]) => Value<T>;
type Shift = (a: V128, bits: Operand<'i32'>) => V128;
type Load<T extends Type> = (address: Address, offset?: number) => Value<T>;
type Store<T extends Type> = (address: Address, offset: number, value: Operand<T>) => void;

/** The builders for the instructions `prefix.name`, for each name. */
function group<const Name extends string, Builder>(
  prefix: string,
  names: readonly Name[],
  make: (op: string) => Builder,
): Record<Name, Builder> {
  return Object.fromEntries(names.map((name) => [name, make(`${prefix}.${name}`)])) as Record<Name, Builder>;
}

function apply<T extends Type>(type: T, op: string, ...operands: (string | number)[]): Value<T> {
  return { type, text: `(${op} ${operands.join(' ')})` };
}

// A constant address goes into the offset, which every engine folds into the access.
const place = (address: Address, offset: number): string =>
  typeof address === 'object' ? `offset=${offset} ${address.text}` : `offset=${Number(address) + offset} (i32.const 0)`;

function unary<In extends Type, Out extends Type>(from: In, to: Out): (op: string) => Unary<In, Out> {
  return (op) => (a) => apply(to, op, textOf(from, a));
}

function binary<In extends Type, Out extends Type>(from: In, to: Out): (op: string) => Binary<In, Out> {
  return (op) => (a, b) => apply(to, op, textOf(from, a), textOf(from, b));
}

function chain<T extends Type>(type: T): (op: string) => Chain<T> {
  return (op) =>
    (...operands) => ({ type, text: operands.map((each) => textOf(type, each)).reduce((a, b) => `(${op} ${a} ${b})`) });
}

function load<T extends Type>(type: T): (op: string) => Load<T> {
  return (op) =>
    (address, offset = 0) =>
      apply(type, op, place(address, offset));
}

function store<T extends Type>(type: T): (op: string) => Store<T> {
  return (op) => (address, offset, value) => emit(`(${op} ${place(address, offset)} ${textOf(type, value)})`);
}

const shift =
  (op: string): Shift =>
  (a, bits) =>
    apply('v128', op, a.text, textOf('i32', bits));

function integer<T extends 'i32' | 'i64'>(type: T) {
  return {
    const: (value: number | bigint): Value<T> => ({ type, text: textOf(type, value as Operand<T>) }),
    ...group(type, ['add', 'mul', 'and', 'or', 'xor'], chain(type)),
    ...group(type, ['sub', 'shl', 'shr_u', 'shr_s', 'rotl', 'rotr', 'div_u', 'rem_u'], binary(type, type)),
    ...group(type, ['eq', 'ne', 'lt_u', 'le_u', 'gt_u', 'ge_u', 'lt_s', 'gt_s', 'ge_s'], binary(type, 'i32')),
    ...group(type, ['eqz'], unary(type, 'i32')),
    ...group(type, ['load', 'load8_u', 'load16_u'], load(type)),
    ...group(type, ['store', 'store8', 'store16'], store(type)),
  };
}

function lanes<T extends 'i32' | 'i64'>(shape: string, lane: T) {
  const extract = `${shape}.extract_lane${shape === 'i8x16' || shape === 'i16x8' ? '_u' : ''}`;
  return {
    ...group(shape, ['splat'], unary(lane, 'v128')),
    ...group(shape, ['add'], chain('v128')),
    ...group(shape, ['sub', 'eq', 'lt_s', 'gt_s'], binary('v128', 'v128')),
    ...group(shape, ['neg'], unary('v128', 'v128')),
    ...group(shape, ['shl', 'shr_u', 'shr_s'], shift),
    extract_lane: (a: V128, index: number): Value<T> => apply(lane, extract, index, a.text),
    replace_lane: (a: V128, index: number, value: Operand<T>): V128 =>
      apply('v128', `${shape}.replace_lane`, index, a.text, textOf(lane, value)),
    /** Picks lanes of this width: those of `a` are numbered first, then those of `b`. */
    shuffle(a: V128, b: V128, picks: readonly number[]): V128 {
      const width = 16 / picks.length;
      const bytes = picks.flatMap((pick) => Array.from({ length: width }, (_, i) => pick * width + i));
      return apply('v128', 'i8x16.shuffle', ...bytes, a.text, b.text);
    },
  };
}

/** 32-bit integers. */
export const i32 = { ...integer('i32'), ...group('i32', ['wrap_i64'], unary('i64', 'i32')) };

/** 64-bit integers. */
export const i64 = {
  ...integer('i64'),
  ...group('i64', ['extend_i32_u', 'extend_i32_s'], unary('i32', 'i64')),
  ...group('i64', ['load32_u'], load('i64')),
  ...group('i64', ['store32'], store('i64')),
};

/** Whole vectors. */
export const v128 = {
  zero: apply('v128', 'v128.const i64x2', 0, 0),
  /** 16 literal bytes. Engines may rebuild them at each use, so prefer `KernelModule.vector`. */
  const: (bytes: readonly number[]): V128 => apply('v128', 'v128.const i8x16', ...bytes),
  ...group('v128', ['and', 'or', 'xor'], chain('v128')),
  ...group('v128', ['andnot'], binary('v128', 'v128')),
  ...group('v128', ['not'], unary('v128', 'v128')),
  ...group('v128', ['load', 'load8_splat', 'load32_splat', 'load64_splat'], load('v128')),
  ...group('v128', ['load32_zero', 'load64_zero', 'load32x2_u'], load('v128')),
  ...group('v128', ['store'], store('v128')),
  /** The bits of `ones` where the mask is set, and of `zeros` elsewhere. */
  bitselect: (ones: V128, zeros: V128, mask: V128): V128 =>
    apply('v128', 'v128.bitselect', ones.text, zeros.text, mask.text),
};

/** Vectors of 16 bytes. */
export const i8x16 = {
  ...lanes('i8x16', 'i32'),
  ...group('i8x16', ['swizzle', 'add_sat_u', 'sub_sat_u', 'min_u', 'narrow_i16x8_u'], binary('v128', 'v128')),
};

/** Vectors of eight 16-bit lanes. */
export const i16x8 = {
  ...lanes('i16x8', 'i32'),
  ...group('i16x8', ['mul', 'extmul_low_i8x16_u', 'extmul_high_i8x16_u'], binary('v128', 'v128')),
};

/** Vectors of four 32-bit lanes. */
export const i32x4 = {
  ...lanes('i32x4', 'i32'),
  ...group('i32x4', ['mul', 'dot_i16x8_s', 'extmul_low_i16x8_u', 'extmul_high_i16x8_u'], binary('v128', 'v128')),
};

/** Vectors of two 64-bit lanes. */
export const i64x2 = {
  ...lanes('i64x2', 'i64'),
  ...group('i64x2', ['mul', 'extmul_low_i32x4_u', 'extmul_high_i32x4_u'], binary('v128', 'v128')),
  ...group('i64x2', ['extend_low_i32x4_u', 'extend_high_i32x4_u'], unary('v128', 'v128')),
};

const bulk =
  (op: string) =>
  (target: Address, source: Operand<'i32'>, length: Operand<'i32'>): void =>
    emit(`(${op} ${[target, source, length].map((each) => textOf('i32', each)).join(' ')})`);

/** `copy(target, source, length)` and `fill(target, byte, length)`. Each calls out of the kernel: not for hot loops. */
export const memory = group('memory', ['copy', 'fill'], bulk);

/** `a` if the condition is not zero, or else `b`. An engine may branch on it, so the condition must be public. */
export function select(condition: I32, a: Operand<'i32'>, b: Operand<'i32'>): I32 {
  return apply('i32', 'select', textOf('i32', a), textOf('i32', b), condition.text);
}
