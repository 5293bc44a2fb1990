import type { DHParameterSpec } from '../specs/dh.js';
import type { DSAParameterSpec } from '../specs/dsa.js';
import type { ECParameterSpec, ECPoint } from '../specs/ec.js';
import type { EdECPoint } from '../specs/edwards.js';
import type { NamedParameterSpec } from '../specs/named.js';
import type { AlgorithmParameterSpec } from '../specs/spec.js';
import { PrivateKey, PublicKey } from './key.js';

/** The right-hand side of `instanceof` for both halves of a key pair. */
type EitherHalf<K> = { [Symbol.hasInstance](value: unknown): value is K };

function eitherHalf<A, B>(Public: abstract new () => A, Private: abstract new () => B): EitherHalf<A | B> {
  return { [Symbol.hasInstance]: (value): value is A | B => value instanceof Public || value instanceof Private };
}

/** An RSA public key. Only an RSASSA-PSS key may have parameters. */
export abstract class RSAPublicKey extends PublicKey {
  abstract getModulus(): bigint;
  abstract getPublicExponent(): bigint;
  abstract getParams(): AlgorithmParameterSpec | null;
}

/** An RSA private key. */
export abstract class RSAPrivateKey extends PrivateKey {
  abstract getModulus(): bigint;
  abstract getPrivateExponent(): bigint;
  abstract getParams(): AlgorithmParameterSpec | null;
}

/** An RSA private key that knows its primes. */
export abstract class RSAPrivateCrtKey extends RSAPrivateKey {
  abstract getPublicExponent(): bigint;
  abstract getPrimeP(): bigint;
  abstract getPrimeQ(): bigint;
  abstract getPrimeExponentP(): bigint;
  abstract getPrimeExponentQ(): bigint;
  abstract getCrtCoefficient(): bigint;
}

/** Either half of an RSA key pair. */
export type RSAKey = RSAPublicKey | RSAPrivateKey;
/** For `key instanceof RSAKey`. */
export const RSAKey: EitherHalf<RSAKey> = /* @__PURE__ */ eitherHalf(RSAPublicKey, RSAPrivateKey);

/** An EC public key. */
export abstract class ECPublicKey extends PublicKey {
  abstract getW(): ECPoint;
  abstract getParams(): ECParameterSpec;
}

/** An EC private key. */
export abstract class ECPrivateKey extends PrivateKey {
  abstract getS(): bigint;
  abstract getParams(): ECParameterSpec;
}

/** Either half of an EC key pair. */
export type ECKey = ECPublicKey | ECPrivateKey;
/** For `key instanceof ECKey`. */
export const ECKey: EitherHalf<ECKey> = /* @__PURE__ */ eitherHalf(ECPublicKey, ECPrivateKey);

/** A DSA public key. Its parameters are null if it inherits them from its certificate's issuer. */
export abstract class DSAPublicKey extends PublicKey {
  abstract getY(): bigint;
  abstract getParams(): DSAParameterSpec | null;
}

/** A DSA private key. */
export abstract class DSAPrivateKey extends PrivateKey {
  abstract getX(): bigint;
  abstract getParams(): DSAParameterSpec;
}

/** Either half of a DSA key pair. */
export type DSAKey = DSAPublicKey | DSAPrivateKey;
/** For `key instanceof DSAKey`. */
export const DSAKey: EitherHalf<DSAKey> = /* @__PURE__ */ eitherHalf(DSAPublicKey, DSAPrivateKey);

/** A Diffie-Hellman public key. */
export abstract class DHPublicKey extends PublicKey {
  abstract getY(): bigint;
  abstract getParams(): DHParameterSpec;
}

/** A Diffie-Hellman private key. */
export abstract class DHPrivateKey extends PrivateKey {
  abstract getX(): bigint;
  abstract getParams(): DHParameterSpec;
}

/** Either half of a Diffie-Hellman key pair. */
export type DHKey = DHPublicKey | DHPrivateKey;
/** For `key instanceof DHKey`. */
export const DHKey: EitherHalf<DHKey> = /* @__PURE__ */ eitherHalf(DHPublicKey, DHPrivateKey);

/** An Ed25519 or Ed448 public key. */
export abstract class EdECPublicKey extends PublicKey {
  abstract getPoint(): EdECPoint;
  abstract getParams(): NamedParameterSpec;
}

/** An Ed25519 or Ed448 private key. */
export abstract class EdECPrivateKey extends PrivateKey {
  abstract getBytes(): Uint8Array | null;
  abstract getParams(): NamedParameterSpec;
}

/** Either half of an Ed25519 or Ed448 key pair. */
export type EdECKey = EdECPublicKey | EdECPrivateKey;
/** For `key instanceof EdECKey`. */
export const EdECKey: EitherHalf<EdECKey> = /* @__PURE__ */ eitherHalf(EdECPublicKey, EdECPrivateKey);

/** An X25519 or X448 public key. */
export abstract class XECPublicKey extends PublicKey {
  abstract getU(): bigint;
  abstract getParams(): NamedParameterSpec;
}

/** An X25519 or X448 private key. */
export abstract class XECPrivateKey extends PrivateKey {
  abstract getScalar(): Uint8Array | null;
  abstract getParams(): NamedParameterSpec;
}

/** Either half of an X25519 or X448 key pair. */
export type XECKey = XECPublicKey | XECPrivateKey;
/** For `key instanceof XECKey`. */
export const XECKey: EitherHalf<XECKey> = /* @__PURE__ */ eitherHalf(XECPublicKey, XECPrivateKey);

/** Java's interface for the numbers of a DSA group. */
export type DSAParams = DSAParameterSpec;
