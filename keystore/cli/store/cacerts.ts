import { existsSync, realpathSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { CertificateFactory } from '../../../src/cert/index.js';
import { KeyStore } from '../../../src/keystore/index.js';
import { utf8 } from '../../../src/text.js';
import { readFile } from '../io/read-file.js';

const SYSTEM_PATHS = ['/etc/ssl/certs/java/cacerts', '/etc/pki/java/cacerts'];

/** The truststore of the Java in JAVA_HOME or on the PATH, or else the one that the system keeps for Java. */
export function findCacerts(env: NodeJS.ProcessEnv): string | undefined {
  const launchers = (env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => (folder ? [join(folder, 'java'), join(folder, 'java.exe')] : []))
    .filter(existsSync);
  const homes = [env.JAVA_HOME, ...launchers.map((launcher) => dirname(dirname(realpathSync(launcher))))];
  return homes
    .flatMap((home) => (home ? [join(home, 'lib/security/cacerts'), join(home, 'jre/lib/security/cacerts')] : []))
    .concat(SYSTEM_PATHS)
    .find(existsSync);
}

/** Node's own root certificates, which stand in on a machine with no Java. */
export async function nodeRoots(): Promise<KeyStore> {
  const { rootCertificates } = await import('node:tls');
  const roots = KeyStore.getInstance('PKCS12');
  roots.load(null);
  const certificates = CertificateFactory.getInstance('X.509').generateCertificates(utf8(rootCertificates.join('\n')));
  for (const [i, certificate] of certificates.entries()) roots.setCertificateEntry(`node-${i + 1}`, certificate);
  return roots;
}

/** What `-trustcacerts` trusts. As in keytool, it is read with no password. */
export async function loadCacerts(env: NodeJS.ProcessEnv): Promise<KeyStore> {
  const path = findCacerts(env);
  return path ? KeyStore.open(readFile(path), null) : nodeRoots();
}
