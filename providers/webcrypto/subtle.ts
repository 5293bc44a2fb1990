// What all calls to crypto.subtle share.
import { JcaException, ProviderException } from '../../src/exceptions.js';

/** A key's algorithm, as `importKey` takes it. */
export interface WebAlgorithm {
  readonly name: string;
  readonly hash?: string;
  readonly namedCurve?: string;
}

/** The digests of the Web Cryptography API, with their lengths in bytes. It knows them by Java's names. */
export const DIGEST_LENGTHS: ReadonlyMap<string, number> = /* @__PURE__ */ new Map([
  ['SHA-1', 20],
  ['SHA-256', 32],
  ['SHA-384', 48],
  ['SHA-512', 64],
]);

/** The algorithms that this runtime has turned down. Not every runtime can be asked beforehand. */
const lacking = new Set<string>();

/** An algorithm in words, such as `HMAC with SHA-256`. */
export function describe({ name, hash, namedCurve }: WebAlgorithm): string {
  return `${name}${namedCurve ? ` on ${namedCurve}` : ''}${hash ? ` with ${hash}` : ''}`;
}

/** True once the runtime has said that it does not support the algorithm. */
export function lacks(algorithm: WebAlgorithm): boolean {
  return lacking.size > 0 && lacking.has(describe(algorithm));
}

/** The bytes in a buffer that `crypto.subtle` takes: it refuses shared and resizable ones. */
export function source(bytes: Uint8Array): Uint8Array<ArrayBuffer> {
  const { buffer } = bytes;
  const plain = buffer instanceof ArrayBuffer && !(buffer as { resizable?: boolean }).resizable;
  return plain ? (bytes as Uint8Array<ArrayBuffer>) : bytes.slice();
}

/** A decryption's result. `OperationError` is how the API says that the input is bad. */
export async function decrypted(work: Promise<ArrayBuffer>, badInput: () => Error): Promise<Uint8Array> {
  try {
    return new Uint8Array(await work);
  } catch (error) {
    throw (error as Error).name === 'OperationError' ? badInput() : error;
  }
}

/**
 * Runs `work`. Runtimes have gaps that show only in use, so if this one refuses, the result is that of `standIn`, which
 * gives undefined where no other provider can serve.
 */
export async function withStandIn<Result>(
  algorithm: WebAlgorithm,
  work: () => Promise<Result>,
  standIn: () => Result | Promise<Result> | undefined,
): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof JcaException) throw error;
    const { name } = error as Error;
    const result = await standIn();
    if (result === undefined) {
      throw new ProviderException(`This runtime's WebCrypto refused ${describe(algorithm)} (${name}).`, error);
    }
    if (name === 'NotSupportedError') lacking.add(describe(algorithm));
    return result;
  }
}
