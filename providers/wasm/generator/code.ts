// Values, variables and control flow. A value is a piece of WebAssembly text, evaluated where a statement uses it, and
// again at each use: keep one in a `local` to use it twice, or across a change to the variables or memory that it reads.

/** The WebAssembly types that kernels use. */
export type Type = 'i32' | 'i64' | 'v128';

/** An expression. */
export interface Value<T extends Type> {
  readonly type: T;
  readonly text: string;
}

/** A local or a parameter. */
export interface Variable<T extends Type> extends Value<T> {
  set(value: Operand<T>): void;
}

/** A value, or a number that stands for an integer constant. */
export type Operand<T extends Type> = Value<T> | (T extends 'v128' ? never : number | bigint);

/** A 32-bit integer expression. */
export type I32 = Value<'i32'>;
/** A 64-bit integer expression. */
export type I64 = Value<'i64'>;
/** A vector expression. */
export type V128 = Value<'v128'>;

/** Marks code for the ARM64 report. */
export interface Hot {
  readonly name: string;
  /** The input that one pass accounts for: 64 / 4 for a loop that runs 4 times for each 64-byte block. */
  readonly bytes: number;
}

/** A function's code. `loops` has an entry for each loop, in the order in which they start. */
export interface Body {
  readonly locals: Type[];
  readonly statements: string[];
  readonly loops: (Hot | null)[];
}

let open: Body | undefined;

function body(): Body {
  if (!open) throw new Error('A statement must be inside a function.');
  return open;
}

/** Collects the statements that `write` emits. */
export function record(write: () => void): Body {
  const outer = open;
  open = { locals: [], statements: [], loops: [] };
  try {
    write();
    return open;
  } finally {
    open = outer;
  }
}

/** Adds a statement to the function being written. */
export function emit(statement: string): void {
  body().statements.push(statement);
}

/** An operand as WebAssembly text. */
export function textOf<T extends Type>(type: T, operand: Operand<T>): string {
  if (typeof operand === 'object') return operand.text;
  return `(${type}.const ${BigInt.asIntN(type === 'i32' ? 32 : 64, BigInt(operand))})`;
}

/** The variable with this name. */
export function variable<T extends Type>(type: T, name: string): Variable<T> {
  return { type, text: `(local.get $${name})`, set: (value) => emit(`(local.set $${name} ${textOf(type, value)})`) };
}

/** Evaluates a value here, into a new variable. A number is an `i32`. Locals cost nothing: the assembler merges them. */
export function local<T extends Type = 'i32'>(value: Value<T> | number): Variable<T> {
  const type = (typeof value === 'number' ? 'i32' : value.type) as T;
  const created = variable(type, `v${body().locals.push(type) - 1}`);
  created.set(value as Operand<T>);
  return created;
}

/** A `local` that is computed here even if it has one use. The assembler would move a plain one down to that use. */
export function pinned<T extends Type>(value: Value<T>): Variable<T> {
  const created = local(value);
  emit(`(drop (${value.type === 'v128' ? 'v128.not' : `${value.type}.eqz`} ${created.text}))`);
  return created;
}

/** Runs `then` if the condition is not zero, or else `otherwise`. */
export function when(condition: I32, then: () => void, otherwise?: () => void): void {
  emit(`(if ${condition.text} (then`);
  then();
  if (otherwise) {
    emit(') (else');
    otherwise();
  }
  emit('))');
}

/** Runs `pass` once, and again while the condition that it returns is not zero. */
export function doWhile(pass: () => I32, hot?: Hot): void {
  const label = `$loop${body().loops.push(hot ?? null)}`;
  emit(`(loop ${label}`);
  emit(`(br_if ${label} ${pass().text}))`);
}

/** The values from `from` (by default 0) up to but excluding `to`, unsigned, in steps of `step` (by default 1). */
export interface Range {
  readonly from?: Operand<'i32'>;
  readonly to: Operand<'i32'>;
  readonly step?: Operand<'i32'>;
  readonly hot?: Hot;
}

/** A loop at run time, over a range that may be empty. For straight-line code, use `times` or a TypeScript loop. */
export function forRange({ from = 0, to, step = 1, hot }: Range, pass: (index: I32) => void): void {
  const index = local<'i32'>({ type: 'i32', text: textOf('i32', from) });
  const more: I32 = { type: 'i32', text: `(i32.lt_u ${index.text} ${textOf('i32', to)})` };
  const loop = (): void =>
    doWhile(() => {
      pass(index);
      index.set({ type: 'i32', text: `(i32.add ${index.text} ${textOf('i32', step)})` });
      return more;
    }, hot);
  if (typeof from === 'number' && typeof to === 'number' && from < to) loop();
  else when(more, loop);
}

/** Calls `make` with 0 to `count - 1` at build time, and returns the results. */
export function times<T>(count: number, make: (index: number) => T): T[] {
  return Array.from({ length: count }, (_, index) => make(index));
}
