import { keySizeOf } from '../../../providers/pkix/keys/key-facts.js';
import type { X509Certificate } from '../../../src/cert/index.js';
import { PrivateKeyEntry } from '../../../src/keystore/index.js';
import { aliasOf, type Context } from '../context.js';
import { CommandError } from '../errors.js';
import { issueCertificate } from '../issuing/certificate.js';
import { parseExtensions } from '../issuing/extensions.js';
import { pairGenerator, requireKeyAlgorithm } from '../issuing/generators.js';
import { askSubject, givenSubject } from '../issuing/subject.js';
import { requestedValidity } from '../issuing/validity.js';
import { protectNewKey, unlockPrivateKey } from '../store/key-passwords.js';
import { openStore } from '../store/open.js';
import { keyAlgorithmText, warnIfAnyWeak } from '../weakness.js';

const grouped = (value: number): string => String(value).replace(/\B(?=(\d{3})+$)/g, ',');

function announcement(certificate: X509Certificate, signer: string | undefined, days: number): string[] {
  const key = certificate.getPublicKey();
  const size = keySizeOf(key);
  const pair = `${size ? `${grouped(size)} bit ` : ''}${keyAlgorithmText(key)} key pair`;
  const algorithm = certificate.getSigAlgName();
  const kind =
    signer === undefined
      ? `self-signed certificate (${algorithm})`
      : `a certificate (${algorithm}) issued by <${signer}>`;
  return [
    `Generating ${pair} and ${kind} with a validity of ${grouped(days)} days`,
    `\tfor: ${certificate.getSubjectX500Principal()}`,
  ];
}

/** `-genkeypair`. */
export async function genkeypair(context: Context): Promise<void> {
  const { options, terminal } = context;
  const alias = aliasOf(context);
  const keyAlgorithm = requireKeyAlgorithm(context);
  const validity = requestedValidity(options);
  const extensions = parseExtensions(options.all('ext'));
  const named = givenSubject(context);
  const signerAlias = options.get('signer');

  const store = await openStore(context, 'create');
  if (store.keys.containsAlias(alias))
    throw new CommandError(`Key pair not generated, alias <${alias}> already exists`);
  const generator = pairGenerator(context, store, keyAlgorithm);
  const issuers = signerAlias === undefined ? [] : store.requireCertificates(signerAlias);
  const signer =
    signerAlias === undefined ? undefined : await unlockPrivateKey(context, store, signerAlias, 'signerkeypass');
  const subject = named ?? (await askSubject(context));
  if (!signer && subject.toString() === '') {
    throw new CommandError('A self-signed certificate needs a name, but -dname is empty.');
  }

  const pair = await terminal.withProgress(
    `Still generating the ${keyAlgorithm} key`,
    generator.generateKeyPairAsync(),
  );
  const certificate = await issueCertificate({
    subject,
    publicKey: pair.getPublic(),
    validity,
    extensions,
    issuer: issuers[0],
    signingKey: signer?.entry.getPrivateKey() ?? pair.getPrivate(),
    algorithm: options.get('sigalg'),
  });
  terminal.note(...announcement(certificate, signerAlias, validity.days));

  const entry = new PrivateKeyEntry(pair.getPrivate(), [certificate, ...issuers]);
  const protection = await protectNewKey(context, store, alias);
  warnIfAnyWeak(terminal, 'The generated certificate', entry.getCertificateChain());
  store.edit([alias], (keys) => keys.setEntry(alias, entry, protection));
  await store.save();
}
