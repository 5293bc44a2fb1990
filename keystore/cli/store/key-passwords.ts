import { UnrecoverableKeyException } from '../../../src/exceptions.js';
import { type Entry, PasswordProtection, type PrivateKeyEntry } from '../../../src/keystore/index.js';
import type { Context } from '../context.js';
import { CommandError } from '../errors.js';
import { askNewPassword, askRequired, checkNewPassword } from '../io/prompts.js';
import { entryTypeOf } from './entries.js';
import type { Store } from './store.js';

type PasswordFlag = 'keypass' | 'srckeypass' | 'signerkeypass';

/** An entry and the protection that opened it, which is null for a certificate. */
export interface Unlocked<Kind extends Entry = Entry> {
  readonly entry: Kind;
  readonly protection: PasswordProtection | null;
}

function unlockWith(store: Store, alias: string, password: string | null): Unlocked {
  const protection = store.keys.isKeyEntry(alias) ? new PasswordProtection(password) : null;
  return { entry: store.keys.getEntry(alias, protection) as Entry, protection };
}

/** Opens an entry with the passwords at hand. If they are wrong, it gives the error. */
export function tryUnlock(store: Store, alias: string, given?: string): Unlocked | UnrecoverableKeyException {
  const own = store.path === undefined ? null : store.password;
  const passwords = given === undefined ? [own] : store.sharesPassword ? [own, given] : [given];
  let failure: UnrecoverableKeyException | undefined;
  for (const password of passwords) {
    try {
      return unlockWith(store, alias, password);
    } catch (error) {
      if (!(error instanceof UnrecoverableKeyException)) throw error;
      failure = error;
    }
  }
  return new UnrecoverableKeyException(`Cannot recover key. ${failure?.message}`, failure);
}

/** Opens an entry with the flag's password or the store's, and otherwise asks for one. */
export async function unlock(
  { options, terminal }: Context,
  store: Store,
  alias: string,
  flag: PasswordFlag = 'keypass',
): Promise<Unlocked> {
  store.requireAlias(alias);
  let result = tryUnlock(store, alias, options.get(flag));
  if (result instanceof UnrecoverableKeyException && !options.has(flag)) {
    const password = await askRequired(terminal, [`Enter key password for <${alias}>:  `], `-${flag}`, true);
    result = tryUnlock(store, alias, password);
  }
  if (result instanceof UnrecoverableKeyException) throw result;
  return result;
}

/** As `unlock`, for an entry that must hold a private key. */
export async function unlockPrivateKey(
  context: Context,
  store: Store,
  alias: string,
  flag?: PasswordFlag,
): Promise<Unlocked<PrivateKeyEntry>> {
  store.requireAlias(alias);
  if (entryTypeOf(store.keys, alias) !== 'PrivateKeyEntry') {
    throw new CommandError(
      `Alias <${alias}> has no key${store.keys.isKeyEntry(alias) ? ' pair, but a secret key' : ''}`,
    );
  }
  return (await unlock(context, store, alias, flag)) as Unlocked<PrivateKeyEntry>;
}

/** The protection of a key that is being added. `inherited` is its password in the store that it comes from. */
export async function protectNewKey(
  { options, terminal }: Context,
  store: Store,
  alias: string,
  inherited?: string | null,
): Promise<PasswordProtection> {
  const given = options.get('keypass');
  const flag = options.command === 'importkeystore' ? '-destkeypass' : '-keypass';
  if (store.path === undefined) return new PasswordProtection(null);
  if (store.sharesPassword && (store.password !== null || store.type === 'PEM')) {
    if (given !== undefined && given !== store.password) {
      terminal.note(
        `Warning:  Different store and key passwords not supported for ${store.type} KeyStores. Ignoring user-specified ${flag} value.`,
      );
    }
    return new PasswordProtection(store.password);
  }
  const what = 'Key password';
  if (given !== undefined) return new PasswordProtection(checkNewPassword(given, what));
  if (inherited !== undefined && (inherited || store.password))
    return new PasswordProtection(inherited || store.password);
  const ask = `Enter key password for <${alias}>`;
  const fallback = store.password ?? undefined;
  const prompt = fallback === undefined ? [`${ask}:  `] : [ask, '\t(RETURN if same as keystore password):  '];
  const question = { prompt, again: 'Re-enter new password: ', flag, what, fallback };
  return new PasswordProtection(await askNewPassword(terminal, question));
}
