import { keysMatch } from '../../../providers/pkix/keys/matching.js';
import { isSelfSigned, isSignedBy } from '../../../providers/pkix/x509/relations.js';
import type { X509Certificate } from '../../../src/cert/index.js';
import { PrivateKeyEntry } from '../../../src/keystore/index.js';
import { type Context, report } from '../context.js';
import { UsageError } from '../errors.js';
import { DAY_MILLISECONDS } from '../issuing/validity.js';
import { certificatesOf, entryTypeOf } from '../store/entries.js';
import { tryUnlock } from '../store/key-passwords.js';
import { openStore } from '../store/open.js';
import type { Store } from '../store/store.js';
import { knownCertificates } from '../store/trust.js';
import { keyText, keyVerdict, signatureVerdict } from '../weakness.js';

/** An error fails now. A warning works today, and should be seen to. */
const SEVERITIES = {
  'broken-chain': 'error',
  expired: 'error',
  expiring: 'warning',
  'key-mismatch': 'error',
  'not-yet-valid': 'error',
  'weak-key': 'warning',
  'weak-protection': 'warning',
  'weak-signature': 'warning',
} as const;

type Problem = readonly [code: keyof typeof SEVERITIES, message: string];

const nameOf = (certificate: X509Certificate): string => `${certificate.getSubjectX500Principal()}`;

function* certificateProblems(certificate: X509Certificate, days: number, trusted: boolean): Generator<Problem> {
  const [name, start, end] = [nameOf(certificate), certificate.getNotBefore(), certificate.getNotAfter()];
  const left = end.getTime() - Date.now();
  if (left < 0) yield ['expired', `${name} expired on ${end.toISOString()}.`];
  else if (start.getTime() > Date.now()) yield ['not-yet-valid', `${name} is not valid until ${start.toISOString()}.`];
  else if (left <= days * DAY_MILLISECONDS) yield ['expiring', `${name} expires on ${end.toISOString()}.`];
  const [key, algorithm] = [certificate.getPublicKey(), certificate.getSigAlgName()];
  if (keyVerdict(key)) yield ['weak-key', `${name} has a ${keyText(key)}.`];
  if (signatureVerdict(algorithm) && !trusted) yield ['weak-signature', `${name} is signed with ${algorithm}.`];
}

function mayIssue(certificate: X509Certificate, authoritiesBelow: number): boolean {
  if (certificate.getVersion() === 1) return isSelfSigned(certificate);
  return certificate.getBasicConstraints() >= authoritiesBelow && certificate.getKeyUsage()?.[5] !== false;
}

/** A server may leave out its root, so a chain that ends in a CA needs a known issuer only if `anchored`. */
function* chainProblems(chain: X509Certificate[], known: X509Certificate[], anchored: boolean): Generator<Problem> {
  let authoritiesBelow = 0;
  for (const [i, issuer] of chain.slice(1).entries()) {
    if (!isSignedBy(chain[i], issuer)) {
      yield ['broken-chain', `${nameOf(chain[i])} is not signed by the next certificate, ${nameOf(issuer)}.`];
    } else if (!mayIssue(issuer, authoritiesBelow)) {
      yield ['broken-chain', `${nameOf(issuer)} is not a CA that may issue ${nameOf(chain[i])}.`];
    }
    // RFC 5280 4.2.1.9: a self-issued certificate does not count towards a path length.
    if (!issuer.getSubjectX500Principal().equals(issuer.getIssuerX500Principal())) authoritiesBelow++;
  }
  const top = chain.at(-1);
  if (!top) yield ['broken-chain', 'The key has no certificate.'];
  else if ((anchored || chain.length === 1) && !isSelfSigned(top) && !known.some((each) => isSignedBy(top, each))) {
    yield ['broken-chain', `The issuer of ${nameOf(top)}, ${top.getIssuerX500Principal()}, is missing.`];
  }
}

function* keyProblems({ options, terminal }: Context, store: Store, alias: string): Generator<Problem> {
  const unlocked = tryUnlock(store, alias, options.get('keypass'));
  if (!('entry' in unlocked && unlocked.entry instanceof PrivateKeyEntry)) {
    terminal.warn(`The key <${alias}> was not compared with its certificate. Give its password with -keypass.`);
    return;
  }
  const certificate = unlocked.entry.getCertificate();
  if (certificate && keysMatch(unlocked.entry.getPrivateKey(), certificate.getPublicKey()) === false) {
    yield ['key-mismatch', `The key does not belong to its certificate, ${nameOf(certificate)}.`];
  }
}

/** `-check`. The exit status is 0 for no finding, 2 for warnings alone, and 3 for any error. */
export async function check(context: Context): Promise<number> {
  const { options } = context;
  const [days, only] = [options.number('days') ?? 30, options.get('alias')];
  if (days < 0) throw new UsageError('-days cannot be negative.');
  const store = await openStore(context, 'read');
  store.requireComplete();
  if (only !== undefined) store.requireAlias(only);
  const { keys } = store;
  const known = (await knownCertificates(context, keys)).map(({ certificate }) => certificate);

  function* entryProblems(alias: string): Generator<Problem> {
    const [type, chain] = [entryTypeOf(keys, alias), certificatesOf(keys, alias)];
    for (const [i, certificate] of chain.entries()) {
      yield* certificateProblems(
        certificate,
        days,
        type === 'trustedCertEntry' || (i > 0 && isSelfSigned(certificate)),
      );
    }
    if (type !== 'PrivateKeyEntry') return;
    yield* chainProblems(chain, known, options.has('trustcacerts'));
    yield* keyProblems(context, store, alias);
  }

  const aliases = only === undefined ? keys.aliases().sort() : [only];
  const weaknesses = (keys.getProtection()?.weaknesses ?? []).map((message): Problem => ['weak-protection', message]);
  const findings = [
    ...weaknesses.map((problem) => ({ alias: null, problem })),
    ...aliases.flatMap((alias) => [...entryProblems(alias)].map((problem) => ({ alias, problem }))),
  ].map(({ alias, problem: [code, message] }) => ({ severity: SEVERITIES[code], code, alias, message }));

  const errors = findings.filter(({ severity }) => severity === 'error').length;
  const warnings = findings.length - errors;
  const lines = findings.map(
    ({ severity, code, alias, message }) => `${severity} ${code}: ${alias === null ? '' : `<${alias}> `}${message}`,
  );
  lines.push(`Entries checked: ${aliases.length}, errors: ${errors}, warnings: ${warnings}`);
  report(context, lines, () => ({ checked: aliases.length, errors, warnings, findings }));
  return errors ? 3 : warnings ? 2 : 0;
}
