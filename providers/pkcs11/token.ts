import { createHmac, randomBytes, timingSafeEqual } from 'node:crypto';
import { IllegalStateException, JcaException, ProviderException, UnrecoverableKeyException } from '../../src/index.js';
import { type Cryptoki, ck, type Handle, type TokenInfo } from './binding.js';
import { failedCall, quietly, quoted, returnValueOf } from './errors.js';

/** The size of Node's thread pool: more sessions would only wait there. */
const MOST_ASYNC_SESSIONS = 4;

type Call<Result> = (api: Cryptoki, session: Handle) => Result;

/**
 * One connection to a token, which ends for good at a logout or a removal, so that no handle outlives its meaning.
 * Each operation starts and ends within one call, so that synchronous work needs only one session.
 */
export class Token {
  /** For messages, as in `The token "signing"`. */
  readonly subject: string;
  readonly #api: Cryptoki;
  readonly #slot: Handle;
  readonly #info: TokenInfo;
  readonly #session: Handle;
  /** For async calls. They stay open, since closing a session destroys the keys that were made in it. */
  readonly #spares: Handle[] = [];
  readonly #idle: Handle[] = [];
  readonly #waiting: ((session: Handle) => void)[] = [];
  readonly #mostSpares: number;
  readonly #pinKey = randomBytes(32);
  #pinTag: Buffer | undefined;
  #ended: string | undefined;

  constructor(api: Cryptoki, slot: Handle, info: TokenInfo, threaded: boolean) {
    this.subject = `The token ${quoted(info.label.trimEnd())}`;
    this.#api = api;
    this.#slot = slot;
    this.#info = info;
    this.#session = this.#openSession();
    // A count of 0 means no limit.
    this.#mostSpares = threaded ? Math.min(MOST_ASYNC_SESSIONS, (info.maxSessionCount || Infinity) - 1) : 0;
  }

  /** Asks the token whether the connection still stands, and ends it if not. */
  isLive(): boolean {
    if (this.#ended) return false;
    const serial = quietly(() => this.#api.C_GetTokenInfo(this.#slot).serialNumber);
    if (serial === this.#info.serialNumber && quietly(() => this.#api.C_GetSessionInfo(this.#session))) return true;
    this.#end('has been removed. Insert it, and load the keystore again.');
    return false;
  }

  /** Throws unless the connection still stands. */
  requireLive(): void {
    if (!this.isLive()) throw this.#endedError();
  }

  /** The token's mechanisms, by number. */
  mechanisms(): number[] {
    return this.call('list its mechanisms', (api) => api.C_GetMechanismList(this.#slot));
  }

  /** The least and greatest key size of a mechanism, in the mechanism's own unit. */
  keySizes(mechanism: number): [least: number, most: number] {
    const info = this.call('describe a mechanism', (api) => api.C_GetMechanismInfo(this.#slot, mechanism));
    return [info.minKeySize, info.maxKeySize];
  }

  /** Logs in as the user. A wrong or missing PIN is an UnrecoverableKeyException. */
  login(pin: string | null): void {
    const has = (flag: string): boolean => (this.#info.flags & ck(flag)) !== 0;
    if (pin === null && (this.#pinTag || !has('CKF_LOGIN_REQUIRED'))) return;
    // An empty PIN is never sent as a guess, since it would use up one of the token's few tries.
    if (!pin && !has('CKF_PROTECTED_AUTHENTICATION_PATH')) {
      if (has('CKF_LOGIN_REQUIRED')) throw new UnrecoverableKeyException(`${this.subject} needs its PIN.`);
      return;
    }
    const wrong = `${this.subject} refused the PIN: it is incorrect.`;
    const tag = createHmac('sha256', this.#pinKey)
      .update(pin ?? '')
      .digest();
    try {
      this.call('log in', (api, session) => api.C_Login(session, ck('CKU_USER'), pin ?? ''));
    } catch (error) {
      const value = returnValueOf(error) ?? '';
      if (/^CKR_PIN_(INCORRECT|INVALID|LEN_RANGE)$/.test(value)) throw new UnrecoverableKeyException(wrong, error);
      if (value !== 'CKR_USER_ALREADY_LOGGED_IN') throw error;
      // A token that is logged in does not look at the PIN, so it is compared with the one that worked.
      if (this.#pinTag && !timingSafeEqual(tag, this.#pinTag)) throw new UnrecoverableKeyException(wrong);
      return;
    }
    this.#pinTag = tag;
  }

  /** Logs out, and ends the connection. */
  logout(): void {
    if (this.#ended) return;
    if (this.#idle.length < this.#spares.length) {
      throw new IllegalStateException(`${this.subject} is still at work. Await its async calls before logout.`);
    }
    quietly(() => this.#api.C_Logout(this.#session));
    this.#end('has been logged out. Load the keystore again, and get the key from it anew.');
  }

  /** Calls the library. `action` finishes the sentence "The token could not ". */
  call<Result>(action: string, call: Call<Result>): Result {
    if (this.#ended) throw this.#endedError();
    try {
      return call(this.#api, this.#session);
    } catch (error) {
      throw this.#explain(action, error);
    }
  }

  /** Runs `call` in a session of its own, off the event loop. Where the token has no other session, `fallback` runs. */
  async callAsync<Result>(action: string, call: Call<Promise<Result>>, fallback: () => Result): Promise<Result> {
    if (this.#ended) throw this.#endedError();
    if (this.#idle.length === 0 && this.#spares.length < this.#mostSpares) {
      const opened = quietly(() => this.#openSession());
      if (opened) for (const list of [this.#spares, this.#idle]) list.push(opened);
    }
    if (this.#spares.length === 0) return fallback();
    const session = this.#idle.pop() ?? (await new Promise<Handle>((resolve) => this.#waiting.push(resolve)));
    try {
      if (this.#ended) throw this.#endedError();
      return await call(this.#api, session);
    } catch (error) {
      throw this.#explain(action, error);
    } finally {
      const next = this.#waiting.shift();
      if (next) next(session);
      else if (this.#ended) quietly(() => this.#api.C_CloseSession(session));
      else this.#idle.push(session);
    }
  }

  #openSession(): Handle {
    const writable = this.#info.flags & ck('CKF_WRITE_PROTECTED') ? 0 : ck('CKF_RW_SESSION');
    return this.#api.C_OpenSession(this.#slot, ck('CKF_SERIAL_SESSION') | writable);
  }

  /** Libraries report a removal with all manner of values, so any failure is the cue to look for the token. */
  #explain(action: string, error: unknown): Error {
    if (error instanceof JcaException) return error;
    return this.isLive() ? failedCall(this.subject, action, error) : this.#endedError();
  }

  #end(reason: string): void {
    this.#ended = reason;
    for (const session of [this.#session, ...this.#idle.splice(0)]) quietly(() => this.#api.C_CloseSession(session));
  }

  #endedError(): ProviderException {
    return new ProviderException(`${this.subject} ${this.#ended}`);
  }
}
