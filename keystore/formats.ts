import { type Steps, stepsTask } from '../providers/common/steps.js';
import { identify, seemsToBe } from '../providers/pkix/text/identify.js';
import { IOException, JcaException, NoSuchAlgorithmException } from '../src/exceptions.js';
import { toPassword } from '../src/keystore/password-protection.js';
import { limits } from '../src/limits.js';
import type { KeyStoreLoadOptions, KeyStoreSpi } from '../src/spi/keystore.js';
import { detect, type Format, formatOfHead } from './detect.js';
import { unknownFormat, unsupported } from './errors.js';
import type { FileEntry, FileStore } from './file-store.js';
import { readJks } from './jks/read.js';
import { JksStore, type JksType } from './jks/store.js';
import { readPemStore } from './pem/read.js';
import { PemStore } from './pem/store.js';
import { readPkcs12 } from './pkcs12/read.js';
import { Pkcs12Store } from './pkcs12/store.js';

type Store = FileStore<FileEntry>;
type Reader = (bytes: Uint8Array, password: string | null, options: KeyStoreLoadOptions) => Steps<Store>;

/** A keystore type: its new store, and its reader for each format that it loads, its own first. */
interface StoreType {
  create(): Store;
  readonly readers: Partial<Record<Format, Reader>>;
}

function jksReader(type: JksType): Reader {
  return (...rest) => readJks(type, ...rest);
}

/** The keystore types. Which formats each loads is as in Java. */
export const TYPES: Readonly<Record<string, StoreType>> = {
  PKCS12: { create: () => new Pkcs12Store(), readers: { PKCS12: readPkcs12, JKS: jksReader('JKS') } },
  JKS: { create: () => new JksStore('JKS'), readers: { JKS: jksReader('JKS'), PKCS12: readPkcs12 } },
  JCEKS: { create: () => new JksStore('JCEKS'), readers: { JCEKS: jksReader('JCEKS'), JKS: jksReader('JCEKS') } },
  PEM: { create: () => new PemStore(), readers: { PEM: readPemStore } },
  CaseExactJKS: { create: () => new JksStore('CaseExactJKS'), readers: { JKS: jksReader('CaseExactJKS') } },
};

function* load(
  type: string,
  file: Uint8Array | null,
  password: string | null,
  options: KeyStoreLoadOptions,
): Steps<Store> {
  const { create, readers } = TYPES[type];
  // A PEM store with no entries is saved as an empty file.
  if (!file || (type === 'PEM' && file.length === 0)) return create();
  toPassword(options.integrityPassword);
  const { format, bytes } = detect(file);
  if (!format) throw unknownFormat(file);
  const read = readers[format];
  if (!read) {
    throw new IOException(
      `The keystore is in ${format} format, which the type ${type} does not load. Use the type ${format}, or KeyStore.open.`,
    );
  }
  try {
    const store = yield* read(bytes, password, options);
    const { facts } = store;
    if (!facts.integrity && options.integrityPassword != null) {
      throw new IOException('The keystore has no integrity check, so the integrityPassword proves nothing.');
    }
    facts.loaded = true;
    if (facts.integrity && !facts.verified) facts.warnings.push('The integrity of the keystore has not been verified.');
    if (format !== Object.keys(readers)[0]) store.type = format;
    return store;
  } catch (error) {
    if (error instanceof NoSuchAlgorithmException) throw unsupported(error);
    if (format !== 'PEM' && identify(bytes) === 'spoiled')
      throw new IOException(`The keystore is damaged.${seemsToBe(bytes)}`);
    if (error instanceof IOException || !(error instanceof JcaException)) throw error;
    throw new IOException(`The keystore cannot be read. ${error.message}`, error);
  }
}

/** The SPI of one of the types. */
export function fileSpi(type: string): KeyStoreSpi {
  return {
    recognizes: (bytes) =>
      bytes.length <= limits.fileSize && (formatOfHead(bytes) ?? (type === 'PEM' && detect(bytes).format)) === type,
    load: (bytes, password, options) => stepsTask(() => load(type, bytes, password, options)),
  };
}
