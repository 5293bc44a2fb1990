import { quote } from '../../src/messages.js';
import type { DataReader } from '../jks/data-stream.js';
import {
  ALLOWED_CLASS,
  BYTES,
  Code,
  ENUM,
  FIRST_HANDLE,
  SERIALIZABLE,
  type SerialClass,
  type SerialObject,
  type SerialValue,
  STREAM_HEADER,
} from './serial-classes.js';

type Item = SerialValue | SerialClass;

// A key's stream holds some fifteen items, so this bounds both depth and size with room to spare.
const MOST_ITEMS = 100;

const isClass = (item: Item): item is SerialClass => item instanceof Object && 'fields' in item;

class SerialReader {
  readonly #input: DataReader;
  /** A slot is undefined while its item is being read, so that nothing can contain itself. */
  readonly #handles: (Item | undefined)[] = [];
  #items = 0;

  constructor(input: DataReader) {
    this.#input = input;
  }

  value(): SerialValue {
    const item = this.#item();
    return isClass(item) ? this.#fail() : item;
  }

  #item(): Item {
    if (++this.#items > MOST_ITEMS) this.#fail();
    const code = this.#input.unsigned(1);
    if (code === Code.NULL) return null;
    if (code === Code.REFERENCE) return this.#handles[this.#input.unsigned(4) - FIRST_HANDLE] ?? this.#fail();
    if (code === Code.STRING) return this.#remember(() => this.#input.utf());
    if (code === Code.CLASS) return this.#remember(() => this.#newClass());
    if (code !== Code.OBJECT && code !== Code.ARRAY && code !== Code.ENUM) this.#fail();
    const type = this.#class() ?? this.#fail();
    return this.#remember(() => {
      if (code === Code.ARRAY) return type.name === BYTES ? this.#input.block() : this.#fail();
      return code === Code.ENUM ? this.#string() : { type, values: new Map(this.#fields(type)) };
    });
  }

  #newClass(): SerialClass {
    const name = this.#input.utf();
    if (!ALLOWED_CLASS.test(name))
      this.#input.fail(`a secret key names the Java class ${quote(name)}, which is not read`);
    const version = BigInt.asUintN(64, this.#input.long());
    if ((this.#input.unsigned(1) & ~ENUM) !== SERIALIZABLE) this.#fail();
    const fields = Array.from({ length: this.#input.unsigned(2) }, () => {
      if (!'L['.includes(String.fromCharCode(this.#input.unsigned(1)))) this.#fail();
      return [this.#input.utf(), this.#string()] as const;
    });
    if (this.#input.unsigned(1) !== Code.END_BLOCK) this.#fail();
    return { name, version, fields, parent: this.#class() };
  }

  #fields(type: SerialClass | undefined): [string, SerialValue][] {
    if (!type) return [];
    return [...this.#fields(type.parent), ...type.fields.map(([name]): [string, SerialValue] => [name, this.value()])];
  }

  #class(): SerialClass | undefined {
    const item = this.#item();
    return item === null ? undefined : isClass(item) ? item : this.#fail();
  }

  #string(): string {
    const item = this.#item();
    return typeof item === 'string' ? item : this.#fail();
  }

  #remember(read: () => Item): Item {
    const handle = this.#handles.push(undefined) - 1;
    const item = read();
    this.#handles[handle] = item;
    return item;
  }

  #fail(): never {
    return this.#input.fail("a secret key is not in Java's serialised form");
  }
}

/** Reads a stream of one object, whose classes must all be among the few that JCEKS uses. */
export function readSerialObject(input: DataReader): SerialObject {
  const value = input.unsigned(4) === STREAM_HEADER ? new SerialReader(input).value() : null;
  if (value instanceof Object && 'type' in value) return value;
  return input.fail('a secret key is not a serialised Java object');
}
