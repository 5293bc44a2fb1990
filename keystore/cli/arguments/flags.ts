/** One option of the command line. */
export interface Flag {
  readonly help: string;
  /** What follows the flag, for help. A flag without one is a switch; a `password` also takes `:env` and `:file`. */
  readonly value?: string;
  /** Every use counts, rather than the last. */
  readonly repeats?: true;
  /** keytool lacks it. keytool ignores its own flags on commands that have no use for them; these are refused. */
  readonly added?: true;
}

const TABLE = {
  addprovider: { value: 'module', repeats: true, help: 'load a provider plugin by path or package name, or SunPKCS11' },
  alias: { value: 'alias', help: 'the entry to work on' },
  cacerts: { help: "use the system's Java truststore" },
  cafile: { value: 'file', repeats: true, added: true, help: 'PEM file of trusted certificates' },
  chainfile: { value: 'file', repeats: true, added: true, help: "PEM file of the key's certificate and its issuers" },
  conf: { value: 'file', help: 'properties file of default options' },
  days: { value: 'days', added: true, help: 'warn of certificates that expire this soon (default 30)' },
  debug: { help: 'show the stack trace of an error' },
  destalias: { value: 'alias', help: "the entry's new alias" },
  dname: { value: 'name', help: 'the subject, such as "CN=example.com, O=Example"' },
  ext: { value: 'name[:critical][=value]', repeats: true, help: 'add an extension: bc ku eku san ian aia sia crl OID' },
  file: { value: 'file', help: 'the file to read or write (default: standard input or output)' },
  groupname: { value: 'name', help: 'the curve, such as secp256r1' },
  help: { help: 'show help' },
  infile: { value: 'file', help: 'the request (default: standard input)' },
  json: { help: 'print the result as JSON' },
  keyalg: { value: 'algorithm', help: "the key's algorithm" },
  keyfile: { value: 'file', added: true, help: 'PEM file of the private key' },
  keypass: { value: 'password', help: "the key's password" },
  keysize: { value: 'bits', help: "the key's size" },
  keystore: { value: 'file', help: 'the keystore (default ~/.keystore), or NONE for a token' },
  limit: { value: 'name=number', repeats: true, help: 'raise a bound on input, such as iterations=9000000' },
  new: { value: 'password', help: 'the new password' },
  noprompt: { help: 'answer yes to questions of trust and overwriting' },
  outfile: { value: 'file', help: 'where the certificate goes (default: standard output)' },
  pempass: { value: 'password', added: true, help: 'the password of the PEM key' },
  profile: { value: 'name', added: true, help: 'protect a PKCS12 store as default, legacy or pbmac1' },
  protected: { help: 'the token asks for its PIN itself' },
  providerarg: { value: 'text', help: 'the argument of the provider named just before it' },
  providername: { value: 'name', help: "the keystore's provider" },
  rfc: { help: 'write PEM' },
  sigalg: { value: 'algorithm', help: 'the signature algorithm (default: chosen by the signing key)' },
  signer: { value: 'alias', help: 'the entry that signs the certificate (default: the new key)' },
  signerkeypass: { value: 'password', help: "the signer's key password" },
  srcalias: { value: 'alias', help: 'copy only this entry' },
  srckeypass: { value: 'password', help: "the source key's password" },
  srckeystore: { value: 'file', help: 'the source keystore' },
  srcprotected: { help: 'the source token asks for its PIN itself' },
  srcprovidername: { value: 'name', help: "the source keystore's provider" },
  srcstorepass: { value: 'password', help: "the source keystore's password" },
  srcstoretype: { value: 'type', help: "the source keystore's type" },
  sslserver: { value: 'host[:port]', help: "show a TLS server's certificates" },
  startdate: { value: 'date', help: 'the start of validity: "2030/01/31 12:00:00", or a shift such as -1d+2H' },
  storepass: { value: 'password', help: "the keystore's password" },
  storetype: { value: 'type', help: 'PKCS12 (default), JKS, JCEKS, PEM or PKCS11; an existing file keeps its own' },
  tls: { help: "show the protocols and preferred cipher suites of Node's TLS" },
  trustcacerts: { help: "also trust the system's Java truststore" },
  v: { help: 'say more' },
  validity: { value: 'days', help: 'how long the certificate is valid (default 90)' },
  version: { help: 'show the version' },
} as const satisfies Record<string, Flag>;

/** A flag's name, without its dash. */
export type FlagName = keyof typeof TABLE;

/** Every flag. */
export const FLAGS: Readonly<Record<FlagName, Flag>> = TABLE;

/** Other spellings. As in keytool, `-destkeystore` and its kin are the plain flags under another name. */
export const FLAG_SYNONYMS: Readonly<Record<string, FlagName>> = {
  '?': 'help',
  dest: 'destalias',
  destkeypass: 'keypass',
  destkeystore: 'keystore',
  destprotected: 'protected',
  destprovidername: 'providername',
  deststorepass: 'storepass',
  deststoretype: 'storetype',
  h: 'help',
  provider: 'addprovider',
  providerclass: 'addprovider',
  verbose: 'v',
};

/** The flags that every command takes. */
export const COMMON_FLAGS: readonly FlagName[] = ['v', 'json', 'conf', 'limit', 'debug'];
