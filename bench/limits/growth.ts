import * as jca from 'jca-ts';

/** A piece of work. Whatever it returns counts as its memory. */
export type Job = () => unknown;

const PASSWORD = 'changeit';
const [START, END] = [new Date('2020-01-01'), new Date('2100-01-01')];
const newPair = (): jca.KeyPair => jca.KeyPairGenerator.getInstance('EC').generateKeyPair();
const pair = newPair();

/** A CA's certificate. All are signed with one key. */
export function issue(subject: string, issuer: string, key: jca.PublicKey = pair.getPublic()): jca.X509Certificate {
  return new jca.X509CertificateBuilder()
    .setSubject(`CN=${subject}`)
    .setIssuer(`CN=${issuer}`)
    .setPublicKey(key)
    .setValidity(START, END)
    .setBasicConstraints(true)
    .sign(pair.getPrivate());
}

const root = issue('Root', 'Root');
const issued: jca.X509Certificate[] = [];

function authorities(count: number): jca.X509Certificate[] {
  while (issued.length < count) issued.push(issue(`CA ${issued.length}`, 'Root'));
  return issued.slice(0, count);
}

/** The path from `target` to the root. */
export function buildPath(target: jca.X509Certificate, pool: jca.X509Certificate[]): jca.CertPath {
  const selector = new jca.X509CertSelector();
  selector.setCertificate(target);
  const params = new jca.PKIXBuilderParameters([new jca.TrustAnchor(root)], selector);
  params.setRevocationEnabled(false);
  params.addCertStore(jca.CertStore.getInstance('Collection', new jca.CollectionCertStoreParameters(pool)));
  return jca.CertPathBuilder.getInstance('PKIX').build(params).getCertPath();
}

/** One entry in ten is a key. One iteration leaves out key derivation, which would hide the growth of the rest. */
const keystore =
  (type: string) =>
  (count: number): Job => {
    const key = jca.EncryptedPrivateKeyInfo.encryptKey(pair.getPrivate(), PASSWORD, undefined, 1).getEncoded();
    const made = jca.KeyStore.getInstance(type);
    made.load(null);
    for (const [i, certificate] of authorities(count).entries()) {
      if (i % 10) made.setCertificateEntry(`entry ${i}`, certificate);
      else made.setKeyEntry(`entry ${i}`, key, [certificate, root]);
    }
    const options = type === 'PKCS12' ? { iterations: 1 } : {};
    const file = made.store(PASSWORD, options);
    return () => {
      const store = jca.KeyStore.open(file, PASSWORD);
      if (store.aliases().length !== count) throw new Error(`${type} lost an entry.`);
      store.store(PASSWORD, options);
      return store;
    };
  };

function revocationList(count: number): Job {
  const builder = new jca.X509CRLBuilder().setIssuer(root);
  for (let i = 0; i < count; i++) builder.addEntry(2n ** 100n + BigInt(i), START, 'SUPERSEDED');
  const file = builder.sign(pair.getPrivate()).getEncoded();
  return () => {
    const crl = jca.CertificateFactory.getInstance('X.509').generateCRL(file);
    crl.verify(pair.getPublic());
    if (!crl.getRevokedCertificate(2n ** 100n)) throw new Error('The list lost an entry.');
    return crl;
  };
}

function pathSearch(count: number): Job {
  const file = jca.utf8(jca.Pem.writeCertificates(authorities(count)));
  const target = issue('Target', `CA ${count - 1}`, newPair().getPublic());
  return () => {
    const pool = jca.Pem.readCertificates(file);
    return [pool, buildPath(target, pool)];
  };
}

/** Each kind of work, with its usual size and the job for a size. */
export const GROWTH: readonly (readonly [work: string, size: number, unit: string, make: (size: number) => Job])[] = [
  ['Open and save PKCS#12', 150, 'entries', keystore('PKCS12')],
  ['Open and save JKS', 150, 'entries', keystore('JKS')],
  ['Open and save JCEKS', 150, 'entries', keystore('JCEKS')],
  ['Open and save PEM', 150, 'entries', keystore('PEM')],
  ['Read, verify and search a CRL', 10_000, 'entries', revocationList],
  ['Read CAs and build a path', 150, 'CAs', pathSearch],
];
