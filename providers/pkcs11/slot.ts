import type { Key } from '../../src/index.js';
import { ck, type Template } from './binding.js';
import type { Pkcs11Config } from './config.js';
import { quietly } from './errors.js';
import { objectOf } from './keys.js';
import { Library } from './library.js';
import type { TokenObject } from './objects.js';
import type { Token } from './token.js';

/** What one provider sees: the token that its configuration names, through that configuration. */
export class Slot {
  readonly library: Library;
  readonly #config: Pkcs11Config;
  readonly #mechanisms: ReadonlySet<number>;
  /** Every connection so far, so that the key of an ended one gets the reason rather than no provider. */
  readonly #connections = new WeakSet<Token>();
  #token: Token;

  constructor(config: Pkcs11Config) {
    this.#config = config;
    this.library = Library.at(config.library);
    // A misspelt name must show now, not at the first new key.
    for (const { keyClass, keyType, values } of config.attributes ?? []) {
      for (const name of [keyClass, keyType, ...Object.keys(values)]) if (name) ck(name);
    }
    this.#token = this.#connect();
    this.#mechanisms = new Set(this.#token.mechanisms());
  }

  /** A live connection, which is a new one after a logout or a reinsertion. */
  token(): Token {
    if (!this.#token.isLive()) this.#token = this.#connect();
    return this.#token;
  }

  /** Ends the token's connection, even one that another provider has made since ours ended. */
  logout(): void {
    quietly(() => this.token())?.logout();
  }

  /** True if the token has the mechanism and the configuration allows it. */
  offers(mechanism: string): boolean {
    const { enabledMechanisms, disabledMechanisms } = this.#config;
    const allowed = enabledMechanisms?.includes(mechanism) ?? !disabledMechanisms?.includes(mechanism);
    return allowed && this.#mechanisms.has(ck(mechanism));
  }

  /** The object behind a key of this token. Undefined for any other key. */
  own(key: Key): TokenObject | undefined {
    const object = objectOf(key);
    return object && this.#connections.has(object.token) ? object : undefined;
  }

  /** The attributes of a new key: `defaults`, under the configuration's rules. */
  template(operation: 'generate' | 'import', keyClass: string, keyType: string, defaults: Template): Template {
    const rules = (this.#config.attributes ?? []).filter(
      (rule) =>
        (rule.operation ?? operation) === operation &&
        ck(rule.keyClass ?? keyClass) === ck(keyClass) &&
        ck(rule.keyType ?? keyType) === ck(keyType),
    );
    const kind = { CKA_CLASS: ck(keyClass), CKA_KEY_TYPE: ck(keyType) };
    const merged: Template = Object.assign(kind, defaults, ...rules.map(({ values }) => values));
    return Object.fromEntries(Object.entries(merged).filter(([, value]) => value !== null));
  }

  #connect(): Token {
    const token = this.library.token(this.#config);
    this.#connections.add(token);
    return token;
  }
}

const GUARDED: Template = { CKA_PRIVATE: true, CKA_SENSITIVE: true, CKA_EXTRACTABLE: false };

/** The defaults for a private key: it signs, and never leaves the token. */
export const PRIVATE_KEY: Template = { ...GUARDED, CKA_SIGN: true };

/** The defaults for a secret key. One that could both wrap and decrypt would reveal any extractable key. */
export const SECRET_KEY: Template = { ...GUARDED, CKA_ENCRYPT: true, CKA_DECRYPT: true, CKA_WRAP: false };
