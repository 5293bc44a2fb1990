import { emit, type Hot, type Operand, record, textOf, type V128, type Variable, variable } from './code.js';
import { v128 } from './instructions.js';

const PAGE = 65536;
const MOST_MEMORY = 16 * PAGE;

/** Emits a call. Arguments are 32-bit integers, such as addresses and lengths; data passes through memory. */
export type Call = (...args: Operand<'i32'>[]) => void;

/** What the build and the ARM64 report know of a function. */
export interface FunctionInfo {
  readonly name: string;
  readonly parameters: readonly string[];
  readonly exported: boolean;
  /** Set if the code outside its loops is hot. */
  readonly hot?: Hot;
  readonly loops: readonly (Hot | null)[];
}

type Write = (...parameters: Variable<'i32'>[]) => void;

/** Words of `width` bytes each, little-endian, as WebAssembly loads them. */
export function littleEndian(words: readonly (number | bigint)[], width: number): number[] {
  return words.flatMap((word) =>
    Array.from({ length: width }, (_, i) => Number((BigInt(word) >> BigInt(8 * i)) & 0xffn)),
  );
}

/** One WebAssembly module while it is written: its memory, constants and functions. */
export class KernelModule {
  /** The address of each named region and constant, for the code that drives the kernel. */
  readonly layout: Record<string, number> = {};
  readonly functions: FunctionInfo[] = [];
  readonly #constants = new Map<string, number>();
  readonly #code: string[] = [];
  #end = 0;

  /** Sets aside zeroed memory, and returns its address. Regions follow one another, aligned to 16 bytes. */
  reserve(name: string, size: number): number {
    return this.#name(name, this.#allocate(size));
  }

  /** The address of constant bytes. Equal constants share it. */
  constant(bytes: readonly number[], name?: string): number {
    const text = bytes.map((byte) => `\\${byte.toString(16).padStart(2, '0')}`).join('');
    const address = this.#constants.get(text) ?? this.#allocate(bytes.length);
    this.#constants.set(text, address);
    return name ? this.#name(name, address) : address;
  }

  /** A load of a constant vector, given as 2, 4, 8 or 16 lanes. Keep it in a `local` to hold it in a register. */
  vector(lanes: readonly (number | bigint)[]): V128 {
    return v128.load(this.constant(littleEndian(lanes, 16 / lanes.length)));
  }

  /** Defines a function for the kernel's own use. */
  func(name: string, parameters: readonly string[], write: Write, hot?: Hot): Call {
    return this.#define({ name, parameters, exported: false, hot }, write);
  }

  /** Defines a function that JavaScript calls. Its arguments count as public, and all of memory as secret. */
  exported(name: string, parameters: readonly string[], write: Write, hot?: Hot): Call {
    return this.#define({ name, parameters, exported: true, hot }, write);
  }

  /** The module in WebAssembly's text format. */
  toText(): string {
    const pages = Math.max(1, Math.ceil(this.#end / PAGE));
    const data = [...this.#constants].map(([text, address]) => `(data (i32.const ${address}) "${text}")`);
    return ['(module', `(memory (export "memory") ${pages} ${pages})`, ...data, ...this.#code, ')'].join('\n');
  }

  #name(name: string, address: number): number {
    if (name in this.layout) throw new Error(`Two regions are named ${name}.`);
    this.layout[name] = address;
    return address;
  }

  #allocate(size: number): number {
    const address = this.#end;
    this.#end += Math.ceil(size / 16) * 16;
    if (this.#end > MOST_MEMORY) throw new Error(`A kernel may have 1 MiB of memory, and this needs ${this.#end}.`);
    return address;
  }

  #define(info: Omit<FunctionInfo, 'loops'>, write: Write): Call {
    const { name, parameters } = info;
    const { locals, statements, loops } = record(() => write(...parameters.map((each) => variable('i32', each))));
    this.functions.push({ ...info, loops });
    this.#code.push(
      `(func $${name} ${info.exported ? `(export "${name}")` : ''}`,
      ...parameters.map((each) => `(param $${each} i32)`),
      locals.map((type, index) => `(local $v${index} ${type})`).join(' '),
      statements.join('\n'),
      ')',
    );
    return (...args) => emit(`(call $${name} ${args.map((each) => textOf('i32', each)).join(' ')})`);
  }
}

/** The default export of each file in `kernels/`. */
export interface KernelSource {
  /** `x64` and `arm64` ship. Any others are the alternatives that the ARM64 report sets beside them. */
  readonly builds: readonly string[];
  write(build: string): KernelModule;
}

/** Defines a kernel. `tunings` holds the choices that each build passes to `write`; equal builds are embedded once. */
export function defineKernel<Tuning>(
  tunings: { readonly x64: Tuning; readonly arm64: Tuning } & Readonly<Record<string, Tuning>>,
  write: (module: KernelModule, tuning: Tuning) => void,
): KernelSource {
  return {
    builds: Object.keys(tunings),
    write(build) {
      const module = new KernelModule();
      write(module, tunings[build]);
      return module;
    },
  };
}
