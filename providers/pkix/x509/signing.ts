import type { SecureRandom } from '../../../src/engines/secure-random.js';
import { Signature } from '../../../src/engines/signature.js';
import { InvalidKeyException, NoSuchAlgorithmException } from '../../../src/exceptions.js';
import { type Key, PrivateKey, requireHalf } from '../../../src/keys/key.js';
import { quote } from '../../../src/messages.js';
import type { SignatureName } from '../../../src/names.js';
import type { ProviderArgument } from '../../../src/registry/lookup.js';
import { MGF1ParameterSpec, PSSParameterSpec } from '../../../src/specs/rsa-padding.js';
import type { AlgorithmParameterSpec } from '../../../src/specs/spec.js';
import { algorithm, nothing } from '../../common/asn1-writer.js';
import { oidsOf } from '../../common/oids.js';
import { curveNameOf, keySizeOf } from '../keys/key-facts.js';
import { isOid } from './fields.js';
import { PSS } from './signed.js';

/** How a builder signs. */
export interface SigningOptions {
  /** By default the one that keytool picks for the key. */
  algorithm?: SignatureName;
  /** For RSASSA-PSS. By default the key's own, or else a hash that suits its size, with a salt as long. */
  params?: AlgorithmParameterSpec;
  /** The provider of the Signature. */
  provider?: ProviderArgument;
  /** The randomness for the signature. */
  random?: SecureRandom;
}

/** The size of the SHA-2 hash that matches a key's strength (NIST SP 800-57 part 1, table 2). */
function hashBits(key: Key): number {
  const size = keySizeOf(key) ?? 0;
  if (key.getAlgorithm() === 'EC') return size >= 512 ? 512 : size >= 384 ? 384 : 256;
  return size > 7680 ? 512 : size > 3072 ? 384 : 256;
}

/** The signature algorithm that keytool picks for a public or private key. */
function defaultSignatureAlgorithm(key: Key): string {
  const name = key.getAlgorithm();
  if (/^(RSA|DSA|EC)$/.test(name)) return `SHA${hashBits(key)}with${name === 'EC' ? 'ECDSA' : name}`;
  if (/^(XDH|X25519|X448|DH|DiffieHellman|ML-KEM.*)$/.test(name)) {
    throw new InvalidKeyException(`${name} keys cannot sign. Have another key issue their certificate.`);
  }
  return curveNameOf(key) ?? name;
}

function defaultPssParameters(key: Key): AlgorithmParameterSpec {
  const own = (key as { getParams?(): unknown }).getParams?.();
  if (own instanceof PSSParameterSpec) return own;
  const hash = `SHA-${hashBits(key)}`;
  return new PSSParameterSpec(hash, 'MGF1', new MGF1ParameterSpec(hash), hashBits(key) / 8, 1);
}

function identifierOf(signature: Signature): Uint8Array {
  const parameters = signature.getParameters();
  if (parameters?.getAlgorithm() === PSS) return algorithm(oidsOf(PSS)[0], parameters.getEncoded());
  const service = signature.getProvider().getService('Signature', signature.getAlgorithm());
  const oid = service && (oidsOf(service.getAlgorithm())[0] ?? service.getAliases().find(isOid));
  if (!service || !oid) {
    throw new NoSuchAlgorithmException(`X.509 has no identifier for the signature ${quote(signature.getAlgorithm())}.`);
  }
  // RFC 4055 5: RSA's identifiers have NULL parameters, and the others none.
  return algorithm(oid, /withRSA$/i.test(service.getAlgorithm()) && nothing());
}

/** A Signature that is ready to sign, and the AlgorithmIdentifier that describes it. */
export function startSigning(
  privateKey: Key | null,
  options: SigningOptions,
): { signature: Signature; identifier: Uint8Array } {
  const key = requireHalf(privateKey, PrivateKey, 'Signing');
  // A family's name has no OID, so the key says which member is meant.
  const isFamily =
    /^(EdDSA|ML-DSA)$/i.test(options.algorithm ?? '') &&
    key.getAlgorithm().toUpperCase() === options.algorithm?.toUpperCase();
  const name = !options.algorithm || isFamily ? defaultSignatureAlgorithm(key) : options.algorithm;
  const signature = Signature.getInstance(name, options.provider);
  const isPss = signature.getProvider().getService('Signature', name)?.getAlgorithm() === PSS;
  const params = options.params ?? (isPss ? defaultPssParameters(key) : undefined);
  if (params) signature.setParameter(params);
  signature.initSign(key, options.random);
  return { signature, identifier: identifierOf(signature) };
}
