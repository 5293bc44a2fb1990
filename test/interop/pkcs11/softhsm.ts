import { existsSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import Module from 'node:module';
import { dirname, join } from 'node:path';
import { KeyPairGenerator, KeyStore, Security, X509CertificateBuilder } from 'jca-ts';
import { Pkcs11Provider } from 'jca-ts/providers/pkcs11';
import { onTestFinished, vi } from 'vitest';
import { ROOT, run } from '../../support/tools.js';

export const PIN = 'p1n-4-tests';
export const LIBRARY = '/usr/lib/softhsm/libsofthsm2.so';

/** The variables under which a process finds pkcs11js, and keeps its SoftHSM tokens in `folder`. */
export function softHsmEnvironment(folder) {
  if (!existsSync(LIBRARY)) throw new Error("Install Debian's softhsm2.");
  const [tokens, config] = ['tokens', 'softhsm2.conf'].map((name) => join(folder, name));
  mkdirSync(tokens);
  writeFileSync(config, `directories.tokendir = ${tokens}\nlog.level = ERROR\n`);
  return { SOFTHSM2_CONF: config, NODE_PATH: dirname(run(join(ROOT, '.ci/tool'), ['pkcs11js@2']).stdout.trim()) };
}

/**
 * Makes a SoftHSM token for each label under `folder`, lets this process and its children find them and pkcs11js, and
 * returns each token's own folder. SoftHSM reads its settings once in a process, so only one test file can do this.
 */
export function makeTokens(folder, labels) {
  for (const [name, value] of Object.entries(softHsmEnvironment(folder))) vi.stubEnv(name, value);
  Module._initPaths();
  const tokens = join(folder, 'tokens');
  const folders = {};
  for (const label of labels) {
    const before = readdirSync(tokens);
    const made = run('softhsm2-util', [
      '--init-token',
      '--free',
      '--label',
      label,
      '--pin',
      PIN,
      '--so-pin',
      'officer',
    ]);
    const slot = /reassigned to slot (\d+)/.exec(made.stdout)[1];
    writeFileSync(join(folder, `${label}.cfg`), `name = ${label}\nlibrary = ${LIBRARY}\nslot = ${slot}\n`);
    folders[label] = join(
      tokens,
      readdirSync(tokens).find((name) => !before.includes(name)),
    );
  }
  return folders;
}

/** Installs a token's provider until the test ends. */
export function install(label, settings = {}) {
  const provider = new Pkcs11Provider({ name: label, library: LIBRARY, tokenLabel: label, ...settings });
  Security.addProvider(provider);
  onTestFinished(() => {
    Security.removeProvider(provider.getName());
    provider.logout();
  });
  return provider;
}

export function login(provider, pin = PIN) {
  const store = KeyStore.getInstance('PKCS11', provider);
  store.load(null, pin);
  return store;
}

export function generate(algorithm, size, provider) {
  const generator = KeyPairGenerator.getInstance(algorithm, provider);
  generator.initialize(size);
  return generator.generateKeyPair();
}

/** A certificate for a pair, self-signed unless an issuer and its key are given. */
export function certify(name, pair, issuer, issuerKey = pair.getPrivate()) {
  const builder = new X509CertificateBuilder().setSubject(name).setPublicKey(pair.getPublic());
  if (issuer) builder.setIssuer(issuer);
  return builder.setValidity(new Date(), new Date(Date.now() + 86_400_000)).sign(issuerKey);
}
