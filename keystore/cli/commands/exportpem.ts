import { isSelfSigned } from '../../../providers/pkix/x509/relations.js';
import { Pem } from '../../index.js';
import type { Context } from '../context.js';
import { CommandError, UsageError } from '../errors.js';
import { certificatesPem, checkOutputPath } from '../io/data.js';
import { writeFiles } from '../io/write-file.js';
import { certificatesOf, entryTypeOf } from '../store/entries.js';
import { unlockPrivateKey } from '../store/key-passwords.js';
import { openStore } from '../store/open.js';
import type { Store } from '../store/store.js';
import { distinct } from '../store/trust.js';

const PARTS = ['key', 'chain', 'ca'] as const;
type Part = (typeof PARTS)[number];

const CONTENTS: Readonly<Record<Part, string>> = {
  key: 'Private key',
  chain: 'Certificate chain',
  ca: 'CA certificates',
};

/** The key that `-alias` names, or else the only one. Several are an error only if one of them is `needed`. */
function chooseKey({ options }: Context, store: Store, needed: boolean): string | undefined {
  const named = options.get('alias');
  if (named !== undefined) store.requireAlias(named);
  const aliases = store.keys.aliases().filter((alias) => entryTypeOf(store.keys, alias) === 'PrivateKeyEntry');
  if (named !== undefined || aliases.length < 2) return named ?? aliases[0];
  if (needed) throw new CommandError(`The keystore holds several keys. Choose one with -alias: ${aliases.join(', ')}`);
  return undefined;
}

async function keyPem(context: Context, store: Store, alias: string): Promise<string> {
  const key = (await unlockPrivateKey(context, store, alias)).entry.getPrivateKey();
  if (!key.getEncoded()) throw new CommandError(`The key <${alias}> cannot leave its token.`);
  return Pem.writePrivateKey(key, { password: context.options.get('pempass') });
}

/** `-exportpem`. The chain is what a server sends, so a root that issued it goes with the CA certificates. */
export async function exportpem(context: Context): Promise<void> {
  const { options, terminal } = context;
  if (options.has('file')) throw new UsageError('-exportpem writes to -keyfile, -chainfile and -cafile, not to -file.');
  const outputs = PARTS.flatMap((part) => options.all(`${part}file`).map((path) => ({ part, path })));
  const wants = (part: Part): boolean => outputs.length === 0 || options.has(`${part}file`);
  const store = await openStore(context, 'read');
  store.requireComplete();
  const alias = chooseKey(context, store, wants('key') || wants('chain'));

  const chain = alias === undefined ? [] : certificatesOf(store.keys, alias);
  const roots = chain.length > 1 && isSelfSigned(chain[chain.length - 1]) ? chain.splice(-1) : [];
  const texts: Record<Part, string> = {
    key: alias !== undefined && wants('key') ? await keyPem(context, store, alias) : '',
    chain: certificatesPem(chain),
    ca: certificatesPem(distinct([...roots, ...store.keys.getTrustAnchors()])),
  };
  // A self-signed certificate is what its peers must trust.
  if (!texts.ca && options.has('cafile') && chain.length === 1 && isSelfSigned(chain[0])) texts.ca = texts.chain;

  for (const { part, path } of outputs) {
    checkOutputPath(path, store.path);
    if (texts[part]) continue;
    if (part !== 'ca' || outputs.length === 1) throw new CommandError(`The keystore has nothing for -${part}file.`);
    terminal.warn(`The keystore has no CA certificate, so ${path} is empty.`);
  }
  // Parts that name one file share it.
  const files = [...new Set(outputs.map(({ path }) => path))].map((path) => {
    const parts = outputs.filter((output) => output.path === path).map(({ part }) => part);
    return { path, holdsKeys: parts.includes('key'), content: () => parts.map((part) => texts[part]).join('') };
  });
  await writeFiles(files);
  for (const { part, path } of outputs) terminal.note(`${CONTENTS[part]} stored in file <${path}>`);

  // A key that went to a file stays off standard output.
  const key = (outputs.length === 0 && texts.key) || null;
  if (options.has('json')) terminal.printJson({ key, chain: texts.chain || null, ca: texts.ca || null });
  else if (outputs.length === 0) terminal.write(texts.key + texts.chain + texts.ca);
}
