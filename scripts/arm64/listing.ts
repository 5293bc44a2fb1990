// Reads the machine code that V8 prints.

/** One ARM64 instruction. */
export interface Instruction {
  readonly address: number;
  /** Its encoding, as eight hexadecimal digits. */
  readonly word: string;
  readonly text: string;
}

/** A function's instructions, split among its loops. Each instruction counts for the innermost loop that holds it. */
export interface Regions {
  /** In the order in which they start. */
  readonly loops: Instruction[][];
  readonly outside: Instruction[];
}

/** The code of each function in the output of `--print-wasm-code`, by the function's index. */
export function readFunctions(printed: string): Map<number, Instruction[]> {
  const functions = new Map<number, Instruction[]>();
  for (const section of printed.split('--- WebAssembly code ---')) {
    const index = /^index: (\d+)\nkind: wasm function$/m.exec(section)?.[1];
    if (!index) continue;
    const lines = [...section.matchAll(/^(0x[\da-f]+) +[\da-f]+ +([\da-f]{8}) +(\S.*)$/gm)];
    functions.set(
      Number(index),
      lines.map(([, address, word, text]) => ({ address: Number(address), word, text })),
    );
  }
  return functions;
}

/** Where control goes from instruction `i`. A stack check is taken to pass, which leaves its slow path unreachable. */
function successors(code: readonly Instruction[], i: number): number[] {
  const { text } = code[i];
  if (/^(ret|brk|br)\b/.test(text)) return [];
  const target = /^(?:b|b\.\w+|[ct]bn?z) .*\(addr (0x[\da-f]+)\)/.exec(text)?.[1];
  if (!target || /^cmp sp,/.test(code[i - 1]?.text ?? '')) return [i + 1];
  const taken = (Number(target) - code[0].address) / 4;
  return text.startsWith('b ') ? [taken] : [i + 1, taken];
}

/** All that can be reached from the starts. A Set's iteration also visits what is added meanwhile. */
function closure(starts: readonly number[], next: (from: number) => readonly number[]): Set<number> {
  const reached = new Set(starts);
  for (const from of reached) for (const to of next(from)) reached.add(to);
  return reached;
}

/** Finds a function's natural loops. */
export function findRegions(code: readonly Instruction[]): Regions {
  const predecessors: number[][] = code.map(() => []);
  const live = closure([0], (from) => {
    const next = successors(code, from).filter((to) => to in code);
    for (const to of next) predecessors[to].push(from);
    return next;
  });
  const bodies = predecessors.flatMap((sources, head) => {
    if (sources.length < 2) return [];
    // An edge closes a loop if every way from the entry to its source passes the head.
    const paths = sources.map((source) => closure([source], (at) => (at === head ? [] : predecessors[at])));
    const body = new Set(paths.flatMap((path) => (path.has(0) ? [] : [...path])));
    return body.size ? [body] : [];
  });
  const own = (body: Set<number>): Instruction[] => {
    const inner = bodies.filter((other) => other.size < body.size);
    return code.filter(({ text }, i) => body.has(i) && text !== 'nop' && !inner.some((other) => other.has(i)));
  };
  return { loops: bodies.map(own), outside: own(live) };
}

/** How many instructions move a value to or from the stack. */
export function countSpills(code: readonly Instruction[]): number {
  return code.filter(({ text }) => /^(ld|st)\w* (?!fp,).*\[(sp|fp)\b/.test(text)).length;
}

/** How many instructions fill a vector register from a literal, directly or by way of an integer register. */
export function countRebuiltConstants(code: readonly Instruction[]): number {
  const literals = new Set<string>();
  let count = 0;
  for (const { text } of code) {
    const moved = /^(?:fmov|mov|dup|ins) [vds]\d+\S*, [wx](\d+)/.exec(text)?.[1];
    if ((moved && literals.has(moved)) || /^ldr [qd]\d+, pc/.test(text)) count++;
    const written = /^(?!st|cm|tst|[ct]b)\w+ [wx](\d+),/.exec(text)?.[1];
    if (written) literals[/^(mov[zkn]? \w+, #|orr \w+, [wx]zr, #)/.test(text) ? 'add' : 'delete'](written);
  }
  return count;
}
