import type { AgreementBackend } from '../common/agreement.js';
import type { EcKey } from '../common/ec/keys.js';
import { groupOf } from '../common/ec/points.js';
import type { MontgomeryKey } from '../common/edwards/keys.js';
import { fromInteger, toInteger } from '../common/numbers/integers.js';

/** ECDH on noble. */
export const nobleEcdh: AgreementBackend<EcKey> =
  ({ curve, bytes }) =>
  (theirs) =>
    fromInteger(groupOf(curve).fromBytes(theirs.bytes).multiply(toInteger(bytes)).toAffine().x, curve.fieldLength);

/** X25519 and X448 on noble. */
export const nobleXdh: AgreementBackend<MontgomeryKey> =
  ({ set, bytes }) =>
  (theirs) => {
    try {
      return set.scheme.getSharedSecret(bytes, theirs.bytes);
    } catch {
      // With both lengths checked, noble refuses only a point of small order.
      return undefined;
    }
  };
