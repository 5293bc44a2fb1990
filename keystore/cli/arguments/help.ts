import { COMMANDS, type CommandName } from './commands.js';
import { COMMON_FLAGS, FLAG_SYNONYMS, FLAGS, type FlagName } from './flags.js';

function table(rows: readonly (readonly [string, string])[]): string[] {
  const width = Math.max(...rows.map(([name]) => name.length));
  return rows.map(([name, text]) => ` ${name.padEnd(width)}  ${text}`);
}

function flagRow(command: CommandName, flag: FlagName): [string, string] {
  const { value, help } = FLAGS[flag];
  const name = command === 'importkeystore' && `dest${flag}` in FLAG_SYNONYMS ? `dest${flag}` : flag;
  return [value ? `-${name} <${value}>` : `-${name}`, help];
}

/** The lines of help for one command, or for the whole program. */
export function helpLines(command: CommandName | undefined): string[] {
  if (!command) {
    return [
      "jca-keytool: manages keys and certificates with the commands of Java's keytool",
      '',
      'Commands:',
      '',
      ...table(Object.entries(COMMANDS).map(([name, { summary }]) => [`-${name}`, summary])),
      '',
      'Run "jca-keytool -COMMAND -help" for its options and examples. Every flag also has a --long spelling.',
    ];
  }
  const { summary, flags, examples } = COMMANDS[command];
  return [
    `jca-keytool -${command} [OPTION]...`,
    '',
    summary,
    '',
    'Options:',
    '',
    ...table([...flags, ...COMMON_FLAGS].map((flag) => flagRow(command, flag))),
    '',
    ...(flags.includes('storepass')
      ? ['Keep a password off the command line with -storepass:env NAME or -storepass:file FILE.', '']
      : []),
    'Examples:',
    '',
    ...examples.map((example) => ` jca-keytool -${command} ${example}`),
  ];
}
