// What the page and its worker say to each other. Keys stay in the worker: the page gets only descriptions.

/** Something that the user should know. An error fails today; a warning works, and should be seen to. */
export interface Finding {
  readonly level: 'error' | 'warning';
  /** A word or two. */
  readonly label: string;
  readonly text: string;
}

/** One certificate. */
export interface CertificateView {
  readonly subject: string;
  /** The last day of its validity, as YYYY-MM-DD. */
  readonly expires: string;
  readonly facts: readonly (readonly [name: string, value: string])[];
  readonly findings: readonly Finding[];
}

/** One entry. */
export interface EntryView {
  readonly alias: string;
  readonly kind: string;
  /** True for a key that no password so far has opened. */
  readonly isLocked: boolean;
  readonly chain: readonly CertificateView[];
  readonly findings: readonly Finding[];
}

/** A whole store. */
export interface StoreView {
  readonly summary: string;
  readonly findings: readonly Finding[];
  readonly entries: readonly EntryView[];
}

/** A converted store, with a sentence for each way in which it differs from the original. */
export interface Conversion {
  readonly bytes: Uint8Array<ArrayBuffer>;
  readonly notes: readonly string[];
}

/** The worker's methods. */
export interface Viewer {
  /** Reads a file. Null means that it wants a password. */
  choose(file: File): Promise<StoreView | null>;
  /** With null, shows what is visible without a password. */
  open(password: string | null): StoreView;
  unlock(alias: string, password: string): EntryView;
  convert(type: 'PKCS12' | 'PEM', password: string): Conversion;
}

/** A call to the worker. */
export interface Call {
  readonly method: keyof Viewer;
  readonly args: unknown[];
}

/** The worker's answer. */
export type Reply = { readonly result: unknown } | { readonly error: string };
