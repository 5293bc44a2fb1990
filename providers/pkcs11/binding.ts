// The part of pkcs11js that we use. It is an optional peer, so its own types may be absent.
import { createRequire } from 'node:module';
import { endianness } from 'node:os';
import { fromHex, ProviderException } from '../../src/index.js';
import { quoted } from './errors.js';

/** A slot, session or object: a native CK_ULONG. */
export type Handle = Buffer;

/** An attribute's value. A number is a CK_ULONG. */
export type Value = boolean | number | string | Uint8Array;

/** Attributes by their names in the standard, such as `CKA_LABEL`. */
export type Template = Readonly<Record<string, Value>>;

/** A mechanism's number, with its parameters as pkcs11js takes them. */
export interface Mechanism {
  readonly mechanism: number;
  readonly parameter?: Buffer | Readonly<Record<string, number | Buffer>>;
}

type Attributes = { type: number; value?: Value }[];
type Init = (session: Handle, mechanism: Mechanism, key: Handle) => void;
type Run<Result> = (session: Handle, input: Buffer, room: Buffer) => Result;
type Pair<Result> = (session: Handle, mechanism: Mechanism, forPublic: Attributes, forPrivate: Attributes) => Result;

/** The handles of a generated key pair. */
export interface PairHandles {
  readonly publicKey: Handle;
  readonly privateKey: Handle;
}

/** CK_TOKEN_INFO. Its texts are padded with spaces. */
export interface TokenInfo {
  readonly label: string;
  readonly serialNumber: string;
  readonly flags: number;
  readonly maxSessionCount: number;
}

/** A loaded library's functions. */
export interface Cryptoki {
  load(path: string): void;
  C_Initialize(options?: { flags: number }): void;
  C_GetInfo(): { libraryVersion: { major: number; minor: number } };
  C_GetSlotList(withToken: boolean): Handle[];
  C_GetTokenInfo(slot: Handle): TokenInfo;
  C_GetMechanismList(slot: Handle): number[];
  C_GetMechanismInfo(slot: Handle, mechanism: number): { minKeySize: number; maxKeySize: number };
  C_OpenSession(slot: Handle, flags: number): Handle;
  C_GetSessionInfo(session: Handle): unknown;
  C_CloseSession(session: Handle): void;
  C_Login(session: Handle, user: number, pin: string): void;
  C_Logout(session: Handle): void;
  C_CreateObject(session: Handle, template: Attributes): Handle;
  C_CopyObject(session: Handle, object: Handle, template: Attributes): Handle;
  C_DestroyObject(session: Handle, object: Handle): void;
  C_FindObjectsInit(session: Handle, template: Attributes): void;
  C_FindObjects(session: Handle, most: number): Handle[];
  C_FindObjectsFinal(session: Handle): void;
  C_GetAttributeValue(session: Handle, object: Handle, template: Attributes): { value?: Buffer }[];
  C_SetAttributeValue(session: Handle, object: Handle, template: Attributes): void;
  C_GenerateKey(session: Handle, mechanism: Mechanism, template: Attributes): Handle;
  C_GenerateKeyPair: Pair<PairHandles>;
  C_GenerateKeyPairAsync: Pair<Promise<PairHandles>>;
  C_SignInit: Init;
  C_Sign: Run<Buffer>;
  C_SignAsync: Run<Promise<Buffer>>;
  C_EncryptInit: Init;
  C_Encrypt: Run<Buffer>;
  C_DecryptInit: Init;
  C_Decrypt: Run<Buffer>;
}

type Binding = { PKCS11: new () => Cryptoki } & Record<string, unknown>;

let binding: Binding | undefined;

function loadBinding(): Binding {
  try {
    binding ??= createRequire(import.meta.url)('pkcs11js') as Binding;
    return binding;
  } catch (error) {
    const absent = /^Cannot find module 'pkcs11js'/.test((error as Error).message);
    throw new ProviderException(
      absent
        ? 'The PKCS#11 provider needs the package pkcs11js. Install it beside jca-ts: npm install pkcs11js.'
        : 'pkcs11js is installed, but its native part does not load. It needs a C++ compiler and leave to run its install script; then run npm rebuild pkcs11js.',
      error,
    );
  }
}

/** One of the standard's constants, by name. */
export function ck(name: string): number {
  const value = loadBinding()[name];
  if (typeof value === 'number') return value;
  throw new ProviderException(`${quoted(name)} is not a PKCS#11 constant that pkcs11js knows.`);
}

/** Loads a library, without initialising it. */
export function openLibrary(path: string): Cryptoki {
  const api = new (loadBinding().PKCS11)();
  try {
    api.load(path);
    return api;
  } catch (error) {
    const { message } = error as Error;
    const reason = message.includes('C_GetFunctionList') ? 'It is not a PKCS#11 module.' : message.split('\n')[0];
    throw new ProviderException(`The PKCS#11 library ${quoted(path)} cannot be loaded. ${reason}`, error);
  }
}

/** The same bytes as a Buffer. An empty one still has an address, since libraries refuse a null pointer. */
export function toBuffer(bytes: Uint8Array): Buffer {
  return bytes.length ? Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length) : Buffer.alloc(1).subarray(0, 0);
}

/** A template as pkcs11js takes it. */
export function toAttributes(template: Template): Attributes {
  return Object.entries(template).map(([name, value]) => ({
    type: ck(name),
    value: value instanceof Uint8Array ? toBuffer(value) : value,
  }));
}

/** The value of a big-endian number. */
export function toInteger(bytes: Uint8Array): bigint {
  return BigInt(`0x0${Buffer.from(bytes).toString('hex')}`);
}

/** The value of a native CK_ULONG. */
export function toUlong(bytes: Uint8Array): bigint {
  return toInteger(endianness() === 'LE' ? Buffer.from(bytes).reverse() : bytes);
}

/** A number as the standard's big-endian "big integer". */
export function fromInteger(value: bigint): Uint8Array {
  const hex = value.toString(16);
  // Not a Buffer, which would leave a private key's numbers in Node's shared pool.
  return fromHex(hex.length % 2 ? `0${hex}` : hex);
}
