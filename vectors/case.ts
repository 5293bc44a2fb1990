import type { Provider } from '../src/registry/provider.js';

/** One test vector. */
export interface VectorCase {
  /** What the report groups it under, such as `AES/GCM/NoPadding`. */
  readonly algorithm: string;
  /** Where it is in its set. */
  readonly id: string;
  /** Returns if the provider passes, and throws otherwise. Without a provider, the installed ones serve. */
  check(provider: Provider | undefined): void | Promise<void>;
}

/** The vectors of one file. */
export interface VectorSet {
  readonly name: string;
  cases(): Iterable<VectorCase>;
}

/** Reads the cases of one kind of file. `match` is the file's path, matched against `pattern`. */
export interface Suite {
  readonly pattern: RegExp;
  cases(text: string, match: RegExpExecArray, readSibling: (path: string) => Uint8Array): Iterable<VectorCase>;
}
