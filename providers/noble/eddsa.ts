import { type EdDSA, eddsa } from '@noble/curves/abstract/edwards.js';
import { ed448ph } from '@noble/curves/ed448.js';
import { ed25519, ed25519ctx, ed25519ph } from '@noble/curves/ed25519.js';
import { sha512 } from '@noble/hashes/sha2.js';
import { shake256 } from '@noble/hashes/sha3.js';
import { concatBytes, EMPTY, equalBytes } from '../../src/bytes.js';
import type { EdDSAParameterSpec } from '../../src/specs/signature-context.js';
import type { InitRequest } from '../../src/spi/request.js';
import { utf8 } from '../../src/text.js';
import type { EdwardsKey } from '../common/edwards/keys.js';
import { toInteger } from '../common/numbers/integers.js';
import type { MessageBackend, Verifier } from '../common/signatures/whole-message.js';

const DOM2 = 'SigEd25519 no Ed25519 collisions';

let emptyContext: EdDSA | undefined;

/** Ed25519ctx with an empty context, which RFC 8032 discourages and noble refuses, but Java signs. */
function ed25519EmptyContext(): EdDSA {
  emptyContext ??= eddsa(ed25519.Point, sha512, {
    adjustScalarBytes(bytes) {
      bytes[0] &= 0xf8;
      bytes[31] = (bytes[31] & 0x7f) | 0x40;
      return bytes as Uint8Array<ArrayBuffer>;
    },
    domain: (data) => concatBytes([utf8(`${DOM2}\0\0`), data]) as Uint8Array<ArrayBuffer>,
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

/**
 * RFC 8032, 5.1.7 and 5.2.7, by the equation without the cofactor, as in Java. noble has only the other one, which also
 * accepts an R with a part of small order.
 */
function verifier({ set, bytes }: EdwardsKey, { params }: InitRequest): Verifier {
  const { Point } = set.scheme;
  const spec = params as EdDSAParameterSpec | null;
  const [small, prehash, context] = [set.scheme === ed25519, spec?.isPrehash(), spec?.getContext()];
  const hash = (data: Uint8Array, dkLen: number): Uint8Array => (small ? sha512(data) : shake256(data, { dkLen }));
  const domain =
    small && !prehash && !context
      ? []
      : [utf8(small ? DOM2 : 'SigEd448'), Uint8Array.of(prehash ? 1 : 0, context?.length ?? 0), context ?? EMPTY];
  const publicPoint = Point.fromBytes(bytes);
  return (message, signature) => {
    const [r, s] = [signature.subarray(0, set.length), toInteger(signature.slice(set.length).reverse())];
    const challenge = hash(concatBytes([...domain, r, bytes, prehash ? hash(message, 64) : message]), 2 * set.length);
    const k = toInteger(challenge.reverse()) % Point.Fn.ORDER;
    return equalBytes(r, Point.BASE.multiplyUnsafe(s).subtract(publicPoint.multiplyUnsafe(k)).toBytes());
  };
}

/** Every variant of RFC 8032, on noble. */
export const nobleEddsa: MessageBackend<EdwardsKey> = {
  sign(key, request) {
    const [scheme, options] = variantOf(key, request);
    return { run: (message) => scheme.sign(message, key.bytes, options) };
  },
  verify: verifier,
};
