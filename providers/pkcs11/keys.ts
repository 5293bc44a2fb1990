// Keys that stay on a token. They have Java's getters for their public facts, which is how the engines size them.
import {
  AlgorithmParameters,
  ECParameterSpec,
  InvalidKeyException,
  IOException,
  type Key,
  PrivateKey,
  SecretKey,
  UnsupportedOperationException,
} from '../../src/index.js';
import { ck, toInteger } from './binding.js';
import { quietly } from './errors.js';
import type { TokenObject } from './objects.js';

const objects = new WeakMap<Key, TokenObject>();
const storedKeys = new WeakMap<TokenObject, Key>();

/** A key that no keystore holds takes up room on the token until it is collected. */
const unstored = /* @__PURE__ */ new FinalizationRegistry<TokenObject>((object) => quietly(() => object.destroy()));

/** The object behind a token's key, or undefined for any other key. */
export function objectOf(key: Key): TokenObject | undefined {
  return objects.get(key);
}

interface Unreadable extends Key {
  getAlgorithm(): string;
  getFormat(): null;
  getEncoded(): null;
}

type KeyClass = new (object: TokenObject, algorithm: string) => Unreadable;

function onToken(Base: typeof PrivateKey | typeof SecretKey): KeyClass {
  return class TokenKey extends (Base as typeof Key) {
    readonly #object: TokenObject;
    readonly #algorithm: string;

    constructor(object: TokenObject, algorithm: string) {
      super();
      this.#object = object;
      this.#algorithm = algorithm;
      objects.set(this, object);
    }

    getAlgorithm(): string {
      return this.#algorithm;
    }

    getFormat(): null {
      return null;
    }

    getEncoded(): null {
      return null;
    }

    override destroy(): void {
      if (!this.isDestroyed() && this.#object.number('CKA_TOKEN')) {
        throw new UnsupportedOperationException('This key is stored on the token. Remove it with deleteEntry.');
      }
      this.#object.destroy();
    }

    override isDestroyed(): boolean {
      return this.#object.isDestroyed;
    }
  };
}

const TokenPrivateKey = /* @__PURE__ */ onToken(PrivateKey);
const TokenSecretKey = /* @__PURE__ */ onToken(SecretKey);

/** An RSA private key on a token. */
export class TokenRsaKey extends TokenPrivateKey {
  readonly #modulus: bigint;

  constructor(object: TokenObject) {
    super(object, 'RSA');
    this.#modulus = toInteger(object.bytes('CKA_MODULUS'));
  }

  getModulus(): bigint {
    return this.#modulus;
  }

  getParams(): null {
    return null;
  }
}

/** An EC private key on a token. */
export class TokenEcKey extends TokenPrivateKey {
  readonly #params: ECParameterSpec;

  constructor(object: TokenObject, params: ECParameterSpec) {
    super(object, 'EC');
    this.#params = params;
  }

  getParams(): ECParameterSpec {
    return this.#params;
  }
}

function ecKey(object: TokenObject): Key {
  const curve = AlgorithmParameters.getInstance('EC');
  try {
    curve.init(object.bytes('CKA_EC_PARAMS'));
  } catch (error) {
    // A key on a curve that we lack can still be listed, renamed and deleted.
    if (error instanceof IOException) return new TokenPrivateKey(object, 'EC');
    throw error;
  }
  return new TokenEcKey(object, curve.getParameterSpec(ECParameterSpec));
}

const ALGORITHMS = Object.entries({ CKK_AES: 'AES', CKK_DES3: 'DESede', CKK_DSA: 'DSA', CKK_DH: 'DH' });

/** The key for a private or secret key object. */
export function keyOf(object: TokenObject): Key {
  const known = storedKeys.get(object);
  if (known) return known;
  const type = object.number('CKA_KEY_TYPE');
  const algorithm = ALGORITHMS.find(([name]) => ck(name) === type)?.[1];
  let key: Key;
  if (object.number('CKA_CLASS') === ck('CKO_SECRET_KEY')) key = new TokenSecretKey(object, algorithm ?? 'Generic');
  else if (type === ck('CKK_RSA')) key = new TokenRsaKey(object);
  else key = type === ck('CKK_EC') ? ecKey(object) : new TokenPrivateKey(object, algorithm ?? 'Unknown');
  // Only a definite "no" may lead to a deletion.
  if (object.number('CKA_TOKEN') === 0) unstored.register(key, object);
  else storedKeys.set(object, key);
  return key;
}

/** Refuses a key whose attribute, such as `CKA_SIGN`, forbids a use. */
export function requireUse(object: TokenObject, attribute: string): void {
  if (object.number(attribute) === 0) throw new InvalidKeyException(`This key on the token has ${attribute} = false.`);
}
