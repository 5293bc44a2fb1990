import { bigints } from './arguments.js';
import { AlgorithmParameterSpec, KeySpec } from './spec.js';

/** An RSA public key as numbers. `params` restrict an RSASSA-PSS key. */
export class RSAPublicKeySpec extends KeySpec {
  readonly #modulus: bigint;
  readonly #publicExponent: bigint;
  readonly #params: AlgorithmParameterSpec | null;

  constructor(modulus: bigint, publicExponent: bigint, params: AlgorithmParameterSpec | null = null) {
    super();
    [this.#modulus, this.#publicExponent] = bigints(modulus, publicExponent);
    this.#params = params;
  }

  getModulus(): bigint {
    return this.#modulus;
  }

  getPublicExponent(): bigint {
    return this.#publicExponent;
  }

  getParams(): AlgorithmParameterSpec | null {
    return this.#params;
  }
}

/** An RSA private key as its modulus and exponent alone. */
export class RSAPrivateKeySpec extends KeySpec {
  readonly #modulus: bigint;
  readonly #privateExponent: bigint;
  readonly #params: AlgorithmParameterSpec | null;

  constructor(modulus: bigint, privateExponent: bigint, params: AlgorithmParameterSpec | null = null) {
    super();
    [this.#modulus, this.#privateExponent] = bigints(modulus, privateExponent);
    this.#params = params;
  }

  getModulus(): bigint {
    return this.#modulus;
  }

  getPrivateExponent(): bigint {
    return this.#privateExponent;
  }

  getParams(): AlgorithmParameterSpec | null {
    return this.#params;
  }
}

/** What the specs with primes share. */
abstract class CrtKeySpec extends RSAPrivateKeySpec {
  readonly #publicExponent: bigint;
  readonly #primeP: bigint;
  readonly #primeQ: bigint;
  readonly #primeExponentP: bigint;
  readonly #primeExponentQ: bigint;
  readonly #crtCoefficient: bigint;

  constructor(
    modulus: bigint,
    publicExponent: bigint,
    privateExponent: bigint,
    primeP: bigint,
    primeQ: bigint,
    primeExponentP: bigint,
    primeExponentQ: bigint,
    crtCoefficient: bigint,
    params: AlgorithmParameterSpec | null = null,
  ) {
    super(modulus, privateExponent, params);
    [
      this.#publicExponent,
      this.#primeP,
      this.#primeQ,
      this.#primeExponentP,
      this.#primeExponentQ,
      this.#crtCoefficient,
    ] = bigints(publicExponent, primeP, primeQ, primeExponentP, primeExponentQ, crtCoefficient);
  }

  getPublicExponent(): bigint {
    return this.#publicExponent;
  }

  getPrimeP(): bigint {
    return this.#primeP;
  }

  getPrimeQ(): bigint {
    return this.#primeQ;
  }

  getPrimeExponentP(): bigint {
    return this.#primeExponentP;
  }

  getPrimeExponentQ(): bigint {
    return this.#primeExponentQ;
  }

  getCrtCoefficient(): bigint {
    return this.#crtCoefficient;
  }
}

/** An RSA private key with its primes, which make it about three times as fast. */
export class RSAPrivateCrtKeySpec extends CrtKeySpec {}

/** A third or later prime of an RSA key. */
export class RSAOtherPrimeInfo {
  readonly #numbers: readonly bigint[];

  constructor(prime: bigint, primeExponent: bigint, crtCoefficient: bigint) {
    this.#numbers = bigints(prime, primeExponent, crtCoefficient);
  }

  getPrime(): bigint {
    return this.#numbers[0];
  }

  getExponent(): bigint {
    return this.#numbers[1];
  }

  getCrtCoefficient(): bigint {
    return this.#numbers[2];
  }
}

/** An RSA private key of any number of primes. As in Java, a KeyFactory keeps only its modulus and private exponent. */
export class RSAMultiPrimePrivateCrtKeySpec extends CrtKeySpec {
  readonly #others: readonly RSAOtherPrimeInfo[] | undefined;

  constructor(
    modulus: bigint,
    publicExponent: bigint,
    privateExponent: bigint,
    primeP: bigint,
    primeQ: bigint,
    primeExponentP: bigint,
    primeExponentQ: bigint,
    crtCoefficient: bigint,
    otherPrimeInfo: readonly RSAOtherPrimeInfo[] | null,
    params: AlgorithmParameterSpec | null = null,
  ) {
    super(
      modulus,
      publicExponent,
      privateExponent,
      primeP,
      primeQ,
      primeExponentP,
      primeExponentQ,
      crtCoefficient,
      params,
    );
    this.#others = otherPrimeInfo?.slice();
  }

  getOtherPrimeInfo(): RSAOtherPrimeInfo[] | null {
    return this.#others?.slice() ?? null;
  }
}

/** The size in bits and public exponent of a new RSA key. `keyParams` restrict an RSASSA-PSS key. */
export class RSAKeyGenParameterSpec extends AlgorithmParameterSpec {
  static readonly F0 = 3n;
  static readonly F4 = 65537n;
  readonly #keysize: number;
  readonly #publicExponent: bigint;
  readonly #keyParams: AlgorithmParameterSpec | null;

  constructor(keysize: number, publicExponent: bigint, keyParams: AlgorithmParameterSpec | null = null) {
    super();
    [this.#publicExponent] = bigints(publicExponent);
    this.#keysize = keysize;
    this.#keyParams = keyParams;
  }

  getKeysize(): number {
    return this.#keysize;
  }

  getPublicExponent(): bigint {
    return this.#publicExponent;
  }

  getKeyParams(): AlgorithmParameterSpec | null {
    return this.#keyParams;
  }
}
