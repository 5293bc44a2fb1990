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
const SOURCE = ['srckeystore', 'srcstorepass', 'srcstoretype', 'srcprovidername', 'srcprotected'] as const;

const TABLE = {
  certreq: {
    summary: 'Make a certificate request for a key',
    flags: ['alias', 'keypass', 'dname', 'sigalg', 'ext', 'file', ...STORE],
    examples: ['-keystore server.p12 -alias server -ext san=dns:example.com -file server.csr'],
  },
  changealias: {
    summary: 'Rename an entry',
    flags: ['alias', 'destalias', 'keypass', 'cacerts', ...WRITE],
    examples: ['-keystore server.p12 -alias 1 -destalias server'],
  },
  check: {
    summary: 'Find expiry, broken chains and weak protection (exit 2: warnings; 3: errors)',
    flags: ['alias', 'days', 'keypass', 'trustcacerts', 'cacerts', ...STORE],
    examples: ['-keystore server.p12 -storepass:env STORE_PASSWORD -days 14'],
  },
  delete: {
    summary: 'Delete an entry',
    flags: ['alias', 'cacerts', ...WRITE],
    examples: ['-keystore trust.p12 -alias old-ca'],
  },
  exportcert: {
    summary: "Write an entry's certificate",
    flags: ['alias', 'rfc', 'file', 'cacerts', ...STORE],
    examples: ['-keystore server.p12 -alias server -rfc -file server.crt'],
  },
  exportpem: {
    summary: 'Write a key, its chain and the trusted certificates as PEM files',
    flags: ['alias', 'keypass', 'keyfile', 'chainfile', 'cafile', 'pempass', 'cacerts', ...STORE],
    examples: [
      '-keystore server.jks -keyfile key.pem -chainfile chain.pem -cafile ca.pem',
      '-keystore trust.jks -cafile ca.pem',
    ],
  },
  gencert: {
    summary: 'Issue a certificate for a request',
    flags: ['alias', 'keypass', 'infile', 'outfile', 'rfc', ...ISSUE, ...STORE],
    examples: ['-keystore ca.p12 -alias ca -infile server.csr -outfile server.crt -rfc -ext honored=san'],
  },
  genkeypair: {
    summary: 'Make a key pair and its certificate',
    flags: ['alias', 'keyalg', 'keysize', 'groupname', 'keypass', ...ISSUE, 'signer', 'signerkeypass', ...WRITE],
    examples: [
      '-keystore server.p12 -alias server -keyalg EC -dname CN=example.com -ext san=dns:example.com',
      '-keystore ca.p12 -alias ca -keyalg RSA -dname "CN=Example CA" -ext bc:c -validity 3650',
    ],
  },
  genseckey: {
    summary: 'Make a secret key',
    flags: ['alias', 'keyalg', 'keysize', 'keypass', ...WRITE],
    examples: ['-keystore secrets.p12 -alias data -keyalg AES'],
  },
  importcert: {
    summary: "Trust certificates, or install a CA's reply on a key",
    flags: ['alias', 'file', 'keypass', 'noprompt', 'trustcacerts', 'cacerts', ...WRITE],
    examples: ['-keystore trust.p12 -alias ca -file ca.crt', '-keystore server.p12 -alias server -file reply.pem'],
  },
  importkeystore: {
    summary: 'Copy entries from another keystore',
    flags: [...SOURCE, 'srcalias', 'srckeypass', 'destalias', 'keypass', 'noprompt', ...WRITE],
    examples: ['-srckeystore old.jks -destkeystore new.p12'],
  },
  importpass: {
    summary: 'Store a password',
    flags: ['alias', 'keyalg', 'keysize', 'keypass', ...WRITE],
    examples: ['-keystore secrets.p12 -alias database'],
  },
  importpem: {
    summary: 'Store a PEM key with its chain, and trusted certificates',
    flags: ['alias', 'keyfile', 'chainfile', 'cafile', 'pempass', 'keypass', 'noprompt', ...WRITE],
    examples: ['-keystore server.p12 -alias server -keyfile privkey.pem -chainfile fullchain.pem'],
  },
  keypasswd: {
    summary: "Change a key's password",
    flags: ['alias', 'keypass', 'new', ...STORE],
    examples: ['-keystore server.jks -alias server'],
  },
  list: {
    summary: 'List the entries',
    flags: ['alias', 'rfc', 'cacerts', ...STORE],
    examples: ['-keystore server.p12 -v', '-keystore server.p12 -storepass:file password.txt -json'],
  },
  printcert: {
    summary: 'Show certificates',
    flags: ['file', 'sslserver', 'rfc', 'trustcacerts', ...STORE],
    examples: ['-file server.crt', '-sslserver example.com:443 -rfc'],
  },
  printcertreq: { summary: 'Show a certificate request', flags: ['file'], examples: ['-file server.csr'] },
  printcrl: {
    summary: 'Show a revocation list, and who signed it',
    flags: ['file', 'rfc', 'trustcacerts', ...STORE],
    examples: ['-file ca.crl -keystore trust.p12'],
  },
  showinfo: { summary: 'Show the TLS settings', flags: ['tls'], examples: ['-tls'] },
  storepasswd: {
    summary: "Change the keystore's password",
    flags: ['new', 'cacerts', ...WRITE],
    examples: ['-keystore server.p12'],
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
  import: 'importcert',
  importpassword: 'importpass',
};
