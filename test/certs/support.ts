import { readFileSync } from 'node:fs';
import {
  CertificateFactory,
  CertPathBuilder,
  CertPathValidator,
  CertPathValidatorException,
  CertStore,
  CollectionCertStoreParameters,
  KeyPairGenerator,
  PKIXBuilderParameters,
  TrustAnchor,
  X509CertificateBuilder,
  X509CertSelector,
  X509CRLBuilder,
} from 'jca-ts';

export const fixture = (name) => readFileSync(new URL(`../fixtures/certs/${name}`, import.meta.url));
/** A fixture's DER, decoded without our reader. */
export const derOf = (name) => new Uint8Array(Buffer.from(`${fixture(name)}`.replace(/-----.*-----/g, ''), 'base64'));
export const factory = () => CertificateFactory.getInstance('X.509');

export const year = (number) => new Date(Date.UTC(number, 0));
export const NOW = year(2025);

export function keyPair(algorithm = 'EC', size = undefined) {
  const generator = KeyPairGenerator.getInstance(algorithm);
  if (size) generator.initialize(size);
  return generator.generateKeyPair();
}

/** Issues a certificate, self-signed without an `issuer`. `extensions` are [codec, value, critical]. */
export function issue(name, issuer, { keys = keyPair(), extensions = [], edit = (b) => b, signing = {} } = {}) {
  const builder = new X509CertificateBuilder().setSubject(name).setPublicKey(keys.getPublic());
  builder.setValidity(year(2020), year(2030));
  if (issuer) builder.setIssuer(issuer.cert);
  for (const [codec, value, critical = true] of extensions)
    builder.addExtension(codec.oid, critical, codec.encode(value));
  edit(builder);
  return { keys, cert: builder.sign((issuer?.keys ?? keys).getPrivate(), signing) };
}

export function issueCa(name, issuer, options = {}) {
  return issue(name, issuer, {
    ...options,
    edit: (builder) => (options.edit ?? Object)(builder.setBasicConstraints(true)),
  });
}

export function crlOf(issuer, edit = (b) => b, extensions = []) {
  const builder = new X509CRLBuilder().setIssuer(issuer.cert).setThisUpdate(year(2024)).setNextUpdate(year(2026));
  for (const [codec, value] of extensions) builder.addExtension(codec.oid, true, codec.encode(value));
  edit(builder);
  return builder.sign(issuer.keys.getPrivate());
}

export const storeOf = (content) => CertStore.getInstance('Collection', new CollectionCertStoreParameters(content));

/** Parameters that check revocation only if `crls` is given. */
export function paramsFor(root, { crls, others = [], target, edit = (p) => p } = {}) {
  const selector = new X509CertSelector();
  selector.setCertificate(target?.cert ?? null);
  const params = new PKIXBuilderParameters([new TrustAnchor(root.cert)], selector);
  params.setDate(NOW);
  params.setRevocationEnabled(crls !== undefined);
  params.addCertStore(storeOf([...(crls ?? []), ...others.map(({ cert }) => cert)]));
  edit(params);
  return params;
}

/** Validates a chain that ends with its anchor. */
export function validate(chain, options) {
  const path = factory().generateCertPath(chain.slice(0, -1).map(({ cert }) => cert));
  return CertPathValidator.getInstance('PKIX').validate(path, paramsFor(chain.at(-1), options));
}

/** 'valid', or the reason and the index. */
export function verdict(chain, options) {
  try {
    validate(chain, options);
    return 'valid';
  } catch (error) {
    if (!(error instanceof CertPathValidatorException)) throw error;
    return `${error.getReason()} at ${error.getIndex()}`;
  }
}

export const build = (target, root, options) =>
  CertPathBuilder.getInstance('PKIX').build(paramsFor(root, { ...options, target }));
