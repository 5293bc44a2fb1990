import { randomBytes } from 'node:crypto';
import {
  AlgorithmParameters,
  ECGenParameterSpec,
  ECParameterSpec,
  ECPoint,
  ECPublicKeySpec,
  type GeneratorRequest,
  type GeneratorSpi,
  InvalidAlgorithmParameterException,
  InvalidParameterException,
  InvalidParameterSpecException,
  KeyFactory,
  KeyPair,
  type KeySpec,
  type PrivateKey,
  ProviderException,
  RSAKeyGenParameterSpec,
  RSAPublicKeySpec,
  type SecretKey,
  type ServiceDefinition,
  type Task,
} from '../../src/index.js';
import { service } from '../common/index.js';
import { ck, fromInteger, type PairHandles, type Template, toAttributes, toInteger } from './binding.js';
import { quietly } from './errors.js';
import { keyOf } from './keys.js';
import { TokenObject } from './objects.js';
import { PRIVATE_KEY, SECRET_KEY, type Slot } from './slot.js';

/** What differs between the kinds of key pair, once the request is read. */
interface PairPlan {
  readonly forPublic: Template;
  readonly weakness?: string;
  publicSpec(object: TokenObject): KeySpec;
}

/** A new CKA_ID, which ties a private key to its public key and certificate. */
export const newId = (): Uint8Array => randomBytes(20);

/** The policy cannot see the size of a key that is yet to be made. */
function smallKey(bits: number, least: number): string | undefined {
  return bits < least ? `a ${bits}-bit key is below ${least} bits` : undefined;
}

function rsaPlan(slot: Slot, { size, params }: GeneratorRequest): PairPlan {
  if (params && !(params instanceof RSAKeyGenParameterSpec)) {
    throw new InvalidAlgorithmParameterException('RSA takes an RSAKeyGenParameterSpec.');
  }
  const bits = params?.getKeysize() ?? size ?? 2048;
  const exponent = params?.getPublicExponent() ?? RSAKeyGenParameterSpec.F4;
  if (exponent < 3n || exponent % 2n === 0n) {
    throw new InvalidAlgorithmParameterException('An RSA public exponent must be odd and at least 3.');
  }
  const [least, most] = slot.token().keySizes(ck('CKM_RSA_PKCS_KEY_PAIR_GEN'));
  if (bits < least || (most && bits > most)) {
    const Exception = params ? InvalidAlgorithmParameterException : InvalidParameterException;
    throw new Exception(`This token makes RSA keys of ${least} to ${most} bits, not ${bits}.`);
  }
  return {
    forPublic: { CKA_MODULUS_BITS: bits, CKA_PUBLIC_EXPONENT: fromInteger(exponent) },
    weakness: smallKey(bits, 2048),
    publicSpec: (object) =>
      new RSAPublicKeySpec(toInteger(object.bytes('CKA_MODULUS')), toInteger(object.bytes('CKA_PUBLIC_EXPONENT'))),
  };
}

function ecPlan(_: Slot, { size, params }: GeneratorRequest): PairPlan {
  const parameters = AlgorithmParameters.getInstance('EC');
  try {
    parameters.init(params ?? new ECGenParameterSpec(`secp${size ?? 256}r1`));
  } catch (error) {
    if (!(error instanceof InvalidParameterSpecException)) throw error;
    throw params
      ? new InvalidAlgorithmParameterException(error.message, error)
      : new InvalidParameterException(`No standard curve has ${size} bits. Use 256, 384 or 521.`, error);
  }
  const curve = parameters.getParameterSpec(ECParameterSpec);
  const length = Math.ceil(curve.getCurve().getField().getFieldSize() / 8);
  return {
    forPublic: { CKA_EC_PARAMS: parameters.getEncoded() },
    weakness: smallKey(curve.getOrder().toString(2).length, 224),
    publicSpec(object) {
      // The standard wraps the point in an OCTET STRING, and some tokens do not. Either way it comes last.
      const point = object.bytes('CKA_EC_POINT').subarray(-1 - 2 * length);
      if (point[0] !== 4 || point.length <= 2 * length) {
        throw new ProviderException(`${object.token.subject} gave an EC point that is not in the uncompressed form.`);
      }
      const [x, y] = [point.subarray(1, -length), point.subarray(-length)].map(toInteger);
      return new ECPublicKeySpec(new ECPoint(x, y), curve);
    },
  };
}

function pairTask(slot: Slot, algorithm: string, mechanismName: string, plan: PairPlan): Task<KeyPair> {
  const action = `generate the ${algorithm} key pair`;
  const mechanism = { mechanism: ck(mechanismName) };

  function start(): { run(): KeyPair; runAsync(signal?: AbortSignal): Promise<KeyPair> } {
    const token = slot.token();
    const shared = { CKA_TOKEN: false, CKA_ID: newId() };
    const template = (keyClass: string, defaults: Template) =>
      toAttributes(slot.template('generate', keyClass, `CKK_${algorithm}`, { ...shared, ...defaults }));
    const forPublic = template('CKO_PUBLIC_KEY', { CKA_VERIFY: true, ...plan.forPublic });
    const forPrivate = template('CKO_PRIVATE_KEY', PRIVATE_KEY);
    const generate = (): PairHandles =>
      token.call(action, (api, session) => api.C_GenerateKeyPair(session, mechanism, forPublic, forPrivate));

    function finish(handles: PairHandles, signal?: AbortSignal): KeyPair {
      const [secret, open] = [handles.privateKey, handles.publicKey].map((each) => TokenObject.made(token, each));
      try {
        signal?.throwIfAborted();
        const publicKey = KeyFactory.getInstance(algorithm).generatePublic(plan.publicSpec(open));
        if (open.number('CKA_TOKEN') === 0) quietly(() => open.destroy());
        return new KeyPair(publicKey, keyOf(secret) as PrivateKey);
      } catch (error) {
        // Nobody gets this pair, and stored objects would stay for ever.
        for (const object of [secret, open]) quietly(() => object.destroy());
        throw error;
      }
    }

    return {
      run: () => finish(generate()),
      runAsync: (signal) =>
        token
          .callAsync(
            action,
            (api, session) => api.C_GenerateKeyPairAsync(session, mechanism, forPublic, forPrivate),
            generate,
          )
          .then((handles) => finish(handles, signal)),
    };
  }
  return { run: () => start().run(), runAsync: async (signal) => start().runAsync(signal), weakness: plan.weakness };
}

function aesGenerator(slot: Slot): GeneratorSpi<SecretKey> {
  return {
    init({ size, params, random }) {
      if (params) throw new InvalidAlgorithmParameterException('AES key generation takes no parameters.');
      const bits = size ?? 128;
      if (![128, 192, 256].includes(bits)) {
        throw new InvalidParameterException(`An AES key has 128, 192 or 256 bits, not ${bits}.`);
      }
      if (!random.isPlatform()) return undefined;
      const defaults = { ...SECRET_KEY, CKA_TOKEN: false, CKA_VALUE_LEN: bits / 8 };
      const template = toAttributes(slot.template('generate', 'CKO_SECRET_KEY', 'CKK_AES', defaults));
      return {
        run() {
          const token = slot.token();
          const handle = token.call('generate the AES key', (api, session) =>
            api.C_GenerateKey(session, { mechanism: ck('CKM_AES_KEY_GEN') }, template),
          );
          return keyOf(TokenObject.made(token, handle)) as SecretKey;
        },
      };
    },
  };
}

const PAIRS = [
  ['RSA', 'CKM_RSA_PKCS_KEY_PAIR_GEN', rsaPlan],
  ['EC', 'CKM_EC_KEY_PAIR_GEN', ecPlan],
] as const;

/** The generators that the token has. It draws its own randomness, so they decline a caller's generator. */
export function generatorServices(slot: Slot): ServiceDefinition[] {
  const pairs = PAIRS.filter(([, mechanism]) => slot.offers(mechanism)).map(([algorithm, mechanism, plan]) =>
    service('KeyPairGenerator', algorithm, () => ({
      init: (request) =>
        request.random.isPlatform() ? pairTask(slot, algorithm, mechanism, plan(slot, request)) : undefined,
    })),
  );
  return slot.offers('CKM_AES_KEY_GEN') ? [...pairs, service('KeyGenerator', 'AES', () => aesGenerator(slot))] : pairs;
}
