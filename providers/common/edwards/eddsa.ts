import { SignatureException } from '../../../src/exceptions.js';
import { EdDSAParameterSpec } from '../../../src/specs/signature-context.js';
import type { SignatureSpi } from '../../../src/spi/algorithms.js';
import type { ServiceDefinition } from '../../../src/spi/services.js';
import { type NamedSet, restrict, rowsOfSets } from '../named-sets.js';
import { toInteger } from '../numbers/integers.js';
import { wrongParams } from '../parameter-checks.js';
import { service } from '../service.js';
import type { MessageBackend } from '../signatures/whole-message.js';
import { EDWARDS_CURVES } from './curves.js';
import { decodeEdwardsPoint, type EdwardsKey, readEdwardsPrivate, readEdwardsPublic } from './keys.js';

/** RFC 8032, 5.1.7. As in Java, a signature that does not decode is an exception, not merely wrong. */
function eddsaVerify({ set }: EdwardsKey, signature: Uint8Array, check: () => boolean): boolean {
  if (signature.length !== 2 * set.length) {
    throw new SignatureException(`An ${set.name} signature has ${2 * set.length} bytes, got ${signature.length}.`);
  }
  if (toInteger(signature.slice(set.length).reverse()) >= set.scheme.Point.Fn.ORDER) {
    throw new SignatureException("The signature's second half is out of range.");
  }
  if (check()) return true;
  if (decodeEdwardsPoint(set, signature.subarray(0, set.length))) return false;
  throw new SignatureException(`The signature's first half is not a point on ${set.name}.`);
}

function eddsaSpi(backend: MessageBackend<EdwardsKey>, allowed: readonly NamedSet[]): SignatureSpi {
  return {
    checkParams(params) {
      if (params instanceof EdDSAParameterSpec) return;
      throw wrongParams('EdDSA', 'an EdDSAParameterSpec', params);
    },
    initSign(request) {
      const key = restrict(readEdwardsPrivate(request.key), allowed);
      return key && backend.sign(key, request);
    },
    initVerify(request) {
      const key = restrict(readEdwardsPublic(request.key), allowed);
      const verify = key && backend.verify(key, request);
      return verify && { run: (message, signature) => eddsaVerify(key, signature, () => verify(message, signature)) };
    },
  };
}

/** The Signature rows `EdDSA`, `Ed25519` and `Ed448`. */
export function eddsaServices(backend: MessageBackend<EdwardsKey>): ServiceDefinition[] {
  return rowsOfSets('EdDSA', EDWARDS_CURVES, (name, allowed) =>
    service('Signature', name, () => eddsaSpi(backend, allowed)),
  );
}
