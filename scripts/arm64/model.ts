import { execFileSync } from 'node:child_process';
import type { Instruction } from './listing.js';

/** A common server core, a wide one, and the small in-order core of many phones. */
export const CORES: readonly string[] = ['neoverse-n1', 'neoverse-v2', 'cortex-a55'];

const PASSES = 40;

function llvm(tool: string, args: readonly string[], input: string): string {
  return execFileSync(`${tool}-19`, args, { input, encoding: 'utf8', stdio: 'pipe', maxBuffer: 2 ** 28 });
}

/** The cycles that llvm-mca expects one pass over the code to take on each core, when passes follow one another. */
export function modelCycles(code: readonly Instruction[]): number[] {
  // The model charges a flat 100 cycles for a call; the callee has a row of its own.
  const words = code.filter(({ text }) => !/^(bl|blr|ret)\b/.test(text)).map(({ word }) => word);
  const bytes = words.map((word) => [6, 4, 2, 0].map((at) => `0x${word.slice(at, at + 2)}`).join(' '));
  const assembly = llvm('llvm-mc', ['--disassemble', '-triple=aarch64', '-mattr=+v8.2a'], bytes.join('\n'));
  return CORES.map((core) => {
    const options = [`-mcpu=${core}`, `-iterations=${PASSES}`, '-instruction-info=0', '-resource-pressure=0'];
    const summary = llvm('llvm-mca', ['-mtriple=aarch64', ...options], assembly);
    return Number(/^Total Cycles: +(\d+)/m.exec(summary)?.[1]) / PASSES;
  });
}
