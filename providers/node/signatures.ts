import { createSign, createVerify, type KeyObject, type SignKeyObjectInput, sign, verify } from 'node:crypto';
import { promisify } from 'node:util';
import type { PairFormat } from '../common/signatures/pair-encoding.js';
import type { PairBackend, PairVariant } from '../common/signatures/pair-services.js';
import { takeBytes } from './buffers.js';
import { LARGEST_CALL, opensslDigestName } from './hashes.js';
import { ifSupported, keyObjectOf } from './key-objects.js';

function feed(state: { update(data: Uint8Array): unknown }, data: Uint8Array): void {
  if (data.length <= LARGEST_CALL) state.update(data);
  else for (let i = 0; i < data.length; i += LARGEST_CALL) state.update(data.subarray(i, i + LARGEST_CALL));
}

/** Node is measurably quicker with a bare key than with options. */
const withFormat = (key: KeyObject, format: PairFormat): KeyObject | SignKeyObjectInput =>
  format === 'der' ? key : { key, dsaEncoding: format };

/** DSA or ECDSA by OpenSSL, for the keys that `accepts` passes. */
export function nodePairBackend<K>(accepts: (key: K, variant: PairVariant) => boolean): PairBackend<K, K> {
  return {
    sign(contents, variant, request) {
      const { digest, format } = variant;
      const key = accepts(contents, variant) && request.random.isPlatform() && keyObjectOf(request.key);
      if (!key) return undefined;
      const [hash, options] = [opensslDigestName(digest) as string, withFormat(key, format)];
      return {
        begin() {
          const signer = createSign(hash);
          return { update: (data) => feed(signer, data), finish: () => takeBytes(signer.sign(options)) };
        },
        runAsync: async (message) => new Uint8Array(await promisify(sign)(hash, message, options)),
      };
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
      return {
        begin() {
          const verifier = createVerify(hash);
          return {
            update: (data) => feed(verifier, data),
            finish: (signature) =>
              admit(signature) &&
              judge(
                ifSupported(() => verifier.verify(options, signature)),
                signature,
              ),
          };
        },
        runAsync: async (message, signature) =>
          admit(signature) &&
          judge(await promisify(verify)(hash, message, options, signature).catch(() => false), signature),
      };
    },
  };
}
