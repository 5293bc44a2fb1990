import { keysMatch } from '../../../providers/pkix/keys/matching.js';
import { isSelfSigned, isSignedBy } from '../../../providers/pkix/x509/relations.js';
import type { X509Certificate } from '../../../src/cert/index.js';
import { PrivateKeyEntry } from '../../../src/keystore/index.js';
import { aliasOf, type Context } from '../context.js';
import { CommandError } from '../errors.js';
import { readCertificates } from '../io/data.js';
import { confirm } from '../io/prompts.js';
import { addTrusted } from '../store/bundle.js';
import { unlockPrivateKey } from '../store/key-passwords.js';
import { openStore } from '../store/open.js';
import type { Store } from '../store/store.js';
import { chainFrom, distinct, isRooted, type Known, knownCertificates } from '../store/trust.js';
import { certificateLines } from '../text/certificate.js';
import { warnIfAnyWeak } from '../weakness.js';

/** Shows certificates that a question is about. Under `-json`, standard output is kept for the result. */
function present({ options, terminal }: Context, certificates: readonly X509Certificate[]): void {
  const lines = certificates.flatMap((certificate) => certificateLines(certificate));
  if (options.has('json')) for (const line of lines) terminal.note(line);
  else terminal.print(lines);
}

/** One answer covers a whole bundle, so that a script that pipes in one "yes" carries on. */
async function agreeToTrust(context: Context, certificates: X509Certificate[], known: Known[]): Promise<boolean> {
  const { terminal } = context;
  const issuers = known.map(({ certificate }) => certificate);
  const twinOf = (certificate: X509Certificate): Known | undefined =>
    known.find((each) => each.certificate.equals(certificate));
  const strangers = certificates.filter(
    (certificate) => !twinOf(certificate) && (isSelfSigned(certificate) || !isRooted(chainFrom(certificate, issuers))),
  );
  if (strangers.length > 0) {
    present(context, strangers);
    if (certificates.length > 1)
      terminal.note(`The answer covers all ${certificates.length} certificates in the input.`);
    return confirm(terminal, ['Trust this certificate? [no]:  ']);
  }
  const twin = twinOf(certificates[0]);
  if (!twin) return true;
  const [place, ending] =
    twin.source === 'cacerts' ? ['system-wide CA keystore', ' to your own keystore'] : ['keystore', ''];
  terminal.note(`Certificate already exists in ${place} under alias <${twin.alias}>`);
  return confirm(terminal, [`Do you still want to add it${ending}? [no]:  `]);
}

async function trustCertificates(context: Context, store: Store, alias: string): Promise<boolean> {
  const { options, terminal } = context;
  if (store.keys.containsAlias(alias))
    throw new CommandError(`Certificate not imported, alias <${alias}> already exists`);
  const certificates = distinct(await readCertificates(context, options.get('file')));
  warnIfAnyWeak(terminal, 'The input', certificates);
  if (
    !options.has('noprompt') &&
    !(await agreeToTrust(context, certificates, await knownCertificates(context, store.keys)))
  ) {
    return false;
  }
  const aliases = addTrusted(store, alias, certificates);
  if (aliases.length > 1) terminal.note(`The ${aliases.length} certificates take the aliases ${aliases.join(', ')}`);
  return true;
}

/** The chain that a reply makes, or undefined if the user does not trust it. */
async function chainOfReply(
  context: Context,
  store: Store,
  leaf: X509Certificate,
  reply: X509Certificate[],
): Promise<X509Certificate[] | undefined> {
  const { options, terminal } = context;
  const known = (await knownCertificates(context, store.keys)).map(({ certificate }) => certificate);
  const chain = chainFrom(leaf, reply.length === 1 ? known : reply);
  const top = chain[chain.length - 1];
  if (reply.length === 1) {
    if (isRooted(chain)) return chain;
    throw new CommandError(
      `Failed to establish chain from reply. Import the certificate of ${top.getIssuerX500Principal()} first.`,
    );
  }
  const stray = reply.find((certificate) => !chain.includes(certificate));
  if (stray) {
    throw new CommandError(
      `Incomplete certificate chain in reply: it does not lead to ${stray.getSubjectX500Principal()}.`,
    );
  }
  if (options.has('noprompt') || known.some((certificate) => certificate.equals(top))) return chain;
  const root = known.find((certificate) => isSignedBy(top, certificate));
  if (root) return [...chain, root];
  terminal.note('', 'Top-level certificate in reply:', '');
  present(context, [top]);
  return (await confirm(terminal, ['', '... is not trusted. Install reply anyway? [no]:  '])) ? chain : undefined;
}

async function installReply(context: Context, store: Store, alias: string): Promise<boolean> {
  const { entry, protection } = await unlockPrivateKey(context, store, alias);
  const [key, current] = [entry.getPrivateKey(), entry.getCertificate()];
  const reply = distinct(await readCertificates(context, context.options.get('file')));
  const leaf = reply.find(
    (certificate) =>
      keysMatch(key, certificate.getPublicKey()) ?? current?.getPublicKey().equals(certificate.getPublicKey()),
  );
  if (!leaf) {
    const lacking = `Certificate reply does not contain public key for <${alias}>`;
    throw new CommandError(reply.length === 1 ? "Public keys in reply and keystore don't match" : lacking);
  }
  if (reply.length === 1 && leaf.equals(current)) {
    throw new CommandError('Certificate reply and certificate in keystore are identical');
  }
  warnIfAnyWeak(context.terminal, 'Reply', reply);
  const chain = await chainOfReply(context, store, leaf, reply);
  if (!chain) return false;
  store.edit([alias], (keys) =>
    keys.setEntry(alias, new PrivateKeyEntry(key, chain, entry.getAttributes()), protection),
  );
  return true;
}

/** `-importcert`. */
export async function importcert(context: Context): Promise<void> {
  const alias = aliasOf(context);
  const store = await openStore(context, 'create');
  const isReply = store.keys.isKeyEntry(alias);
  const accepted = await (isReply ? installReply : trustCertificates)(context, store, alias);
  if (accepted) await store.save();
  else store.reportEdits();
  const was = accepted ? 'was' : 'was not';
  context.terminal.note(
    isReply ? `Certificate reply ${was} installed in keystore` : `Certificate ${was} added to keystore`,
  );
}
