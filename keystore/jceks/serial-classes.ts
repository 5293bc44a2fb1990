// The part of the Java Object Serialization Specification, chapter 6, that JCEKS needs.

/** The stream's magic number and version. */
export const STREAM_HEADER = 0xaced0005;
/** The number of the first item that a reference can name. */
export const FIRST_HANDLE = 0x7e0000;
/** The class flag for plain serialisation, with no `writeObject` data. */
export const SERIALIZABLE = 2;
/** The class flag for an enum. */
export const ENUM = 0x10;

/** Type codes. */
export const Code = {
  NULL: 0x70,
  REFERENCE: 0x71,
  CLASS: 0x72,
  OBJECT: 0x73,
  STRING: 0x74,
  ARRAY: 0x75,
  END_BLOCK: 0x78,
  ENUM: 0x7e,
} as const;

/** The field type, and the class, of a byte array. */
export const BYTES = '[B';
const STRING = 'Ljava/lang/String;';

/** A class as a stream describes it. */
export interface SerialClass {
  readonly name: string;
  readonly version: bigint;
  readonly fields: readonly (readonly [name: string, type: string])[];
  readonly parent?: SerialClass;
}

/** An instance. It is only data: nothing is ever constructed from a stream. */
export interface SerialObject {
  readonly type: SerialClass;
  /** The fields of the class and its parents. An enum constant appears as its name. */
  readonly values: ReadonlyMap<string, SerialValue>;
}

/** What a field can hold. */
export type SerialValue = SerialObject | Uint8Array | string | null;

/** `byte[]`. */
export const BYTE_ARRAY: SerialClass = { name: BYTES, version: 0xacf317f8060854e0n, fields: [] };

/** What a secret key is sealed as. */
export const SECRET_KEY_SPEC: SerialClass = {
  name: 'javax.crypto.spec.SecretKeySpec',
  version: 0x5b470b66e230614dn,
  fields: [
    ['algorithm', STRING],
    ['key', BYTES],
  ],
};

/** The envelope of a secret key. */
export const SEALED_KEY: SerialClass = {
  name: 'com.sun.crypto.provider.SealedObjectForKeyProtector',
  version: 0xcd57ca59e730bb53n,
  fields: [],
  parent: {
    name: 'javax.crypto.SealedObject',
    version: 0x3e363da6c3b75470n,
    fields: [
      ['encodedParams', BYTES],
      ['encryptedContent', BYTES],
      ['paramsAlg', STRING],
      ['sealAlg', STRING],
    ],
  },
};

/** The classes that a stream may name. IBM's JDK has the provider's classes in a package of its own. */
export const ALLOWED_CLASS: RegExp =
  /^(\[B|java\.lang\.Enum|java\.security\.KeyRep(\$Type)?|javax\.crypto\.(SealedObject|spec\.SecretKeySpec)|com\.(sun|ibm)\.crypto\.provider\.(SealedObjectForKeyProtector|(DES|DESede|Blowfish|PBE)Key))$/;
