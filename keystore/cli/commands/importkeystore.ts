import { lstatSync } from 'node:fs';
import { JcaException } from '../../../src/exceptions.js';
import type { Context } from '../context.js';
import { CommandError, describeError, messageOf } from '../errors.js';
import { askRequired, checkNewPassword, confirm } from '../io/prompts.js';
import { followLinks } from '../io/write-file.js';
import { certificatesOf } from '../store/entries.js';
import { protectNewKey, unlock } from '../store/key-passwords.js';
import { loadKeys } from '../store/load.js';
import { locateStore, type StoreLocation } from '../store/location.js';
import { openStore } from '../store/open.js';
import { Store } from '../store/store.js';
import { identityOf } from '../store/trust.js';
import { warnIfAnyWeak } from '../weakness.js';

interface Transfer {
  readonly source: Store;
  readonly target: Store;
  /** Set when the target replaces the source's own file. */
  readonly backupPath?: string;
}

function freeBackupPath(path: string): string {
  let backupPath = `${path}.old`;
  for (let number = 2; lstatSync(backupPath, { throwIfNoEntry: false }); number++) backupPath = `${path}.old${number}`;
  return backupPath;
}

async function openInPlace(context: Context, from: StoreLocation, to: StoreLocation, path: string): Promise<Transfer> {
  const source = await openStore(context, 'write', from);
  // keytool would keep this one entry and move the others to the backup.
  if (context.options.has('srcalias')) {
    if ((to.type?.toUpperCase() ?? source.type) === source.type) return { source, target: source };
    throw new CommandError('-srcalias would leave the other entries behind. Name another file with -destkeystore.');
  }
  const password = to.password === undefined ? source.password : checkNewPassword(to.password, 'Keystore password');
  const backupPath = freeBackupPath(path);
  const keys = loadKeys(to, null, password);
  return {
    source,
    backupPath,
    target: new Store(context, { location: to, keys, password, bytes: source.bytes, backupPath }),
  };
}

async function openBoth(context: Context): Promise<Transfer> {
  const [from, to] = [locateStore(context, 'src'), locateStore(context)];
  if (from.path && to.path && followLinks(from.path) === followLinks(to.path))
    return openInPlace(context, from, to, to.path);
  context.terminal.note(`Importing keystore ${from.path ?? 'NONE'} to ${to.path ?? 'NONE'}...`);
  const target = await openStore(context, 'create', to);
  return { target, source: await openStore(context, 'read', from) };
}

/** The alias to write under, or undefined if the user cancels the entry. */
async function settleAlias({ options, terminal }: Context, target: Store, wanted: string): Promise<string | undefined> {
  let alias = wanted;
  while (target.keys.containsAlias(alias)) {
    if (options.has('noprompt')) {
      terminal.note(`Warning: Overwriting existing alias ${alias} in destination keystore`);
      break;
    }
    if (await confirm(terminal, [`Existing entry alias ${alias} exists, overwrite? [no]:  `])) break;
    alias = await askRequired(
      terminal,
      ['Enter new alias name\t(RETURN to cancel import for this entry):  '],
      '-noprompt',
    );
    if (!alias) return undefined;
  }
  return alias;
}

async function copyEntry(context: Context, { source, target }: Transfer, alias: string, name: string): Promise<void> {
  const unlocked = await unlock(context, source, alias, 'srckeypass');
  const inherited = unlocked.protection?.getPassword();
  const protection = unlocked.protection && (await protectNewKey(context, target, name, inherited));
  warnIfAnyWeak(context.terminal, `<${alias}>`, certificatesOf(source.keys, alias).slice(0, 1), () => !protection);
  target.edit([name], (keys) => keys.setEntry(name, unlocked.entry, protection));
}

/** Says what the copy cannot carry over as it is. */
function warnOfChanges({ terminal }: Context, { keys }: Store, aliases: readonly string[]): void {
  const anchors = new Set(keys.getTrustAnchors().map(identityOf));
  for (const alias of aliases.filter((each) => keys.isCertificateEntry(each))) {
    if (!anchors.has(identityOf(certificatesOf(keys, alias)[0]))) {
      terminal.warn(`<${alias}> has no trust mark in the source, but is a trusted certificate in the destination.`);
    }
  }
  if (keys.getCRLs().length > 0) terminal.warn('The revocation lists in the source keystore are not copied.');
}

/** `-importkeystore`. Entries that can be copied are, but any that fails makes the exit status 1. */
export async function importkeystore(context: Context): Promise<number> {
  const { options, terminal } = context;
  const only = options.get('srcalias');
  if (only === undefined && (options.has('destalias') || options.has('srckeypass'))) {
    throw new CommandError('if alias not specified, destalias and srckeypass must not be specified');
  }
  const transfer = await openBoth(context);
  const { source, target, backupPath } = transfer;
  source.requireComplete();
  if (only !== undefined) source.requireAlias(only);
  const aliases = only === undefined ? source.keys.aliases() : [only];

  const imported: string[] = [];
  const failed: { alias: string; message: string }[] = [];
  for (const alias of aliases) {
    const name = await settleAlias(context, target, options.get('destalias') ?? alias);
    try {
      if (name !== undefined) await copyEntry(context, transfer, alias, name);
    } catch (error) {
      if (!(error instanceof JcaException)) throw error;
      failed.push({ alias, message: messageOf(error) });
      terminal.note(
        `Problem importing entry for alias ${alias}: ${describeError(error)}`,
        `Entry for alias ${alias} not imported.`,
      );
      if (options.has('noprompt') || only !== undefined || backupPath) continue;
      if (await confirm(terminal, ['Do you want to quit the import process? [no]:  '])) break;
      continue;
    }
    if (name === undefined) terminal.note(`Entry for alias ${alias} not imported.`);
    else if (imported.push(alias) && only === undefined)
      terminal.note(`Entry for alias ${alias} successfully imported.`);
  }
  if (backupPath && imported.length < aliases.length) {
    throw new CommandError(`Not every entry can be migrated, so ${source.path} is left as it was.`);
  }

  warnOfChanges(context, source, imported);
  if (imported.length > 0 || aliases.length === 0) await target.save(target.password, { failed });
  else target.reportEdits({ failed });
  const tally = `${imported.length} entries successfully imported, ${aliases.length - imported.length} entries failed or cancelled`;
  if (only === undefined) terminal.note(`Import command completed:  ${tally}`);
  if (backupPath) {
    terminal.warn(
      `Migrated "${source.path}" to ${target.type}. The ${source.type} keystore is backed up as "${backupPath}".`,
    );
  }
  return failed.length > 0 ? 1 : 0;
}
