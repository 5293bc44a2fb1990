import type { X509Certificate } from '../../../src/cert/index.js';
import type { KeyStore } from '../../../src/keystore/index.js';
import { type Context, report } from '../context.js';
import { UsageError } from '../errors.js';
import { storeJson } from '../json.js';
import { certificatesOf, entryTypeOf } from '../store/entries.js';
import { openStore } from '../store/open.js';
import { identityOf } from '../store/trust.js';
import { certificateLines, pemLines } from '../text/certificate.js';
import { dayText } from '../text/dates.js';
import { fingerprint } from '../text/hex.js';
import { warnIfAnyWeak } from '../weakness.js';

const RULE = '*'.repeat(43);

function briefLines(keys: KeyStore, alias: string): string[] {
  const type = entryTypeOf(keys, alias);
  const date = keys.getCreationDate(alias);
  const certificate = keys.getCertificate(alias);
  const heading = `${alias}, ${date ? `${dayText(date)}, ` : ''}${type}, `;
  if (certificate) return [heading, `Certificate fingerprint (SHA-256): ${fingerprint(certificate, 'SHA-256')}`];
  return type === 'SecretKeyEntry' ? [heading] : [heading, 'Certificate chain length: 0'];
}

function fullLines(keys: KeyStore, alias: string, show: (certificate: X509Certificate) => string[]): string[] {
  const type = entryTypeOf(keys, alias);
  const date = keys.getCreationDate(alias);
  const certificates = certificatesOf(keys, alias);
  const heading = [`Alias name: ${alias}`, ...(date ? [`Creation date: ${dayText(date)}`] : []), `Entry type: ${type}`];
  if (type === 'SecretKeyEntry') return heading;
  if (type === 'trustedCertEntry') return [...heading, '', ...show(certificates[0])];
  const chain = certificates.flatMap((certificate, i) => [`Certificate[${i + 1}]:`, ...show(certificate)]);
  return [...heading, `Certificate chain length: ${certificates.length}`, ...chain];
}

function headingLines(keys: KeyStore): string[] {
  return [
    `Keystore type: ${keys.getType().toUpperCase()}`,
    `Keystore provider: ${keys.getProvider().getName()}`,
    '',
    `Your keystore contains ${keys.size()} ${keys.size() === 1 ? 'entry' : 'entries'}`,
    '',
  ];
}

/** `-list`. */
export async function list(context: Context): Promise<void> {
  const { options, terminal } = context;
  const [verbose, rfc, only] = [options.has('v'), options.has('rfc'), options.get('alias')];
  if (verbose && rfc) throw new UsageError("Must not specify both -v and -rfc with 'list' command");
  const store = await openStore(context, 'read');
  const { keys } = store;
  if (only !== undefined) store.requireAlias(only);
  const aliases = only === undefined ? keys.aliases().sort() : [only];

  const anchors = new Set(keys.getTrustAnchors().map(identityOf));
  const isTrusted = (certificate: X509Certificate): boolean => anchors.has(identityOf(certificate));
  const show = (certificate: X509Certificate): string[] =>
    rfc ? pemLines('CERTIFICATE', certificate) : certificateLines(certificate, isTrusted(certificate));
  const separator = only === undefined ? ['', '', RULE, RULE, '', ''] : [];
  const entries = aliases.flatMap((alias) => {
    const chain = certificatesOf(keys, alias);
    // keytool numbers the certificates of a chain in its warnings only where it does not print them.
    for (const group of verbose || rfc ? chain.map((certificate) => [certificate]) : [chain]) {
      warnIfAnyWeak(terminal, `<${alias}>`, group, isTrusted);
    }
    return verbose || rfc ? [...fullLines(keys, alias, show), ...separator] : briefLines(keys, alias);
  });
  const verified = keys.getProtection()?.verified ?? false;
  const lines = only === undefined ? [...headingLines(keys), ...entries] : entries;
  report(context, lines, () => ({ ...storeJson(keys, aliases), verified }));
}
