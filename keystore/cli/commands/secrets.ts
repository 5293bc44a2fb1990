import { SecretKeyFactory } from '../../../src/engines/secret-key-factory.js';
import type { SecretKey } from '../../../src/keys/key.js';
import { SecretKeyEntry } from '../../../src/keystore/index.js';
import { PBEKeySpec } from '../../../src/specs/pbe.js';
import { aliasOf, type Context } from '../context.js';
import { CommandError } from '../errors.js';
import { askRequired, tooManyFailures } from '../io/prompts.js';
import { requireKeyAlgorithm, secretGenerator } from '../issuing/generators.js';
import { protectNewKey } from '../store/key-passwords.js';
import { openStore } from '../store/open.js';
import type { Store } from '../store/store.js';

/** As in keytool, a password from a pipe is read once and with no prompt. */
async function askSecret({ terminal }: Context): Promise<string> {
  const ask = (prompt: string[]): Promise<string> => askRequired(terminal, prompt, 'a pipe or a terminal', true);
  if (!terminal.input.isTerminal) return ask([]);
  for (let attempt = 0; attempt < 3; attempt++) {
    const password = await ask(['Enter the password to be stored:  ']);
    if (password === (await ask(['Re-enter password: ']))) return password;
    terminal.note("They don't match. Try again");
  }
  throw tooManyFailures();
}

async function makeSecret(context: Context, store: Store, algorithm: string): Promise<SecretKey> {
  const { options, terminal } = context;
  if (/^PBE/i.test(algorithm)) {
    const factory = SecretKeyFactory.getInstance(algorithm);
    const password = await askSecret(context);
    if (!password) throw new CommandError('The password to be stored is empty.');
    if (options.has('v')) terminal.note(`Generated ${algorithm} secret key`);
    return factory.generateSecret(new PBEKeySpec(password));
  }
  const [generator, size] = secretGenerator(context, store, algorithm);
  const key = await generator.generateKeyAsync();
  terminal.note(`Generated ${size}-bit ${key.getAlgorithm()} secret key`);
  return key;
}

async function addSecret(context: Context, algorithm: string): Promise<void> {
  const alias = aliasOf(context);
  const store = await openStore(context, 'create');
  if (store.keys.containsAlias(alias))
    throw new CommandError(`Secret Key not generated, alias <${alias}> already exists`);
  const entry = new SecretKeyEntry(await makeSecret(context, store, algorithm));
  const protection = await protectNewKey(context, store, alias);
  store.edit([alias], (keys) => keys.setEntry(alias, entry, protection));
  await store.save();
}

/** `-genseckey`. */
export function genseckey(context: Context): Promise<void> {
  return addSecret(context, requireKeyAlgorithm(context));
}

/** `-importpass`, which stores a password as a PBE key. */
export function importpass(context: Context): Promise<void> {
  return addSecret(context, context.options.get('keyalg') ?? 'PBE');
}
