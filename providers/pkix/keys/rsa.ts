import { InvalidKeyException } from '../../../src/exceptions.js';
import { RSAPrivateCrtKey, RSAPrivateKey, RSAPublicKey } from '../../../src/keys/asymmetric.js';
import type { Key } from '../../../src/keys/key.js';
import { typeName } from '../../../src/messages.js';
import { RSAPrivateCrtKeySpec, RSAPrivateKeySpec, RSAPublicKeySpec } from '../../../src/specs/rsa.js';
import { PSSParameterSpec } from '../../../src/specs/rsa-padding.js';
import type { AlgorithmParameterSpec, KeySpec } from '../../../src/specs/spec.js';
import { Tag } from '../../common/asn1-reader.js';
import { integer, nothing, sequence } from '../../common/asn1-writer.js';
import { checkSizes } from '../../common/key-reader.js';
import { toInteger } from '../../common/numbers/integers.js';
import { type CrtNumbers, readRsaPrivate, readRsaPublic } from '../../common/rsa/keys.js';
import { decodePss, encodePss, oaepParameters, pssParameters } from '../../common/rsa/parameters.js';
import type { KeyFamily } from './family.js';
import { makePublic } from './key-factory.js';
import { contentOf, type KeyInfo, withEncoding, writePrivateKeyInfo, writePublicKeyInfo } from './key-info.js';

type Params = AlgorithmParameterSpec | null;

const paramsOf = (info: KeyInfo): Params => (info.name !== 'RSA' && info.params ? decodePss(info.params) : null);

class RsaPublicKey extends withEncoding(RSAPublicKey, 'X.509') {
  readonly #numbers: readonly bigint[];
  readonly #params: Params;

  constructor(info: KeyInfo) {
    super(info.name, info.encoded);
    // As in Java, a modulus that lacks its leading zero byte still counts as positive.
    this.#numbers = contentOf(info)
      .items(2, 2)
      .map((field) => toInteger(field.content(Tag.INTEGER)));
    this.#params = paramsOf(info);
  }

  getModulus(): bigint {
    return this.#numbers[0];
  }

  getPublicExponent(): bigint {
    return this.#numbers[1];
  }

  getParams(): Params {
    return this.#params;
  }
}

class RsaPrivateKey extends withEncoding(RSAPrivateKey, 'PKCS#8') {
  readonly #numbers: CrtNumbers;
  readonly #params: Params;

  constructor(info: KeyInfo, numbers: CrtNumbers) {
    super(info.name, info.encoded);
    this.#numbers = numbers;
    this.#params = paramsOf(info);
  }

  getModulus(): bigint {
    return this.#numbers[0];
  }

  getPrivateExponent(): bigint {
    return this.#numbers[2];
  }

  getParams(): Params {
    return this.#params;
  }
}

class RsaPrivateCrtKey extends withEncoding(RSAPrivateCrtKey, 'PKCS#8') {
  readonly #numbers: CrtNumbers;
  readonly #params: Params;

  constructor(info: KeyInfo, numbers: CrtNumbers) {
    super(info.name, info.encoded);
    this.#numbers = numbers;
    this.#params = paramsOf(info);
  }

  getModulus(): bigint {
    return this.#numbers[0];
  }

  getPublicExponent(): bigint {
    return this.#numbers[1];
  }

  getPrivateExponent(): bigint {
    return this.#numbers[2];
  }

  getPrimeP(): bigint {
    return this.#numbers[3];
  }

  getPrimeQ(): bigint {
    return this.#numbers[4];
  }

  getPrimeExponentP(): bigint {
    return this.#numbers[5];
  }

  getPrimeExponentQ(): bigint {
    return this.#numbers[6];
  }

  getCrtCoefficient(): bigint {
    return this.#numbers[7];
  }

  getParams(): Params {
    return this.#params;
  }
}

function crtNumbersOf(key: RSAPrivateCrtKey | RSAPrivateCrtKeySpec): CrtNumbers {
  return [
    key.getModulus(),
    key.getPublicExponent(),
    key.getPrivateExponent(),
    key.getPrimeP(),
    key.getPrimeQ(),
    key.getPrimeExponentP(),
    key.getPrimeExponentQ(),
    key.getCrtCoefficient(),
  ];
}

function readPrivate(info: KeyInfo): RSAPrivateKey {
  const [version, ...fields] = contentOf(info).items(9, 10);
  const multiPrime = fields.length > 8;
  if (version.count() !== (multiPrime ? 1 : 0)) version.fail('its version is unknown');
  const numbers = fields.slice(0, 8).map((field) => toInteger(field.content(Tag.INTEGER))) as CrtNumbers;
  // Java writes zeros for the numbers that it does not know. A key of three or more primes also works by (n, d).
  const key = new (multiPrime || numbers.includes(0n) ? RsaPrivateKey : RsaPrivateCrtKey)(info, numbers);
  readRsaPrivate(key);
  return key;
}

function specOf(key: Key): KeySpec {
  if (key instanceof RSAPublicKey)
    return new RSAPublicKeySpec(key.getModulus(), key.getPublicExponent(), key.getParams());
  if (key instanceof RSAPrivateCrtKey) return new RSAPrivateCrtKeySpec(...crtNumbersOf(key), key.getParams());
  const plain = key as RSAPrivateKey;
  return new RSAPrivateKeySpec(plain.getModulus(), plain.getPrivateExponent(), plain.getParams());
}

function encodeNumbers(numbers: readonly bigint[]): Uint8Array {
  checkSizes(numbers);
  if (numbers.some((number) => number < 0n)) {
    throw new InvalidKeyException('A number of the RSA key is negative. Read its bytes as unsigned.');
  }
  return sequence(...numbers.map(integer));
}

function rsaFamily(name: 'RSA' | 'RSASSA-PSS'): KeyFamily {
  const encodeParams = (params: Params): Uint8Array | undefined => {
    if (!params) return name === 'RSA' ? nothing() : undefined;
    if (name !== 'RSA' && params instanceof PSSParameterSpec) return encodePss(params, InvalidKeyException);
    throw new InvalidKeyException(`An ${name} key cannot carry a ${typeName(params)}.`);
  };
  const family: KeyFamily = {
    name,
    members: [name],
    parameters: name === 'RSA' ? { OAEP: oaepParameters } : { [name]: pssParameters },
    readPublic(info) {
      const key = new RsaPublicKey(info);
      readRsaPublic(key);
      return key;
    },
    readPrivate,
    encodePublic(spec) {
      if (!(spec instanceof RSAPublicKeySpec)) return undefined;
      const numbers = [spec.getModulus(), spec.getPublicExponent()];
      return writePublicKeyInfo(name, encodeParams(spec.getParams()), encodeNumbers(numbers));
    },
    encodePrivate(spec) {
      if (!(spec instanceof RSAPrivateKeySpec)) return undefined;
      const numbers =
        spec instanceof RSAPrivateCrtKeySpec
          ? crtNumbersOf(spec)
          : [spec.getModulus(), 0n, spec.getPrivateExponent(), 0n, 0n, 0n, 0n, 0n];
      return writePrivateKeyInfo(name, encodeParams(spec.getParams()), encodeNumbers([0n, ...numbers]));
    },
    specOf,
    publicOf: (key) =>
      key instanceof RSAPrivateCrtKey
        ? makePublic(family, new RSAPublicKeySpec(key.getModulus(), key.getPublicExponent(), key.getParams()))
        : undefined,
  };
  return family;
}

/** RSA keys for any use. */
export const RSA: KeyFamily = /* @__PURE__ */ rsaFamily('RSA');

/** RSA keys for PSS signatures alone (RFC 4055). */
export const RSASSA_PSS: KeyFamily = /* @__PURE__ */ rsaFamily('RSASSA-PSS');
