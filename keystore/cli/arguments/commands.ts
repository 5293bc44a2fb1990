import type { FlagName } from './flags.js';

/** One command, as the parser and the help know it. */
export interface Command {
  readonly summary: string;
  readonly flags: readonly FlagName[];
  /** Arguments that follow the command's name. */
  readonly examples: readonly string[];
}

const STORE = [
  'keystore',
  'storepass',
  'storetype',
  'providername',
  'addprovider',
  'providerarg',
  'protected',
] as const;
const WRITE = [...STORE, 'profile'] as const;
const ISSUE = ['dname', 'sigalg', 'startdate', 'validity', 'ext'] as const;

const TABLE = {
  exportcert: {
    summary: "Write an entry's certificate",
    flags: ['alias', 'rfc', 'file', 'cacerts', ...STORE],
    examples: ['-keystore server.p12 -alias server -rfc -file server.crt'],
  },
  genkeypair: {
    summary: 'Make a key pair and its certificate',
    flags: ['alias', 'keyalg', 'keysize', 'groupname', 'keypass', ...ISSUE, 'signer', 'signerkeypass', ...WRITE],
    examples: [
      '-keystore server.p12 -alias server -keyalg EC -dname CN=example.com -ext san=dns:example.com',
      '-keystore ca.p12 -alias ca -keyalg RSA -dname "CN=Example CA" -ext bc:c -validity 3650',
    ],
  },
  list: {
    summary: 'List the entries',
    flags: ['alias', 'rfc', 'cacerts', ...STORE],
    examples: ['-keystore server.p12 -v', '-keystore server.p12 -storepass:file password.txt -json'],
  },
} as const satisfies Record<string, Command>;

/** A command's name, without its dash. */
export type CommandName = keyof typeof TABLE;

/** Every command. */
export const COMMANDS: Readonly<Record<CommandName, Command>> = TABLE;

/** keytool's older spellings. */
export const COMMAND_SYNONYMS: Readonly<Record<string, CommandName>> = {
  export: 'exportcert',
  genkey: 'genkeypair',
};
