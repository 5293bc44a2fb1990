import type { SecretKeySpec } from '../keys/secret-key-spec.js';

/** The parent of all algorithm parameters. A plugin extends it for its own. */
export abstract class AlgorithmParameterSpec {
  declare private readonly isParameterSpec: true;
}

/** The parent of all transparent forms of a key. */
export abstract class KeySpec {
  declare private readonly isKeySpec: true;
}

/** What a SecretKeyFactory takes. In Java a SecretKeySpec is both a key and a key spec. */
export type SecretKeyMaterial = KeySpec | SecretKeySpec;

/** Stands for Java's `SomeSpec.class`: pass the class itself. */
export type ClassOf<T> = { readonly prototype: T; readonly name: string };

/** True if `value` is an instance of a class given as a `ClassOf`. */
export function isInstance<T>(value: unknown, type: ClassOf<T>): value is T {
  return typeof type === 'function' && value instanceof type;
}
