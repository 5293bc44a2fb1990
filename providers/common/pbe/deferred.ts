// `init` has no async twin, so a password-based cipher or MAC derives its key at first use, which may be async.
import type { MacSession } from '../../../src/spi/algorithms.js';
import type { CipherMessage, CipherSession } from '../../../src/spi/cipher.js';
import type { KeyedHmac } from '../macs/hmac.js';
import { runSteps, runStepsAsync, type Steps } from '../steps.js';

function once<Result>(start: () => Steps<Result>): { now(): Result; later(): Promise<Result> } {
  let result: Result | undefined;
  return {
    now() {
      result ??= runSteps(start());
      return result;
    },
    async later() {
      result ??= await runStepsAsync(start());
      return result;
    },
  };
}

/** A MAC that is keyed at first use. */
export function deferredMac(start: () => Steps<KeyedHmac>): MacSession {
  const keyed = once(start);
  return {
    begin: () => keyed.now().begin(),
    run: (message) => keyed.now().run(message),
    runAsync: async (message) => (await keyed.later()).run(message),
  };
}

/** What a session can tell before it is keyed. Without an `iv`, the IV is derived along with the key. */
type Known = Pick<CipherSession, 'params' | 'paramsAlgorithm' | 'iv' | 'weakness' | 'nonceReuse'>;

/** A cipher that is keyed at first use. */
export function deferredCipher(known: Known, start: () => Steps<CipherSession>): CipherSession {
  const inner = once(start);
  return {
    ...known,
    get iv() {
      return known.iv ?? inner.now().iv;
    },
    get unit() {
      return inner.now().unit;
    },
    get holdBack() {
      return inner.now().holdBack;
    },
    outputSize: (inputLength) => inner.now().outputSize(inputLength),
    begin(aad) {
      let message: CipherMessage | undefined;
      const open = (): Required<CipherMessage> => {
        message ??= inner.now().begin(aad);
        return message as Required<CipherMessage>;
      };
      return {
        update: (input) => open().update(input),
        final: (input) => open().final(input),
        finalAsync: (input) => inner.later().then(() => open().final(input)),
      };
    },
  };
}
