import type { Call, Reply, Viewer } from './protocol.js';

declare const trustedTypes:
  | { createPolicy(name: string, rules: { createScriptURL(): string }): { createScriptURL(url: string): string } }
  | undefined;

const SCRIPT: string = 'worker.js';

/** The content security policy forbids a string as a script's address, so this vouches for the worker's alone. */
const address: string =
  typeof trustedTypes === 'undefined'
    ? SCRIPT
    : trustedTypes.createPolicy('worker', { createScriptURL: () => SCRIPT }).createScriptURL('');

/** The page's side of one worker. */
export class Client {
  #isClosed = false;
  readonly #worker = new Worker(address, { type: 'module' });
  readonly #failure = new Promise<never>((_, reject) => {
    this.#worker.onerror = () => reject(new Error('The viewer could not start its worker. Is its server running?'));
  });

  /** Calls one of the worker's methods. After `close` the promise never settles. */
  call<Method extends keyof Viewer>(
    method: Method,
    ...args: Parameters<Viewer[Method]>
  ): Promise<Awaited<ReturnType<Viewer[Method]>>> {
    const { port1, port2 } = new MessageChannel();
    this.#worker.postMessage({ method, args } satisfies Call, [port2]);
    return new Promise((resolve, reject) => {
      this.#failure.catch(reject);
      port1.onmessage = ({ data }: MessageEvent<Reply>) => {
        if (this.#isClosed) return;
        if ('error' in data) reject(new Error(data.error));
        else resolve(data.result as Awaited<ReturnType<Viewer[Method]>>);
      };
    });
  }

  /** Stops any work, and drops the file and its keys. */
  close(): void {
    this.#isClosed = true;
    this.#worker.terminate();
  }
}
