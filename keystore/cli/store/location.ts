import { homedir } from 'node:os';
import { join } from 'node:path';
import type { FlagName } from '../arguments/flags.js';
import type { Context } from '../context.js';
import { CommandError, UsageError } from '../errors.js';
import { isJdkProvider } from '../plugins.js';
import { findCacerts } from './cacerts.js';

/** Which keystore the flags name, and how to open it. */
export interface StoreLocation {
  /** Undefined for `NONE`, and for `-cacerts` on a machine with no Java. */
  readonly path: string | undefined;
  readonly isCacerts: boolean;
  readonly type: string | undefined;
  readonly provider: string | undefined;
  readonly password: string | undefined;
  /** The token asks for its PIN itself. */
  readonly isProtected: boolean;
  /** For prompts, as in "source keystore". */
  readonly name: string;
  /** The flag that gives the password, for messages. */
  readonly passwordFlag: string;
}

/** Reads the flags of the command's keystore, or with the prefix `src` those of `-importkeystore`'s source. */
export function locateStore({ options, terminal }: Context, prefix: '' | 'src' = ''): StoreLocation {
  const get = (flag: string): string | undefined => options.get(`${prefix}${flag}` as FlagName);
  const [file, type, provider, password] = ['keystore', 'storetype', 'providername', 'storepass'].map(get);
  const side = prefix || (options.command === 'importkeystore' ? 'dest' : '');
  const isCacerts = !prefix && options.has('cacerts');
  const isProtected = get('protected') !== undefined;
  const isToken = type?.toUpperCase() === 'PKCS11';
  if (isCacerts && (file ?? type) !== undefined) {
    throw new UsageError('The -keystore or -storetype option cannot be used with the -cacerts option');
  }
  if (isToken && (file ?? 'NONE') !== 'NONE')
    throw new UsageError(`-${side}keystore must be NONE if -${side}storetype is PKCS11`);
  if (isProtected && password !== undefined) {
    throw new UsageError(`if -${side}protected is specified, then -${side}storepass must not be specified`);
  }
  if (prefix && file === undefined && !isToken) throw new CommandError('Please specify -srckeystore');
  if (file === '') throw new UsageError(`-${side}keystore is empty. Is a shell variable not set?`);
  const named = isToken || file === 'NONE' ? undefined : (file ?? join(terminal.env.HOME ?? homedir(), '.keystore'));
  return {
    path: isCacerts ? findCacerts(terminal.env) : named,
    isCacerts,
    type,
    provider: provider !== undefined && isJdkProvider(provider) ? undefined : provider,
    password,
    isProtected,
    name: { '': 'keystore', src: 'source keystore', dest: 'destination keystore' }[side],
    passwordFlag: `-${side}storepass`,
  };
}
