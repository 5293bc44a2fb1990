import { type KeyObject, sign, verify } from 'node:crypto';
import type { EdDSAParameterSpec } from '../../src/specs/signature-context.js';
import type { InitRequest } from '../../src/spi/request.js';
import type { EdwardsKey } from '../common/edwards/keys.js';
import type { MessageBackend } from '../common/signatures/whole-message.js';
import { inOneCall } from './buffers.js';
import { keyObjectOf } from './key-objects.js';

/** The key, if the request is for pure EdDSA, the only variant that every Node has. */
function pureKey({ key, params }: InitRequest): KeyObject | undefined {
  const spec = params as EdDSAParameterSpec | null;
  return spec?.isPrehash() || spec?.getContext() ? undefined : keyObjectOf(key);
}

/** EdDSA by OpenSSL. */
export const nodeEddsa: MessageBackend<EdwardsKey> = {
  sign(_, request) {
    const key = pureKey(request);
    return key && { run: (message) => new Uint8Array(sign(null, inOneCall(message), key)) };
  },
  verify(_, request) {
    const key = pureKey(request);
    return key && ((message, signature) => verify(null, inOneCall(message), key, signature));
  },
};
