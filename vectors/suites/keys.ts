// Keys from the bare numbers and bytes that vector files give.
import * as der from '../../providers/common/asn1-writer.js';
import { oidsOf } from '../../providers/common/oids.js';
import {
  AlgorithmParameters,
  ECGenParameterSpec,
  ECParameterSpec,
  ECPoint,
  ECPrivateKeySpec,
  ECPublicKeySpec,
  InvalidParameterSpecException,
  PKCS8EncodedKeySpec,
  type PrivateKey,
  type Provider,
  type PublicKey,
  X509EncodedKeySpec,
} from '../../src/index.js';
import { optional } from '../verdicts.js';
import { keyFactory } from './fixtures.js';

/** A named curve's parameters. */
export function curve(name: string): ECParameterSpec {
  const parameters = AlgorithmParameters.getInstance('EC');
  optional(/^[BK]-/.test(name), 'Binary curves are not offered.', InvalidParameterSpecException, () =>
    parameters.init(new ECGenParameterSpec(name)),
  );
  return parameters.getParameterSpec(ECParameterSpec);
}

/** An EC public key. */
export function ecPublic(params: ECParameterSpec, x: bigint, y: bigint, provider: Provider | undefined): PublicKey {
  return keyFactory('EC', provider).generatePublic(new ECPublicKeySpec(new ECPoint(x, y), params));
}

/** An EC private key. */
export function ecPrivate(params: ECParameterSpec, d: bigint, provider: Provider | undefined): PrivateKey {
  return keyFactory('EC', provider).generatePrivate(new ECPrivateKeySpec(d, params));
}

/** The SubjectPublicKeyInfo of a key that is a string of bytes, as in RFC 8410. */
export function rawPublicInfo(algorithm: string, key: Uint8Array): Uint8Array {
  return der.sequence(der.algorithm(oidsOf(algorithm)[0]), der.bits(key));
}

/** A public key that is a string of bytes. */
export function rawPublic(algorithm: string, key: Uint8Array, provider: Provider | undefined): PublicKey {
  return keyFactory(algorithm, provider).generatePublic(new X509EncodedKeySpec(rawPublicInfo(algorithm, key)));
}

/** A private key that is a string of bytes. For ML-KEM and ML-DSA that is the expanded form. */
export function rawPrivate(algorithm: string, key: Uint8Array, provider: Provider | undefined): PrivateKey {
  const info = der.sequence(der.integer(0), der.algorithm(oidsOf(algorithm)[0]), der.octets(der.octets(key)));
  return keyFactory(algorithm, provider).generatePrivate(new PKCS8EncodedKeySpec(info));
}
