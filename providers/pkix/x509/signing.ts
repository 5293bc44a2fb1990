import type { SecureRandom } from '../../../src/engines/secure-random.js';
import { Signature } from '../../../src/engines/signature.js';
import { InvalidKeyException, NoSuchAlgorithmException } from '../../../src/exceptions.js';
import { type Key, PrivateKey, requireHalf } from '../../../src/keys/key.js';
import { quote } from '../../../src/messages.js';
import type { SignatureName } from '../../../src/names.js';
import type { ProviderArgument } from '../../../src/registry/lookup.js';
import type { AlgorithmParameterSpec } from '../../../src/specs/spec.js';
import { algorithm, explicit, integer, nothing, sequence } from '../../common/asn1-writer.js';
import { oidsOf } from '../../common/oids.js';
import { isOid } from './fields.js';
import { decodePssParameters, PSS } from './signed.js';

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

// Java's key interfaces, read by shape so that keys on a token count too.
interface KeyShape {
  getModulus?(): bigint;
  getParams?(): (AlgorithmParameterSpec & { getP?(): bigint; getOrder?(): bigint; getName?(): string }) | null;
}

/** The size of the SHA-2 hash that matches a key's strength (NIST SP 800-57 part 1, table 2). */
function hashBits(key: Key): number {
  const params = (key as KeyShape).getParams?.();
  const order = params?.getOrder?.().toString(2).length;
  if (order) return order >= 512 ? 512 : order >= 384 ? 384 : 256;
  const modulus = ((key as KeyShape).getModulus?.() ?? params?.getP?.() ?? 0n).toString(2).length;
  return modulus > 7680 ? 512 : modulus > 3072 ? 384 : 256;
}

/** The signature algorithm that keytool picks for a public or private key. */
export function defaultSignatureAlgorithm(key: Key): string {
  const name = key.getAlgorithm();
  if (/^(RSA|DSA|EC)$/.test(name)) return `SHA${hashBits(key)}with${name === 'EC' ? 'ECDSA' : name}`;
  if (/^(XDH|X25519|X448|DH|DiffieHellman|ML-KEM.*)$/.test(name)) {
    throw new InvalidKeyException(`${name} keys cannot sign. Have another key issue their certificate.`);
  }
  return (key as KeyShape).getParams?.()?.getName?.() ?? name;
}

/** RFC 4055 3.1. */
function defaultPssParameters(key: Key): AlgorithmParameterSpec {
  const size = hashBits(key);
  const hash = algorithm(oidsOf(`SHA-${size}`)[0], nothing());
  const mask = algorithm(oidsOf('MGF1')[0], hash);
  const encoded = sequence(explicit(0, hash), explicit(1, mask), explicit(2, integer(size / 8)));
  return (key as KeyShape).getParams?.() ?? decodePssParameters(encoded);
}

function identifierOf(signature: Signature): Uint8Array {
  const parameters = signature.getParameters();
  if (parameters?.getAlgorithm() === PSS) return algorithm(oidsOf(PSS)[0], parameters.getEncoded());
  const service = signature.getProvider().getService('Signature', signature.getAlgorithm());
  const oid = service?.getAliases().find(isOid);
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
