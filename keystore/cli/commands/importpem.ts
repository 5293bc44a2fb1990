import { keysMatch } from '../../../providers/pkix/keys/matching.js';
import { kindOfBlock } from '../../../providers/pkix/text/identify.js';
import { readPem } from '../../../providers/pkix/text/pem.js';
import { isSelfSigned } from '../../../providers/pkix/x509/relations.js';
import type { X509Certificate } from '../../../src/cert/index.js';
import { IOException, UnrecoverableKeyException } from '../../../src/exceptions.js';
import type { PrivateKey } from '../../../src/keys/key.js';
import { PrivateKeyEntry } from '../../../src/keystore/index.js';
import { Pem } from '../../index.js';
import { aliasOf, type Context } from '../context.js';
import { CommandError, UsageError } from '../errors.js';
import { readCertificates } from '../io/data.js';
import { askRequired, confirm } from '../io/prompts.js';
import { readFile } from '../io/read-file.js';
import { addTrusted } from '../store/bundle.js';
import { protectNewKey } from '../store/key-passwords.js';
import { isWrongPassword } from '../store/load.js';
import { openStore } from '../store/open.js';
import type { Store } from '../store/store.js';
import { chainFrom, distinct, identityOf } from '../store/trust.js';
import { warnIfAnyWeak } from '../weakness.js';

async function readAll(context: Context, flag: 'chainfile' | 'cafile'): Promise<X509Certificate[]> {
  const files = await Promise.all(context.options.all(flag).map((path) => readCertificates(context, path)));
  return distinct(files.flat());
}

async function readKey({ options, terminal }: Context, path: string, bytes: Uint8Array): Promise<PrivateKey> {
  const given = options.get('pempass');
  try {
    return Pem.readPrivateKey(bytes, given);
  } catch (error) {
    if (given !== undefined || !(error instanceof UnrecoverableKeyException || isWrongPassword(error))) throw error;
  }
  return Pem.readPrivateKey(bytes, await askRequired(terminal, [`Enter the password of ${path}:  `], '-pempass', true));
}

/** The key with its chain, which is put in order from the key's own file, `-chainfile` and `authorities`. */
async function readEntry(context: Context, path: string, authorities: X509Certificate[]): Promise<PrivateKeyEntry> {
  const bytes = readFile(path);
  const key = await readKey(context, path, bytes);
  const isCombined = readPem(bytes, { what: path, Exception: IOException }).some((block) =>
    /^(certificate|pkcs7)$/.test(kindOfBlock(block)),
  );
  const given = distinct([
    ...(await readAll(context, 'chainfile')),
    ...(isCombined ? Pem.readCertificates(bytes) : []),
  ]);
  if (given.length === 0) throw new CommandError(`${path} holds no certificate for its key. Name one with -chainfile.`);
  const matching = given.filter((certificate) => keysMatch(key, certificate.getPublicKey()) !== false);
  const leaf = matching.find((certificate) => !isSelfSigned(certificate)) ?? matching[0];
  if (!leaf) throw new CommandError(`None of the certificates is for the key in ${path}.`);
  const chain = chainFrom(leaf, [...given, ...authorities]);
  for (const stray of given.filter((certificate) => !chain.includes(certificate))) {
    context.terminal.warn(
      `${stray.getSubjectX500Principal()} is not in the key's chain, and was left out. Trust it with -cafile.`,
    );
  }
  return new PrivateKeyEntry(key, chain);
}

async function addKey(context: Context, store: Store, entry: PrivateKeyEntry): Promise<void> {
  const { options, terminal } = context;
  const alias = aliasOf(context);
  if (store.keys.containsAlias(alias) && !options.has('noprompt')) {
    const agreed = await confirm(terminal, [`Existing entry alias ${alias} exists, overwrite? [no]:  `]);
    if (!agreed) throw new CommandError(`Key not imported, alias <${alias}> already exists`);
  }
  const protection = await protectNewKey(context, store, alias);
  warnIfAnyWeak(terminal, 'The input', entry.getCertificateChain());
  store.edit([alias], (keys) => keys.setEntry(alias, entry, protection));
}

/** `-importpem`. */
export async function importpem(context: Context): Promise<void> {
  const { options, terminal } = context;
  const keyPath = options.get('keyfile');
  if (keyPath === undefined && (options.has('chainfile') || !options.has('cafile'))) {
    throw new UsageError('-importpem needs -keyfile for a key and its chain, or -cafile for trusted certificates.');
  }
  const authorities = await readAll(context, 'cafile');
  const entry = keyPath === undefined ? undefined : await readEntry(context, keyPath, authorities);
  const store = await openStore(context, 'create');
  if (entry) await addKey(context, store, entry);
  const trusted = new Set(store.keys.getTrustAnchors().map(identityOf));
  const fresh = authorities.filter((certificate) => !trusted.has(identityOf(certificate)));
  const aliases = addTrusted(store, entry ? 'ca' : (options.get('alias') ?? 'ca'), fresh);
  await store.save();
  for (const alias of [...(entry ? [aliasOf(context)] : []), ...aliases]) {
    terminal.note(`Entry for alias ${alias} successfully imported.`);
  }
}
