/** Values by alias, in order of insertion. A case-blind table also keeps, and finds, a file's upper-case aliases. */
export class AliasTable<Value> {
  readonly #caseExact: boolean;
  readonly #values = new Map<string, Value>();
  /** The listed spellings of each folded alias. Only a case-exact file read as case-blind gives more than one. */
  readonly #spellings = new Map<string, Set<string>>();
  readonly #lastSuffix = new Map<string, number>();

  constructor(caseExact = false) {
    this.#caseExact = caseExact;
  }

  /** The alias under which a new entry is listed. */
  fold(alias: string): string {
    return this.#caseExact ? alias : alias.toLowerCase();
  }

  /** Every alias with its value. */
  entries(): [string, Value][] {
    return [...this.#values];
  }

  get(alias: string): Value | undefined {
    return this.#values.get(this.#listed(alias));
  }

  /** Replaces the value that `get` finds, or adds one. */
  set(alias: string, value: Value): void {
    this.#put(this.#listed(alias), value);
  }

  /** Adds a value from a file, spelt as it is there, and never replaces one. Returns the alias that it got. */
  add(alias: string, value: Value): string {
    let free = alias;
    while (this.#values.has(free)) {
      const suffix = (this.#lastSuffix.get(alias) ?? 1) + 1;
      this.#lastSuffix.set(alias, suffix);
      free = `${alias}-${suffix}`;
    }
    this.#put(free, value);
    return free;
  }

  delete(alias: string): void {
    const listed = this.#listed(alias);
    this.#values.delete(listed);
    this.#spellings.get(this.fold(listed))?.delete(listed);
  }

  #listed(alias: string): string {
    if (this.#values.has(alias)) return alias;
    const folded = this.fold(alias);
    return this.#values.has(folded) ? folded : (this.#spellings.get(folded)?.values().next().value ?? folded);
  }

  #put(alias: string, value: Value): void {
    this.#values.set(alias, value);
    const folded = this.fold(alias);
    if (folded !== alias) this.#spellings.set(folded, (this.#spellings.get(folded) ?? new Set<string>()).add(alias));
  }
}
