import type { KeyStore } from '../../../src/keystore/index.js';
import { Security } from '../../../src/registry/security.js';
import type { Context } from '../context.js';
import { CommandError } from '../errors.js';
import { askNewPassword, askRequired, checkNewPassword } from '../io/prompts.js';
import { readFileIfPresent } from '../io/read-file.js';
import { nodeRoots } from './cacerts.js';
import { isWrongPassword, loadKeys } from './load.js';
import { locateStore, type StoreLocation } from './location.js';
import { Store } from './store.js';

/** What a command will do with its keystore. Only `create` accepts a file that does not exist. */
export type Access = 'read' | 'write' | 'create';

const UNVERIFIED = [
  '',
  '*****************  WARNING WARNING WARNING  *****************',
  '* The integrity of the information stored in your keystore  *',
  '* has NOT been verified!  In order to verify its integrity, *',
  '* you must provide your keystore password.                  *',
  '*****************  WARNING WARNING WARNING  *****************',
  '',
];

function askPassword({ terminal }: Context, { name, passwordFlag }: StoreLocation): Promise<string> {
  return askRequired(terminal, [`Enter ${name} password:  `], passwordFlag, true);
}

/** True if the file has nothing that a password would check or unlock. */
function needsNoPassword(keys: KeyStore): boolean {
  const protection = keys.getProtection();
  return !!protection?.complete && !protection.integrity && protection.keys.every(({ scheme }) => !scheme);
}

async function openFile(context: Context, location: StoreLocation, bytes: Uint8Array, access: Access): Promise<Store> {
  const open = (password: string | null): Store =>
    new Store(context, { location, bytes, password, keys: loadKeys(location, bytes, password) });
  if (location.password !== undefined) return open(location.password);
  // This also reports a damaged file before a password is asked for.
  const unverified = open(null);
  if (needsNoPassword(unverified.keys)) return unverified;
  const password = await askPassword(context, location);
  try {
    return open(password);
  } catch (error) {
    if (password !== '' || access !== 'read' || !isWrongPassword(error)) throw error;
  }
  context.terminal.note(...UNVERIFIED);
  return unverified;
}

async function createFile(context: Context, location: StoreLocation): Promise<Store> {
  const keys = loadKeys(location, null, null);
  const what = 'Keystore password';
  const prompt = [`Enter ${location.name} password:  `];
  const question = { prompt, again: 'Re-enter new password: ', flag: location.passwordFlag, what };
  const password = location.password ?? (await askNewPassword(context.terminal, question));
  // The empty password asks for a PEM file that is not encrypted.
  if (password !== '' || keys.getType().toUpperCase() !== 'PEM') checkNewPassword(password, what);
  return new Store(context, { location, password, keys });
}

async function openWithoutFile(context: Context, location: StoreLocation, access: Access): Promise<Store> {
  if (location.isCacerts) {
    if (access === 'read') return new Store(context, { location, password: null, keys: await nodeRoots() });
    throw new CommandError('No Java truststore was found to change. Set JAVA_HOME, or name a file with -keystore.');
  }
  if (access !== 'read' && /^(PKCS12|(CaseExact)?JKS|JCEKS|PEM)$/i.test(location.type ?? 'PKCS12')) {
    throw new CommandError('-keystore NONE is for tokens. This type of keystore needs a file, or the change is lost.');
  }
  if (location.type?.toUpperCase() === 'PKCS11' && !Security.getProviders('KeyStore.PKCS11')) {
    throw new CommandError('PKCS11 not found. Name the token with -addprovider SunPKCS11 -providerarg CONFIG.');
  }
  const password = location.isProtected ? null : (location.password ?? (await askPassword(context, location)));
  return new Store(context, { location, password, keys: loadKeys(location, null, password) });
}

/** Opens the keystore that the flags name, and asks for its password if they do not give it. */
export async function openStore(
  context: Context,
  access: Access,
  location: StoreLocation = locateStore(context),
): Promise<Store> {
  const { path } = location;
  if (path === undefined) return openWithoutFile(context, location, access);
  const bytes = readFileIfPresent(path);
  if (!bytes && access === 'create') return createFile(context, location);
  if (!bytes) throw new CommandError(`Keystore file does not exist: ${path}`);
  // Only PEM writes an empty store as an empty file.
  if (bytes.length === 0 && location.type?.toUpperCase() !== 'PEM')
    throw new CommandError(`Keystore file exists, but is empty: ${path}`);
  const store = await openFile(context, location, bytes, access);
  for (const warning of store.keys.getProtection()?.warnings ?? []) context.terminal.warn(warning);
  if (location.name !== 'source keystore') store.warnOfFormat();
  return store;
}
