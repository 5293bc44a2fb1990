import { aliasOf, type Context } from '../context.js';
import { CommandError } from '../errors.js';
import { askRequired } from '../io/prompts.js';
import { unlock } from '../store/key-passwords.js';
import { openStore } from '../store/open.js';

/** `-delete`. */
export async function deleteEntry(context: Context): Promise<void> {
  const store = await openStore(context, 'write');
  const alias =
    context.options.get('alias') ?? (await askRequired(context.terminal, ['Enter alias name:  '], '-alias'));
  store.requireAlias(alias);
  store.edit([alias], (keys) => keys.deleteEntry(alias));
  await store.save();
}

/** `-changealias`. */
export async function changealias(context: Context): Promise<void> {
  const { options, terminal } = context;
  const alias = aliasOf(context);
  const renamed =
    options.get('destalias') ?? (await askRequired(terminal, ['Enter destination alias name:  '], '-destalias'));
  if (!renamed) throw new CommandError('Must specify destination alias');
  const store = await openStore(context, 'write');
  if (store.keys.containsAlias(renamed)) throw new CommandError(`Destination alias <${renamed}> already exists`);
  const { entry, protection } = await unlock(context, store, alias);
  store.edit([renamed, alias], (keys) => {
    keys.setEntry(renamed, entry, protection);
    keys.deleteEntry(alias);
  });
  await store.save();
}
