import { UnsupportedOperationException } from '../../../src/exceptions.js';
import { PasswordProtection } from '../../../src/keystore/index.js';
import { aliasOf, type Context } from '../context.js';
import { CommandError } from '../errors.js';
import { askNewPassword, checkNewPassword } from '../io/prompts.js';
import { unlock } from '../store/key-passwords.js';
import { openStore } from '../store/open.js';

async function newPassword({ options, terminal }: Context, name: string, old: string | null): Promise<string> {
  const given = options.get('new');
  if (given !== undefined) return checkNewPassword(given, 'New password');
  const again = `Re-enter new ${name}: `;
  return askNewPassword(terminal, { prompt: [`New ${name}: `], again, flag: '-new', what: 'Password', old });
}

/** `-keypasswd`. */
export async function keypasswd(context: Context): Promise<void> {
  const alias = aliasOf(context);
  const store = await openStore(context, 'write');
  if (store.sharesPassword || store.path === undefined) {
    throw new UnsupportedOperationException(`-keypasswd commands not supported if -storetype is ${store.type}`);
  }
  const { entry, protection } = await unlock(context, store, alias);
  if (!protection) throw new CommandError(`Alias <${alias}> has no key`);
  const password = await newPassword(context, `key password for <${alias}>`, protection.getPassword());
  store.edit([alias], (keys) => keys.setEntry(alias, entry, new PasswordProtection(password)));
  await store.save();
}

/** `-storepasswd`. */
export async function storepasswd(context: Context): Promise<void> {
  const store = await openStore(context, 'write');
  if (store.path === undefined) {
    throw new UnsupportedOperationException(`-storepasswd commands not supported if -storetype is ${store.type}`);
  }
  const password = await newPassword(context, 'keystore password', store.password);
  const keyAliases = store.keys.aliases().filter((alias) => store.keys.isKeyEntry(alias));
  if (store.sharesPassword) {
    const old = new Map<string, PasswordProtection | null>();
    for (const alias of keyAliases) old.set(alias, (await unlock(context, store, alias)).protection);
    // The aliases are read anew, since another writer may have added a key.
    store.edit(keyAliases, (keys) => {
      for (const alias of keys.aliases().filter((each) => keys.isKeyEntry(each))) {
        const entry = keys.getEntry(alias, old.get(alias) ?? new PasswordProtection(store.password));
        keys.setEntry(alias, entry, new PasswordProtection(password));
      }
    });
  } else if (keyAliases.length > 0) {
    context.terminal.warn(
      `The keys in a ${store.type} keystore keep their own passwords. Change them with -keypasswd.`,
    );
  }
  await store.save(password);
}
