import { InvalidAlgorithmParameterException, SignatureException } from '../../src/exceptions.js';
import { weaknessOfName } from '../../src/policy.js';
import { MGF1ParameterSpec, PSSParameterSpec } from '../../src/specs/rsa-padding.js';
import type { AlgorithmParameterSpec } from '../../src/specs/spec.js';
import type { SignatureSpi } from '../../src/spi/algorithms.js';
import type { Operation } from '../../src/spi/operation.js';
import type { InitRequest } from '../../src/spi/request.js';
import type { ServiceDefinition } from '../../src/spi/services.js';
import { compactName } from '../common/hash-names.js';
import { refuseParams } from '../common/parameter-checks.js';
import { digestsOf } from '../common/rsa/spec-parts.js';
import { service } from '../common/service.js';
import { rsaKeyOf } from './rsa-keys.js';
import { runWhole, synchronous, webOperation } from './stand-in.js';
import { DIGEST_LENGTHS, source, type WebAlgorithm } from './subtle.js';

/** A padding under one request. */
interface Scheme {
  readonly algorithm: WebAlgorithm & { readonly saltLength?: number };
  /** The shortest modulus that holds it, in bytes. */
  readonly leastLength: number;
  readonly weakness?: string;
}

type Verification = Operation<boolean, [signature: Uint8Array]>;

function rsaSpi(name: string, schemeOf: (request: InitRequest) => Scheme): SignatureSpi {
  return {
    initSign(request) {
      const { algorithm, leastLength, weakness } = schemeOf(request);
      if (algorithm.saltLength && !request.random.isPlatform()) return undefined;
      const key = rsaKeyOf(request.key, algorithm, 'sign', leastLength);
      if (!key) return undefined;
      const sign = async (message: Uint8Array): Promise<Uint8Array> =>
        new Uint8Array(await crypto.subtle.sign(algorithm, await key.get(), source(message)));
      return {
        ...webOperation(algorithm, sign, () => synchronous('Signature', name, (spi) => spi.initSign(request))),
        weakness: weakness ?? key.weakness,
      };
    },
    initVerify(request) {
      const { algorithm, leastLength, weakness } = schemeOf(request);
      const key = rsaKeyOf(request.key, algorithm, 'verify', leastLength);
      if (!key) return undefined;
      const standIn = (): Verification | undefined => synchronous('Signature', name, (spi) => spi.initVerify(request));
      const verify = async (message: Uint8Array, signature: Uint8Array): Promise<boolean> => {
        if (signature.length !== key.length) {
          throw new SignatureException(
            `An RSA signature by this key has ${key.length} bytes, not ${signature.length}.`,
          );
        }
        if (await crypto.subtle.verify(algorithm, await key.get(), source(signature), source(message))) return true;
        // Java also accepts a DigestInfo without its NULL parameters, which the API does not.
        return algorithm.name !== 'RSA-PSS' && runWhole(standIn(), message, signature) === true;
      };
      return { ...webOperation(algorithm, verify, standIn), weakness };
    },
  };
}

function pkcs1Spi(name: string, hash: string, digestLength: number): SignatureSpi {
  // RFC 8017, 9.2: 11 bytes of padding, and the DigestInfo's header.
  const leastLength = 11 + (hash === 'SHA-1' ? 15 : 19) + digestLength;
  return rsaSpi(name, (request) => {
    refuseParams(request, name);
    return { algorithm: { name: 'RSASSA-PKCS1-v1_5', hash }, leastLength };
  });
}

function pssScheme(spec: AlgorithmParameterSpec | null | undefined, fixedHash?: string): Scheme {
  if (spec instanceof PSSParameterSpec && spec.getTrailerField() === 1) {
    const [hash, mask] = digestsOf(spec, InvalidAlgorithmParameterException);
    const [digestLength, saltLength] = [DIGEST_LENGTHS.get(hash), spec.getSaltLength()];
    if (digestLength && hash === mask && hash === (fixedHash ?? hash)) {
      const weakness = fixedHash ? undefined : weaknessOfName(hash);
      return { algorithm: { name: 'RSA-PSS', hash, saltLength }, leastLength: digestLength + saltLength + 2, weakness };
    }
  }
  throw new InvalidAlgorithmParameterException(
    `WebCrypto takes a PSSParameterSpec that hashes and masks with ${fixedHash ?? 'one of SHA-1, SHA-256, SHA-384 and SHA-512'}.`,
  );
}

function pssSpi(name: string, defaultParams?: PSSParameterSpec): SignatureSpi {
  const fixedHash = defaultParams?.getDigestAlgorithm();
  return {
    ...rsaSpi(name, ({ params }) => pssScheme(params ?? defaultParams, fixedHash)),
    needsParams: defaultParams ? undefined : 'a PSSParameterSpec. Call setParameter first',
    paramsAlgorithm: 'RSASSA-PSS',
    defaultParams,
    checkParams(params) {
      try {
        return !!pssScheme(params, fixedHash);
      } catch (error) {
        // A PSS spec that WebCrypto cannot express is no mistake.
        if (params instanceof PSSParameterSpec) return false;
        throw error;
      }
    },
  };
}

/** RSA signatures in PKCS#1 v1.5 and PSS. */
export function rsaSignatureServices(): ServiceDefinition[] {
  const rows = [...DIGEST_LENGTHS].flatMap(([hash, length]) => {
    const name = `${compactName(hash)}withRSA`;
    const defaults = new PSSParameterSpec(hash, 'MGF1', new MGF1ParameterSpec(hash), length, 1);
    return [
      service('Signature', name, () => pkcs1Spi(name, hash, length), { aliases: [`${name}Encryption`] }),
      service('Signature', `${name}andMGF1`, () => pssSpi(`${name}andMGF1`, defaults), {
        aliases: [`${name}/PSS`, `${name}SSA-PSS`],
      }),
    ];
  });
  return [...rows, service('Signature', 'RSASSA-PSS', () => pssSpi('RSASSA-PSS'))];
}
