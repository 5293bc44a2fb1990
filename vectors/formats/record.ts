import { IOException } from '../../src/exceptions.js';
import { fromHex, utf8 } from '../../src/text.js';

/** The fields of one vector, by case-blind name, with those that it inherits from earlier lines. */
export class VectorRecord {
  readonly id: string;
  readonly #own: readonly (readonly [string, string])[];
  readonly #inherited: ReadonlyMap<string, string>;
  /** The last `[header]` that is not a field, such as `ENCRYPT` or `P-256,SHA-1`. */
  readonly section: string;

  /** Names are in lower case. */
  constructor(
    id: string,
    section: string,
    own: readonly (readonly [string, string])[],
    inherited: ReadonlyMap<string, string>,
  ) {
    this.id = id;
    this.section = section;
    this.#own = own;
    this.#inherited = inherited;
  }

  /** Every value of a name that repeats within the record, in order. */
  all(name: string): string[] {
    return this.#own.filter(([key]) => key === name.toLowerCase()).map(([, value]) => value);
  }

  /** True if the record itself has one of these fields. */
  has(...names: string[]): boolean {
    return names.some((name) => this.all(name).length > 0);
  }

  /** The first of these fields that is present, if any is. */
  find(...names: string[]): string | undefined {
    const own = names.map((name) => this.all(name)[0]);
    return [...own, ...names.map((name) => this.#inherited.get(name.toLowerCase()))].find(
      (value) => value !== undefined,
    );
  }

  text(...names: string[]): string {
    const value = this.find(...names);
    if (value === undefined) throw new IOException(`The vector at ${this.id} has no ${names.join(' or ')} field.`);
    return value;
  }

  /** Hexadecimal, or text in double quotes. NIST drops a leading zero digit here and there. */
  bytes(...names: string[]): Uint8Array {
    const value = this.text(...names);
    return value.startsWith('"') ? utf8(value.slice(1, -1)) : fromHex(value.length % 2 ? `0${value}` : value);
  }

  /** Decimal. */
  number(...names: string[]): number {
    return Number.parseInt(this.text(...names), 10);
  }

  /** Hexadecimal. */
  bigint(...names: string[]): bigint {
    return BigInt(`0x${this.text(...names).replace(/^0x/, '')}`);
  }

  /** False if the record is marked as one to reject. */
  get valid(): boolean {
    return !this.has('FAIL') && this.all('Result').every((result) => result.startsWith('P'));
  }
}
