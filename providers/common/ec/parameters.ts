import { type ExceptionClass, InvalidParameterSpecException, IOException } from '../../../src/exceptions.js';
import { typeName } from '../../../src/messages.js';
import { ECParameterSpec } from '../../../src/specs/ec.js';
import { ECGenParameterSpec } from '../../../src/specs/named.js';
import type { AlgorithmParameterSpec } from '../../../src/specs/spec.js';
import type { AlgorithmParametersSpi } from '../../../src/spi/algorithms.js';
import { type Asn1, Tag } from '../asn1-reader.js';
import { oid } from '../asn1-writer.js';
import { checkEncodedSize } from '../key-reader.js';
import { toInteger } from '../numbers/integers.js';
import { readParameters } from '../parameter-checks.js';
import { curveOf, findCurve, type NamedCurve, namedCurves, unknownCurve } from './curves.js';
import { decodePoint } from './points.js';

/** SEC 1, C.2: the parameters spelled out, which count only if they are a known curve's. */
function matchExplicit(params: Asn1): NamedCurve | undefined {
  const [, field, equation, base, order] = params.items(5, 7);
  const curve = namedCurves().find((each) => each.getOrder() === order.bigint());
  if (!curve) return undefined;
  const [a, b] = equation.items(2, 3);
  const known = curve.getCurve();
  if (field.items(2, 2)[1].bigint() !== known.getField().getP()) return undefined;
  if (toInteger(a.octets()) !== known.getA() || toInteger(b.octets()) !== known.getB()) return undefined;
  const point = base.octets();
  try {
    return decodePoint(curve, point).equals(curve.getGenerator()) ? curve : undefined;
  } catch {
    return undefined;
  }
}

/** Reads ECParameters. `Unsupported` is thrown for a curve that we do not know. */
export function decodeCurve(params: Asn1, Unsupported: ExceptionClass): NamedCurve {
  const name = params.tag === Tag.OID ? params.oid() : undefined;
  const curve = name ? findCurve(name) : matchExplicit(params);
  if (!curve) throw new Unsupported(unknownCurve(name));
  return curve;
}

/** The curve that a caller's spec names or describes. */
export function curveOfSpec(spec: AlgorithmParameterSpec, Exception: ExceptionClass): NamedCurve {
  if (!(spec instanceof ECGenParameterSpec || spec instanceof ECParameterSpec)) {
    throw new Exception(`EC takes an ECGenParameterSpec or an ECParameterSpec, got ${typeName(spec)}.`);
  }
  const name = spec instanceof ECGenParameterSpec ? String(spec.getName()) : undefined;
  const curve = name === undefined ? curveOf(spec) : findCurve(name);
  if (!curve) throw new Exception(unknownCurve(name));
  return curve;
}

/** The AlgorithmParameters `EC`. */
export const ecParameters: AlgorithmParametersSpi = {
  accept: (spec) => curveOfSpec(spec, InvalidParameterSpecException),
  decode: (encoded) => decodeCurve(readParameters('EC', checkEncodedSize(encoded, IOException)), IOException),
  encode: (spec) => oid((spec as NamedCurve).oid),
  // As in Java, the name is the OID.
  convert: (spec, type) => (type === ECGenParameterSpec ? new ECGenParameterSpec((spec as NamedCurve).oid) : undefined),
  describe: String,
};
