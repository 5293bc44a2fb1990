import { InvalidAlgorithmParameterException, InvalidParameterException } from '../../../src/exceptions.js';
import { ECPrivateKeySpec } from '../../../src/specs/ec.js';
import type { GeneratorRequest } from '../../../src/spi/request.js';
import { type NamedCurve, namedCurves } from '../../common/ec/curves.js';
import { curveOfSpec } from '../../common/ec/parameters.js';
import { randomBelow } from '../../common/numbers/random.js';
import { type KeyPlan, smallKey } from './generators.js';

/** The curve that a request names, or whose size it gives. */
export function requestedCurve({ size, params }: GeneratorRequest): NamedCurve {
  if (params) return curveOfSpec(params, InvalidAlgorithmParameterException);
  const curve = namedCurves().find(({ bits }) => bits === (size ?? 256));
  if (!curve) throw new InvalidParameterException(`No curve has ${size} bits. The usual sizes are 256, 384 and 521.`);
  return curve;
}

/** EC keys by rejection sampling (FIPS 186-5, A.2.2). */
export function planEc(request: GeneratorRequest): KeyPlan {
  const curve = requestedCurve(request);
  return {
    weakness: smallKey(curve.bits, 224),
    draw: (random) => new ECPrivateKeySpec(randomBelow(random, curve.getOrder()), curve),
  };
}
