import { InvalidAlgorithmParameterException } from '../../../src/exceptions.js';
import { GCMParameterSpec, IvParameterSpec } from '../../../src/specs/iv.js';
import { PBEParameterSpec } from '../../../src/specs/pbe.js';
import type { CipherSession, CipherSpi, CipherVariant } from '../../../src/spi/cipher.js';
import type { ServiceDefinition } from '../../../src/spi/services.js';
import { utf8 } from '../../../src/text.js';
import { startCipher } from '../cipher/inner-cipher.js';
import { ivOf } from '../cipher/inputs.js';
import { hmacName } from '../hash-names.js';
import { pbkdf2 } from '../kdf/pbkdf2.js';
import type { Parts } from '../parts.js';
import { service } from '../service.js';
import { deferredCipher } from './deferred.js';
import { Pbes2Spec, pbes2Parameters } from './parameters.js';
import { passwordKeyFactory, passwordOf } from './password-keys.js';
import { pbes2Suite } from './pbes2.js';
import { checkParams, generateParams, givenParams, paramsInKey } from './request-params.js';
import { checkWork, SALT_LENGTH } from './scheme.js';
import { PADDED_CBC, requirePbeVariant } from './variant.js';

const HASHES = ['SHA-1', 'SHA-224', 'SHA-256', 'SHA-384', 'SHA-512', 'SHA-512/224', 'SHA-512/256'];
const DEFAULT_ITERATIONS = 4096;
const AES_BLOCK = 16;

function suiteCipher(parts: Parts, name: string, hashName: string, keyLength: number): CipherSpi {
  return {
    blockSize: AES_BLOCK,
    init(request) {
      const password = passwordOf(name, request.key, false);
      const given =
        givenParams(name, request) ??
        paramsInKey(request.key) ??
        generateParams(name, request, SALT_LENGTH, DEFAULT_ITERATIONS);
      // Java reads a count of 0 as its default.
      const [salt, iterations] = [given.getSalt(), given.getIterationCount() || DEFAULT_ITERATIONS];
      const iv = new IvParameterSpec(ivOf(name, { ...request, params: given.getParameterSpec() }, AES_BLOCK));
      const params = checkParams(name, new PBEParameterSpec(salt, iterations, iv));
      const [hash, spi] = [parts.hash(hashName), parts.cipher('AES', PADDED_CBC)];
      return (
        password &&
        deferredCipher({ params, paramsAlgorithm: name, iv: iv.getIV() }, function* () {
          const key = yield* pbkdf2(hash, utf8(password.text), salt, iterations, keyLength);
          return startCipher(spi, { algorithm: 'AES', key, params: iv }, request.encrypt);
        })
      );
    },
  };
}

/** The parameters fix the IV, so a second message is judged as the mode itself would judge it. */
function nonceReuseIn(mode: string): CipherSession['nonceReuse'] {
  if (mode === 'GCM') return InvalidAlgorithmParameterException;
  return mode === 'CBC' || mode === 'ECB' ? undefined : 'weak';
}

/** The Cipher `PBES2`, whose decoded parameters choose the suite, so that EncryptedPrivateKeyInfo's name works. */
const anySuiteCipher: CipherSpi = {
  blockSize: AES_BLOCK,
  init({ key, params, encrypt }) {
    const password = passwordOf('PBES2', key, false);
    if (!(params instanceof Pbes2Spec)) {
      throw new InvalidAlgorithmParameterException(
        'PBES2 needs decoded AlgorithmParameters. With a spec, name the whole scheme, as in PBEWithHmacSHA256AndAES_256.',
      );
    }
    const { name, kdf, cipher, keyLength, weakness } = params.scheme;
    checkWork({ name, iterations: kdf.iterations, cost: kdf.cost(keyLength) }, InvalidAlgorithmParameterException);
    kdf.check(InvalidAlgorithmParameterException);
    if (!password) return undefined;
    const inner = cipher.params;
    const iv = inner instanceof IvParameterSpec || inner instanceof GCMParameterSpec ? inner.getIV() : undefined;
    return deferredCipher(
      { params, paramsAlgorithm: 'PBES2', iv, weakness, nonceReuse: nonceReuseIn(cipher.mode) },
      function* () {
        const derived = yield* kdf.derive(password.text, keyLength);
        return startCipher(cipher.spi, { algorithm: cipher.algorithm, key: derived, params: cipher.params }, encrypt);
      },
    );
  },
};

function rows(name: string, cipher: () => CipherSpi): ServiceDefinition[] {
  const create = (variant: CipherVariant): CipherSpi => {
    requirePbeVariant(name, variant, PADDED_CBC);
    return cipher();
  };
  return [
    service('Cipher', name, create),
    service('SecretKeyFactory', name, () => passwordKeyFactory(name, false)),
    service('AlgorithmParameters', name, () => pbes2Parameters(name, pbes2Suite(name))),
  ];
}

/** The Cipher, SecretKeyFactory and AlgorithmParameters rows of PBES2, and of each of the JDK's suites. */
export function pbes2Services(parts: Parts): ServiceDefinition[] {
  const suites = HASHES.flatMap((hash) =>
    [128, 256].flatMap((bits) => {
      const name = `PBEWith${hmacName(hash)}AndAES_${bits}`;
      return rows(name, () => suiteCipher(parts, name, hash, bits / 8));
    }),
  );
  return [...suites, ...rows('PBES2', () => anySuiteCipher)];
}
