// Puts certificates into words, and finds what is wrong with them.
import {
  AlgorithmParameters,
  DSAPublicKey,
  ECPublicKey,
  EdECPublicKey,
  JcaException,
  MessageDigest,
  PSSParameterSpec,
  type PublicKey,
  RSAPublicKey,
  Security,
  Signature,
  toHex,
  type X509Certificate,
} from 'jca-ts';
import type { CertificateView, Finding } from './protocol.js';

const DAY: number = 86_400_000;
const SOON: number = 30 * DAY;

const dayOf = (date: Date): string => date.toISOString().slice(0, 10);

/** Shorthand for a warning. */
export const warning = (label: string, text: string): Finding => ({ level: 'warning', label, text });

/** The result of a call, or the library's exception. */
export function attempt<Result>(call: () => Result): Result | JcaException {
  try {
    return call();
  } catch (error) {
    if (error instanceof JcaException) return error;
    throw error;
  }
}

/** The library's own verdict on the algorithms that `use` asks for. */
export function weaknesses(label: string, name: string, use: () => unknown): Finding[] {
  const reasons = new Set<string>();
  const stop = Security.onWeakUse(({ reason }) => reasons.add(reason));
  attempt(use);
  stop();
  return [...reasons].map((reason) => warning(label, `${name} is weak: ${reason}.`));
}

function signatureFindings(certificate: X509Certificate): Finding[] {
  const name = certificate.getSigAlgName();
  return weaknesses('Weak signature', name, () => {
    Signature.getInstance(name);
    const encoded = name === 'RSASSA-PSS' && certificate.getSigAlgParams();
    if (!encoded) return;
    const parameters = AlgorithmParameters.getInstance(name);
    parameters.init(encoded);
    MessageDigest.getInstance(parameters.getParameterSpec(PSSParameterSpec).getDigestAlgorithm());
  });
}

/** A key's description, and whether it is too small (NIST SP 800-131A). */
function sizeUp(key: PublicKey): [text: string, isWeak: boolean] {
  const sized = (number: bigint | undefined, least: number): [string, boolean] => {
    const bits = number?.toString(2).length;
    return bits ? [`${bits}-bit ${key.getAlgorithm()}`, bits < least] : [key.getAlgorithm(), false];
  };
  if (key instanceof RSAPublicKey) return sized(key.getModulus(), 2048);
  if (key instanceof DSAPublicKey) return sized(key.getParams()?.getP(), 2048);
  if (key instanceof ECPublicKey) return sized(key.getParams().getOrder(), 224);
  return [key instanceof EdECPublicKey ? key.getParams().getName() : key.getAlgorithm(), false];
}

function dateFindings(start: Date, end: Date): Finding[] {
  const left = end.getTime() - Date.now();
  if (left < 0) return [{ level: 'error', label: 'Expired', text: `It expired on ${dayOf(end)}.` }];
  if (start.getTime() > Date.now()) {
    return [{ level: 'error', label: 'Not yet valid', text: `It is not valid until ${dayOf(start)}.` }];
  }
  const days = Math.ceil(left / DAY);
  return left < SOON ? [warning('Expires soon', `It expires within ${days} ${days === 1 ? 'day' : 'days'}.`)] : [];
}

function linkFindings(certificate: X509Certificate, issuer: X509Certificate): Finding[] {
  const isLinked =
    certificate.getIssuerX500Principal().equals(issuer.getSubjectX500Principal()) &&
    !attempt(() => certificate.verify(issuer.getPublicKey()) ?? null);
  const text = 'Its signature does not verify with the next certificate in the chain.';
  return isLinked ? [] : [{ level: 'error', label: 'Broken chain', text }];
}

function describe(certificate: X509Certificate, issuer: X509Certificate | undefined, isLeaf: boolean): CertificateView {
  const [start, end] = [certificate.getNotBefore(), certificate.getNotAfter()];
  const [key, isWeak] = sizeUp(certificate.getPublicKey());
  const subject = certificate.getSubjectX500Principal();
  // A root is trusted as it stands, so nobody relies on its own signature.
  const isRoot = !isLeaf && subject.equals(certificate.getIssuerX500Principal());
  const names = (certificate.getSubjectAlternativeNames() ?? []).filter(([, name]) => typeof name === 'string');
  const fingerprint = toHex(MessageDigest.getInstance('SHA-256').digest(certificate.getEncoded()));
  const facts: [string, string][] = [
    ['Issuer', `${certificate.getIssuerX500Principal()}`],
    ['Other names', names.map(([, name]) => name).join(', ')],
    ['Valid', `${dayOf(start)} to ${dayOf(end)} (UTC)`],
    ['Key', key],
    ['Signature', certificate.getSigAlgName()],
    ['Serial number', certificate.getSerialNumber().toString(16)],
    ['SHA-256', fingerprint.toUpperCase().replace(/..(?!$)/g, '$&:')],
  ];
  return {
    subject: `${subject}` || 'No subject name',
    expires: dayOf(end),
    facts: facts.filter(([, value]) => value),
    findings: [
      ...dateFindings(start, end),
      ...(isWeak ? [warning('Weak key', `A ${key} key is too small.`)] : []),
      ...(isRoot ? [] : signatureFindings(certificate)),
      ...(issuer ? linkFindings(certificate, issuer) : []),
    ],
  };
}

/** Describes an entry's certificates. One that cannot be read does not hide the others. */
export function describeChain(chain: readonly X509Certificate[], hasKey: boolean): CertificateView[] {
  return chain.map((certificate, i) => {
    const view = attempt(() => describe(certificate, chain[i + 1], hasKey && i === 0));
    if (!(view instanceof JcaException)) return view;
    const findings: Finding[] = [{ level: 'error', label: 'Unreadable', text: view.message }];
    return { subject: 'A certificate that cannot be read', expires: '', facts: [], findings };
  });
}
