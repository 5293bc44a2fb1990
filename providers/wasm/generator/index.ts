// What a kernel is written with.
export type { Hot, I32, I64, Operand, Type, V128, Value, Variable } from './code.js';
export { doWhile, forRange, local, pinned, times, when } from './code.js';
export * from './instructions.js';
export { type Call, defineKernel, type KernelModule, littleEndian } from './module.js';
