import { quote, suggest } from '../../../src/messages.js';
import { UsageError } from '../errors.js';
import { readTextFile } from '../io/read-file.js';
import type { Terminal } from '../io/terminal.js';
import { COMMAND_SYNONYMS, COMMANDS, type CommandName } from './commands.js';
import { FLAG_SYNONYMS, FLAGS, type FlagName } from './flags.js';
import { Options, type Setting } from './options.js';
import { defaultArguments } from './options-file.js';

/** What parsing needs of its surroundings. */
type Surroundings = Pick<Terminal, 'env' | 'warn'>;

const UNLISTED = 'is an unlisted keytool command that jca-keytool does not have.';

/** What keytool takes and we refuse, with the reason. */
const REFUSED: Readonly<Record<string, string>> = {
  gencrl: UNLISTED,
  identitydb: 'reads JDK 1.1 identity databases, which only a JVM can.',
  jarfile:
    "needs a JVM to verify the JAR. To only see its certificates: unzip -p FILE 'META-INF/*.RSA' | jca-keytool -printcert",
  keyclone: `${UNLISTED} Copy an entry with -importkeystore -srcalias A -destalias B.`,
  providerpath: 'is a class path, which only makes sense in a JVM. Load a plugin with -addprovider ./plugin.js.',
  selfcert: `${UNLISTED} Pipe -certreq into -gencert, and install the result with -importcert.`,
};

function lookUp<Name extends string>(
  name: string,
  table: Readonly<Record<Name, unknown>>,
  synonyms: Readonly<Record<string, Name>>,
): Name | undefined {
  if (Object.hasOwn(table, name)) return name as Name;
  return Object.hasOwn(synonyms, name) ? synonyms[name] : undefined;
}

/** Takes `-storepass:env` or `--store-pass:env=NAME` apart. */
function splitWord(word: string): { name: string; source?: string; inline?: string } {
  const [, name = '', source, inline] = /^--?([^:=]+)(?::([^=]*))?(?:=(.*))?$/s.exec(word) ?? [];
  return { name: name.toLowerCase().replace(/(?<=.)-/g, ''), source: source?.toLowerCase(), inline };
}

function refuse(word: string, name: string, afterPassword: boolean): never {
  if (word.startsWith('-J')) {
    const cure = word.includes('pkcs12.legacy') ? 'Use -profile legacy.' : 'Leave it out.';
    throw new UsageError(`${word.split('=')[0]} is a -J option, which only makes sense in a JVM. ${cure}`);
  }
  if (Object.hasOwn(REFUSED, name)) throw new UsageError(`-${name} ${REFUSED[name]}`);
  // The word may be the rest of a password that the shell split.
  if (afterPassword && !name)
    throw new UsageError('Illegal option after a password. Quote a password that has spaces.');
  const shown = word.split('=')[0];
  const known = [COMMANDS, FLAGS, FLAG_SYNONYMS].flatMap((table) => Object.keys(table).map((each) => `-${each}`));
  const near = suggest(
    shown,
    known.filter((each) => each.length > 3),
  );
  throw new UsageError(`Illegal option:  ${shown}${near && `.${near}`}`);
}

function readPassword(source: string, name: string, { env }: Surroundings): string {
  if (source === 'file') return readTextFile(name, 'password file').split(/[\r\n]/, 1)[0];
  if (source !== 'env') throw new UsageError('Unknown password type. Write :env or :file after the flag.');
  const value = Object.hasOwn(env, name) ? env[name] : undefined;
  if (value === undefined) throw new UsageError(`Cannot find environment variable: ${name}`);
  return value;
}

function parseWords(words: readonly string[], surroundings: Surroundings): Options {
  let command: CommandName | undefined;
  const settings: Setting[] = [];
  for (let i = 0; i < words.length; i++) {
    const { name, source, inline } = splitWord(words[i]);
    const named = lookUp(name, COMMANDS, COMMAND_SYNONYMS);
    const last = settings.at(-1);
    const flag = lookUp<FlagName>(name, FLAGS, FLAG_SYNONYMS);
    if (!named && !flag) refuse(words[i], name, last !== undefined && FLAGS[last.flag].value === 'password');
    const kind = flag && FLAGS[flag].value;
    if (source !== undefined && kind !== 'password') throw new UsageError(`-${name} takes no :env or :file.`);
    if (inline !== undefined && !kind) throw new UsageError(`-${name} takes no value.`);
    if (flag) {
      const value = kind ? (inline ?? words[++i]) : '';
      if (value === undefined) throw new UsageError(`Command option -${name} needs an argument.`);
      settings.push({ flag, value: source === undefined ? value : readPassword(source, value, surroundings) });
    } else if (command && command !== named) {
      throw new UsageError(`Only one command is allowed: both -${command} and -${named} were specified.`);
    } else {
      command = named;
    }
  }
  return new Options(command, settings);
}

function checkFlags(options: Options, { warn }: Surroundings): void {
  const { command } = options;
  for (const flag of new Set(options.settings.map((setting) => setting.flag))) {
    const { added, repeats, value } = FLAGS[flag];
    if (added && command && !COMMANDS[command].flags.includes(flag)) {
      throw new UsageError(`-${command} does not take -${flag}.`);
    }
    if (value && !repeats && flag !== 'providerarg' && options.all(flag).length > 1) {
      warn(`The -${flag} option is specified multiple times. All except the last one will be ignored.`);
    }
  }
}

/** Parses a command line, and reads the passwords and defaults that it points to. */
export function parseArguments(words: readonly string[], surroundings: Surroundings): Options {
  const given = parseWords(words, surroundings);
  checkFlags(given, surroundings);
  const file = given.get('conf');
  if (file === undefined || !given.command) return given;
  const defaults = parseWords(defaultArguments(file, given.command, surroundings.env), surroundings);
  if (defaults.command) throw new UsageError(`The options in ${quote(file)} name the command -${defaults.command}.`);
  return new Options(given.command, [...defaults.settings, ...given.settings]);
}
