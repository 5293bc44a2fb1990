import { VERSION } from '../../providers/common/version.js';
import { quote } from '../../src/messages.js';
import { Security } from '../../src/registry/security.js';
import type { CommandName } from './arguments/commands.js';
import { helpLines } from './arguments/help.js';
import type { Options } from './arguments/options.js';
import { parseArguments } from './arguments/parse.js';
import { certreq } from './commands/certreq.js';
import { check } from './commands/check.js';
import { changealias, deleteEntry } from './commands/entries.js';
import { exportcert } from './commands/exportcert.js';
import { exportpem } from './commands/exportpem.js';
import { gencert } from './commands/gencert.js';
import { genkeypair } from './commands/genkeypair.js';
import { importcert } from './commands/importcert.js';
import { importkeystore } from './commands/importkeystore.js';
import { importpem } from './commands/importpem.js';
import { list } from './commands/list.js';
import { keypasswd, storepasswd } from './commands/passwords.js';
import { printcert, printcertreq, printcrl } from './commands/print.js';
import { genseckey, importpass } from './commands/secrets.js';
import { showinfo } from './commands/showinfo.js';
import type { Context } from './context.js';
import { describeError, UsageError } from './errors.js';
import { type Host, Terminal } from './io/terminal.js';
import { installPlugins } from './plugins.js';

/** Each command resolves to its exit status, or to nothing for 0. */
const RUNNERS: Readonly<Record<CommandName, (context: Context) => Promise<number> | Promise<void>>> = {
  certreq,
  changealias,
  check,
  delete: deleteEntry,
  exportcert,
  exportpem,
  gencert,
  genkeypair,
  genseckey,
  importcert,
  importkeystore,
  importpass,
  importpem,
  keypasswd,
  list,
  printcert,
  printcertreq,
  printcrl,
  showinfo,
  storepasswd,
};

function applyLimits(options: Options): void {
  for (const setting of options.all('limit')) {
    const [, name, value] = /^(\w+)=(\d+)$/.exec(setting) ?? [];
    if (!name) throw new UsageError(`-limit takes name=number, not ${quote(setting)}.`);
    Security.setLimits({ [name]: Number(value) });
  }
}

async function dispatch(context: Context): Promise<number> {
  const { options, terminal } = context;
  if (options.has('help')) terminal.print(helpLines(options.command));
  else if (options.has('version')) terminal.print([`jca-keytool ${VERSION}`]);
  else if (options.command) {
    applyLimits(options);
    await installPlugins(options);
    return (await RUNNERS[options.command](context)) ?? 0;
  } else if (options.settings.length > 0) throw new UsageError('Usage error: no command provided');
  else terminal.note(...helpLines(undefined));
  return 0;
}

/** Runs one command line on the installed providers, and gives its exit status. It never throws. */
export async function runKeytool(words: readonly string[], host: Host): Promise<number> {
  const terminal = new Terminal(host);
  let options: Options | undefined;
  try {
    options = parseArguments(words, terminal);
    return await dispatch({ options, terminal });
  } catch (error) {
    if (error instanceof UsageError) terminal.note(error.message, 'Run "jca-keytool -help" for usage.');
    else terminal.note(`keytool error: ${describeError(error)}`);
    if (options?.has('debug') && error instanceof Error) terminal.note(...`${error.stack}`.split('\n'));
    return 1;
  } finally {
    terminal.close();
  }
}
