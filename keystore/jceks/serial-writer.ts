import { concatBytes } from '../../src/bytes.js';
import { block, fixed, utf } from '../jks/data-stream.js';
import { BYTE_ARRAY, Code, FIRST_HANDLE, SERIALIZABLE, type SerialClass, STREAM_HEADER } from './serial-classes.js';

/** A stream of one object, as Java writes it. `values` are in the order of the fields, a parent's first. */
export function writeSerialObject(type: SerialClass, values: readonly (Uint8Array | string)[]): Uint8Array {
  const parts: Uint8Array[] = [fixed(STREAM_HEADER, 4)];
  const handles: unknown[] = [];
  const code = (value: number): void => void parts.push(Uint8Array.of(value));

  /** Starts a class or a field's type, or refers to it and returns false if the stream has it already. */
  function begin(item: SerialClass | string, itemCode: number): boolean {
    const handle = handles.indexOf(item);
    code(handle < 0 ? itemCode : Code.REFERENCE);
    if (handle < 0) handles.push(item);
    else parts.push(fixed(FIRST_HANDLE + handle, 4));
    return handle < 0;
  }

  function describe(described: SerialClass): void {
    if (!begin(described, Code.CLASS)) return;
    const { name, version, fields, parent } = described;
    parts.push(utf(name), fixed(version, 8), fixed(SERIALIZABLE, 1), fixed(fields.length, 2));
    for (const [field, fieldType] of fields) {
      parts.push(fixed(fieldType.charCodeAt(0), 1), utf(field));
      if (begin(fieldType, Code.STRING)) parts.push(utf(fieldType));
    }
    code(Code.END_BLOCK);
    if (parent) describe(parent);
    else code(Code.NULL);
  }

  code(Code.OBJECT);
  describe(type);
  handles.push(null);
  for (const value of values) {
    const isText = typeof value === 'string';
    code(isText ? Code.STRING : Code.ARRAY);
    if (!isText) describe(BYTE_ARRAY);
    handles.push(null);
    parts.push(isText ? utf(value) : block(value));
  }
  return concatBytes(parts);
}
