// Follows secrets through a module's code. Whatever is loaded from memory is secret, and so is whatever is computed
// from a secret. Only constants and the arguments of exported functions are public. Nothing can declassify a value.

type Node = string | Node[];
type List = Node[];
/** The locals that may hold a secret. Merging two paths takes their union. */
type Secrets = Set<string>;

const ARITHMETIC = /^(i32|i64|v128|i8x16|i16x8|i32x4|i64x2)\.(?!trunc|atomic|relaxed)/;
const DECLARATIONS: ReadonlySet<Node> = new Set(['type', 'param', 'result', 'local']);

function parse(text: string): List {
  const open: List[] = [[]];
  for (const [token] of text.matchAll(/"(?:\\.|[^"\\])*"|;;.*|[()]|[^\s()]+/g)) {
    if (token === '(') open.push([]);
    else if (token === ')') open[open.length - 2].push(open.pop() as List);
    else if (!token.startsWith(';;')) open[open.length - 1].push(token);
  }
  return open[0][0] as List;
}

const listsIn = (node: List): List[] => node.filter((child) => Array.isArray(child));
const fields = (node: List, kind: string): List[] => listsIn(node).filter((child) => child[0] === kind);

/** One walk through a function, for one choice of secret arguments. */
class Walk {
  #secrets: Secrets;
  readonly #atLabel = new Map<Node, Secrets>();
  readonly #report: (leak: string) => void;
  readonly #call: (name: Node, secretArguments: boolean[]) => void;

  constructor(secrets: Secrets, report: (leak: string) => void, call: (name: Node, secret: boolean[]) => void) {
    this.#secrets = secrets;
    this.#report = report;
    this.#call = call;
  }

  /** Visits a node's children in order, and tells which of them are secret. */
  children(node: List): boolean[] {
    return listsIn(node)
      .filter((child) => !DECLARATIONS.has(child[0]))
      .map((child) => this.#visit(child));
  }

  #visit(node: List): boolean {
    const [op, name] = node as string[];
    if (op === 'loop') return this.#loop(node);
    if (op === 'if') return this.#conditional(node);
    const operands = this.children(node);
    const any = operands.includes(true);
    switch (op) {
      case 'local.get':
        return this.#secrets.has(name);
      case 'local.set':
      case 'local.tee':
        this.#secrets[any ? 'add' : 'delete'](name);
        return any;
      case 'block':
        this.#merge(this.#atLabel.get(name));
        return true;
      case 'br':
      case 'br_if':
        this.#forbid(op === 'br_if' && operands.at(-1), 'a branch', op);
        this.#atLabel.set(name, new Set([...(this.#atLabel.get(name) ?? []), ...this.#secrets]));
        return true;
      case 'select':
        this.#forbid(operands[2], 'a branch', op);
        return any;
      case 'call':
        this.#call(name, operands);
        return true;
      case 'memory.copy':
      case 'memory.fill':
        this.#forbid(any, 'an address', op);
        return false;
      case 'nop':
      case 'drop':
        return false;
    }
    if (!ARITHMETIC.test(op)) this.#report(`${op} is not known to be constant-time`);
    if (/\.(div|rem)_/.test(op)) this.#forbid(any, 'a division', op);
    if (!/\.(load|store)/.test(op)) return any;
    this.#forbid(operands[0], 'an address', op);
    return true;
  }

  #loop(node: List): boolean {
    // The set at the loop's head only grows, so this ends.
    for (;;) {
      const head = new Set(this.#secrets);
      this.children(node);
      const returning = [...(this.#atLabel.get(node[1]) ?? [])];
      if (returning.every((name) => head.has(name))) return true;
      this.#secrets = new Set([...head, ...returning]);
    }
  }

  #conditional(node: List): boolean {
    const [condition, then, otherwise = []] = listsIn(node).filter((child) => child[0] !== 'result');
    this.#forbid(this.#visit(condition), 'a branch', 'if');
    const before = new Set(this.#secrets);
    this.children(then);
    const after = this.#secrets;
    this.#secrets = before;
    this.children(otherwise);
    this.#merge(after);
    this.#merge(this.#atLabel.get(node[1]));
    return true;
  }

  #merge(other: Secrets | undefined): void {
    for (const name of other ?? []) this.#secrets.add(name);
  }

  #forbid(secret: boolean | undefined, sink: string, op: string): void {
    if (secret) this.#report(`a secret reaches ${sink} (${op})`);
  }
}

/** Each way in which a secret reaches a branch, an address or a division, in a module as binaryen prints it. */
export function findLeaks(moduleText: string): string[] {
  const module = parse(moduleText);
  const functions = new Map(fields(module, 'func').map((func) => [func[1], func]));
  const leaks = new Set<string>();
  const walked = new Set<string>();

  function walk(name: Node, secretArguments: boolean[], entry: Node): void {
    const func = functions.get(name);
    const report = (leak: string): void => void leaks.add(`In function ${name}, reached from ${entry}: ${leak}.`);
    const key = `${name} ${secretArguments}`;
    if (!func) report('it is imported, so it cannot be checked');
    if (!func || walked.has(key)) return;
    walked.add(key);
    const secrets = fields(func, 'param').flatMap(([, local], i) => (secretArguments[i] ? [local as string] : []));
    new Walk(new Set(secrets), report, (callee, secret) => walk(callee, secret, entry)).children(func);
  }

  for (const [, entry, [kind, name]] of fields(module, 'export')) if (kind === 'func') walk(name, [], entry);
  return [...leaks];
}
