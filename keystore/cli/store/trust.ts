import { isSelfSigned, isSignedBy } from '../../../providers/pkix/x509/relations.js';
import type { X509Certificate } from '../../../src/cert/index.js';
import { CertificateException } from '../../../src/exceptions.js';
import type { KeyStore } from '../../../src/keystore/index.js';
import { checkLimit } from '../../../src/limits.js';
import { toBase64 } from '../../../src/text.js';
import type { Context } from '../context.js';
import { loadCacerts } from './cacerts.js';

/** A certificate that the user's keystore or the system's vouches for. */
export interface Known {
  readonly certificate: X509Certificate;
  readonly alias: string;
  readonly source: 'keystore' | 'cacerts';
}

/** Tells certificates apart, as the key of a Set or Map. */
export const identityOf = (certificate: X509Certificate): string => toBase64(certificate.getEncoded());

/** The certificates without repeats. */
export function distinct(certificates: readonly X509Certificate[]): X509Certificate[] {
  return [...new Map(certificates.map((certificate) => [identityOf(certificate), certificate])).values()];
}

function knownIn(keys: KeyStore | undefined, source: Known['source']): Known[] {
  const anchors = new Set(keys?.getTrustAnchors().map(identityOf));
  return (keys?.aliases() ?? []).flatMap((alias) => {
    const certificate = keys?.getCertificate(alias);
    const counts = certificate && (keys?.isKeyEntry(alias) || anchors.has(identityOf(certificate)));
    return counts ? [{ certificate, alias, source }] : [];
  });
}

/** What keytool trusts: the keystore's trusted certificates and its keys' own, and under `-trustcacerts` the system's. */
export async function knownCertificates({ options, terminal }: Context, keys: KeyStore | undefined): Promise<Known[]> {
  const cacerts = options.has('trustcacerts') ? await loadCacerts(terminal.env) : undefined;
  return [...knownIn(keys, 'keystore'), ...knownIn(cacerts, 'cacerts')];
}

/** The longest chain up from `leaf` through `candidates`, or the first that reaches a self-signed certificate. */
export function chainFrom(leaf: X509Certificate, candidates: readonly X509Certificate[]): X509Certificate[] {
  const seen = new Set([identityOf(leaf)]);
  let longest = [leaf];
  const climb = (chain: X509Certificate[]): X509Certificate[] | undefined => {
    const top = chain[chain.length - 1];
    if (isSelfSigned(top)) return chain;
    if (chain.length > longest.length) longest = chain;
    for (const issuer of candidates) {
      if (!isSignedBy(top, issuer) || seen.has(identityOf(issuer))) continue;
      seen.add(identityOf(issuer));
      checkLimit('pathSteps', seen.size, 'The number of issuers tried', CertificateException);
      const whole = climb([...chain, issuer]);
      if (whole) return whole;
    }
    return undefined;
  };
  return climb(longest) ?? longest;
}

/** True if the chain ends in a self-signed certificate. */
export function isRooted(chain: readonly X509Certificate[]): boolean {
  return isSelfSigned(chain[chain.length - 1]);
}
