import { createSign, createVerify, type KeyObject, type SignKeyObjectInput, sign, verify } from 'node:crypto';
import { promisify } from 'node:util';
import type { MessageStream, Operation } from '../../src/spi/operation.js';
import type { PairFormat } from '../common/signatures/pair-encoding.js';
import type { PairBackend, PairVariant } from '../common/signatures/pair-services.js';
import { inPieces, LARGEST_CALL, takeBytes } from './buffers.js';
import { opensslDigestName } from './hashes.js';
import { keyObjectOf } from './key-objects.js';
import { ifSupported } from './support.js';

/** Node is measurably quicker with a bare key than with options. */
const withFormat = (key: KeyObject, format: PairFormat): KeyObject | SignKeyObjectInput =>
  format === 'der' ? key : { key, dsaEncoding: format };

/** An operation that streams, and whose twin uses Node's thread pool for any message that one call takes. */
export function withPool<Result, Extra extends unknown[]>(
  begin: () => MessageStream<Result, Extra>,
  onPool: (message: Uint8Array, ...extra: Extra) => Promise<Result>,
): Operation<Result, Extra> {
  return {
    begin,
    async runAsync(message, ...extra) {
      if (message.length <= LARGEST_CALL) return onPool(message, ...extra);
      const stream = begin();
      stream.update(message);
      return stream.finish(...extra);
    },
  };
}

/** DSA or ECDSA by OpenSSL, for the keys that `accepts` passes. */
export function nodePairBackend<K>(accepts: (key: K, variant: PairVariant) => boolean): PairBackend<K, K> {
  return {
    sign(contents, variant, request) {
      const { digest, format } = variant;
      const key = accepts(contents, variant) && request.random.isPlatform() && keyObjectOf(request.key);
      if (!key) return undefined;
      const [hash, options] = [opensslDigestName(digest) as string, withFormat(key, format)];
      return withPool(
        () => {
          const signer = createSign(hash);
          return {
            update: (data) => inPieces(data, (piece) => signer.update(piece)),
            finish: () => takeBytes(signer.sign(options)),
          };
        },
        async (message) => takeBytes(await promisify(sign)(hash, message, options)),
      );
    },
    verify(contents, variant, read, request) {
      const { digest, format } = variant;
      const key = accepts(contents, variant) && keyObjectOf(request.key);
      if (!key) return undefined;
      const [hash, options] = [opensslDigestName(digest) as string, withFormat(key, format)];
      // OpenSSL takes only strict DER, so ours is parsed just to tell a malformed signature from a wrong one.
      const admit = (signature: Uint8Array): boolean => format === 'der' || !!read(signature);
      const judge = (valid: boolean | undefined, signature: Uint8Array): boolean => {
        if (!valid) read(signature);
        return valid === true;
      };
      return withPool<boolean, [signature: Uint8Array]>(
        () => {
          const verifier = createVerify(hash);
          const check = (signature: Uint8Array): boolean | undefined =>
            ifSupported(() => verifier.verify(options, signature));
          return {
            update: (data) => inPieces(data, (piece) => verifier.update(piece)),
            finish: (signature) => admit(signature) && judge(check(signature), signature),
          };
        },
        async (message, signature) =>
          admit(signature) &&
          judge(await promisify(verify)(hash, message, options, signature).catch(() => false), signature),
      );
    },
  };
}
