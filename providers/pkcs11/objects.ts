import { ProviderException } from '../../src/index.js';
import { ck, type Handle, type Template, toAttributes, toUlong } from './binding.js';
import { returnValueOf } from './errors.js';
import type { Token } from './token.js';

const BATCH = 64;

/** Each connection's objects by handle. A token may reuse a handle, so a destroyed object must know that it is gone. */
const known = new WeakMap<Token, Map<bigint, TokenObject>>();

/** A key or certificate on a token. */
export class TokenObject {
  readonly token: Token;
  #handle: Handle | undefined;

  private constructor(token: Token, handle: Handle) {
    this.token = token;
    this.#handle = handle;
  }

  /** The instance for an object that was just made. Whatever had its handle before was deleted by another program. */
  static made(token: Token, handle: Handle): TokenObject {
    TokenObject.#of(token, handle).#forget();
    return TokenObject.#of(token, handle);
  }

  /** The one instance for a handle. */
  static #of(token: Token, handle: Handle): TokenObject {
    const objects = known.get(token) ?? new Map<bigint, TokenObject>();
    const object = objects.get(toUlong(handle)) ?? new TokenObject(token, handle);
    known.set(token, objects.set(toUlong(handle), object));
    return object;
  }

  /** Makes an object. */
  static create(token: Token, template: Template): TokenObject {
    const handle = token.call('store an object', (api, session) => api.C_CreateObject(session, toAttributes(template)));
    return TokenObject.made(token, handle);
  }

  /** Every object that has these attributes. */
  static find(token: Token, template: Template): TokenObject[] {
    const handles = token.call('list its objects', (api, session) => {
      const found: Handle[] = [];
      api.C_FindObjectsInit(session, toAttributes(template));
      try {
        for (let batch = api.C_FindObjects(session, BATCH); batch.length; batch = api.C_FindObjects(session, BATCH)) {
          found.push(...batch);
        }
      } finally {
        api.C_FindObjectsFinal(session);
      }
      return found;
    });
    return handles.map((handle) => TokenObject.#of(token, handle));
  }

  /** Throws once the object is destroyed. */
  get handle(): Handle {
    if (this.#handle) return this.#handle;
    throw new ProviderException(`${this.token.subject} no longer has this key: it was deleted.`);
  }

  /** True after `destroy`. */
  get isDestroyed(): boolean {
    return !this.#handle;
  }

  /** An attribute's bytes. Empty if the object lacks it or keeps it secret. */
  bytes(name: string): Uint8Array {
    const template = [{ type: ck(name) }];
    try {
      const [{ value }] = this.token.call(`read ${name}`, (api, session) =>
        api.C_GetAttributeValue(session, this.handle, template),
      );
      return new Uint8Array(value ?? []);
    } catch (error) {
      if (/^CKR_ATTRIBUTE_(TYPE_INVALID|SENSITIVE)$/.test(returnValueOf(error) ?? '')) return new Uint8Array(0);
      throw error;
    }
  }

  /** A CK_BBOOL or CK_ULONG attribute. Undefined if the object lacks it. */
  number(name: string): number | undefined {
    const bytes = this.bytes(name);
    return bytes.length ? Number(toUlong(bytes)) : undefined;
  }

  /** Changes attributes in place. */
  change(template: Template): void {
    this.token.call('change an object', (api, session) =>
      api.C_SetAttributeValue(session, this.handle, toAttributes(template)),
    );
  }

  /** A copy with some attributes changed. */
  copy(template: Template): TokenObject {
    const handle = this.token.call('store the key', (api, session) =>
      api.C_CopyObject(session, this.handle, toAttributes(template)),
    );
    return TokenObject.made(this.token, handle);
  }

  /** Removes the object from the token, if it is still there. */
  destroy(): void {
    const handle = this.#handle;
    if (!handle) return;
    this.token.call('delete an object', (api, session) => api.C_DestroyObject(session, handle));
    this.#forget();
  }

  #forget(): void {
    known.get(this.token)?.delete(toUlong(this.handle));
    this.#handle = undefined;
  }
}
