import { realpathSync } from 'node:fs';
import { ProviderException } from '../../src/index.js';
import { type Cryptoki, ck, type Handle, openLibrary, toUlong } from './binding.js';
import type { Pkcs11Config } from './config.js';
import { failedCall, quietly, quoted, returnValueOf } from './errors.js';
import { Token } from './token.js';

/** PKCS#11 keeps its state and its logins for the whole process, so each library is loaded once, and stays. */
const libraries = new Map<string, Library>();

/** An initialised PKCS#11 module, and its tokens. */
export class Library {
  readonly #api: Cryptoki;
  readonly #subject: string;
  readonly #threaded: boolean;
  readonly #tokens = new Map<bigint, Token>();

  private constructor(path: string) {
    this.#api = openLibrary(path);
    this.#subject = `The PKCS#11 library ${quoted(path)}`;
    this.#threaded = this.#call('start', () => this.#initialize());
  }

  /** The library at a path, or with a name that the system's loader finds. */
  static at(path: string): Library {
    const id = quietly(() => realpathSync(path)) ?? path;
    const library = libraries.get(id) ?? new Library(path);
    libraries.set(id, library);
    return library;
  }

  /** The vendor's version number. */
  version(): string {
    const { major, minor } = this.#call('describe itself', () => this.#api.C_GetInfo()).libraryVersion;
    return `${major}.${minor}`;
  }

  /** A live connection to the token that the configuration names. */
  token(config: Pkcs11Config): Token {
    const slot = this.#findSlot(config);
    const known = this.#tokens.get(toUlong(slot));
    if (known?.isLive()) return known;
    const info = quietly(() => this.#api.C_GetTokenInfo(slot));
    if (!info) throw new ProviderException(`There is no token in slot ${toUlong(slot)}. Is it inserted?`);
    if (!(info.flags & ck('CKF_TOKEN_INITIALIZED'))) {
      throw new ProviderException(`The token in slot ${toUlong(slot)} is not initialised. Use its vendor's tool.`);
    }
    const token = this.#call('open a session', () => new Token(this.#api, slot, info, this.#threaded));
    this.#tokens.set(toUlong(slot), token);
    return token;
  }

  /** True if the library may be called from several threads. */
  #initialize(): boolean {
    try {
      this.#api.C_Initialize({ flags: ck('CKF_OS_LOCKING_OK') });
      return true;
    } catch (error) {
      const value = returnValueOf(error);
      if (value === 'CKR_CANT_LOCK') this.#api.C_Initialize();
      // Other code in this process started it, perhaps without locks.
      else if (value !== 'CKR_CRYPTOKI_ALREADY_INITIALIZED') throw error;
      return false;
    }
  }

  #findSlot({ slot, slotListIndex = 0, tokenLabel }: Pkcs11Config): Handle {
    const slots = this.#call('list its slots', () => this.#api.C_GetSlotList(false));
    const labelOf = (each: Handle): string => quietly(() => this.#api.C_GetTokenInfo(each).label.trimEnd()) ?? '';
    const [wanted, found] =
      tokenLabel !== undefined
        ? [`token labelled ${quoted(tokenLabel)}`, slots.filter((each) => labelOf(each) === tokenLabel)]
        : slot !== undefined
          ? [`slot ${slot}`, slots.filter((each) => toUlong(each) === BigInt(slot))]
          : [`slot at index ${slotListIndex}`, slots.filter((_, i) => i === Number(slotListIndex))];
    if (found.length === 1) return found[0];
    const present = slots.filter(labelOf).map((each) => `${quoted(labelOf(each))} in slot ${toUlong(each)}`);
    throw new ProviderException(
      `${this.#subject} has ${found.length ? 'more than one' : 'no'} ${wanted}. Tokens present: ${present.join(', ') || 'none'}.`,
    );
  }

  #call<Result>(action: string, call: () => Result): Result {
    try {
      return call();
    } catch (error) {
      throw failedCall(this.#subject, action, error);
    }
  }
}
