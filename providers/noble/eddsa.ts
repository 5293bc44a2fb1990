import { type EdDSA, eddsa } from '@noble/curves/abstract/edwards.js';
import { ed448ph } from '@noble/curves/ed448.js';
import { ed25519, ed25519ctx, ed25519ph } from '@noble/curves/ed25519.js';
import { sha512 } from '@noble/hashes/sha2.js';
import { concatBytes } from '../../src/bytes.js';
import type { EdDSAParameterSpec } from '../../src/specs/signature-context.js';
import type { InitRequest } from '../../src/spi/request.js';
import { utf8 } from '../../src/text.js';
import type { EdwardsKey } from '../common/edwards/keys.js';
import type { MessageBackend } from '../common/signatures/whole-message.js';

let emptyContext: EdDSA | undefined;

/** Ed25519ctx with an empty context, which RFC 8032 discourages and noble refuses, but Java signs. */
function ed25519EmptyContext(): EdDSA {
  emptyContext ??= eddsa(ed25519.Point, sha512, {
    adjustScalarBytes(bytes) {
      bytes[0] &= 0xf8;
      bytes[31] = (bytes[31] & 0x7f) | 0x40;
      return bytes as Uint8Array<ArrayBuffer>;
    },
    domain: (data) => concatBytes([utf8('SigEd25519 no Ed25519 collisions\0\0'), data]) as Uint8Array<ArrayBuffer>,
  });
  return emptyContext;
}

function variantOf({ set }: EdwardsKey, { params }: InitRequest): [EdDSA, { context?: Uint8Array }] {
  const spec = params as EdDSAParameterSpec | null;
  const context = spec?.getContext();
  const options = context ? { context } : {};
  if (spec?.isPrehash()) return [set.scheme === ed25519 ? ed25519ph : ed448ph, options];
  if (set.scheme !== ed25519 || !context) return [set.scheme, options];
  return [context.length ? ed25519ctx : ed25519EmptyContext(), options];
}

/** Every variant of RFC 8032, on noble. */
export const nobleEddsa: MessageBackend<EdwardsKey> = {
  sign(key, request) {
    const [scheme, options] = variantOf(key, request);
    return { run: (message) => scheme.sign(message, key.bytes, options) };
  },
  verify(key, request) {
    const [scheme, options] = variantOf(key, request);
    return (message, signature) => scheme.verify(signature, message, key.bytes, { ...options, zip215: false });
  },
};
