import { checkLimit } from '../../../src/limits.js';
import { typeName } from '../../../src/messages.js';
import { RSAKeyGenParameterSpec, RSAPrivateCrtKeySpec } from '../../../src/specs/rsa.js';
import { PSSParameterSpec } from '../../../src/specs/rsa-padding.js';
import type { GeneratorRequest, RandomSource } from '../../../src/spi/request.js';
import type { ServiceDefinition } from '../../../src/spi/services.js';
import { type CrtNumbers, exponentProblem } from '../../common/rsa/keys.js';
import { encodePss } from '../../common/rsa/parameters.js';
import type { Steps } from '../../common/steps.js';
import { generatorServices, type Planner, settingException, smallKey } from './generators.js';
import { RSA, RSASSA_PSS } from './rsa.js';

/** A provider's way to find the numbers of a key. */
export interface RsaSearch {
  /** Without it, every valid request is accepted. */
  accepts?(bits: number, e: bigint, random: RandomSource): boolean;
  generate(bits: number, e: bigint, random: RandomSource): Steps<CrtNumbers>;
  readonly native?: boolean;
}

function settingsOf(request: GeneratorRequest, name: string): RSAKeyGenParameterSpec {
  const Exception = settingException(request);
  const spec = request.params ?? new RSAKeyGenParameterSpec(request.size ?? 2048, RSAKeyGenParameterSpec.F4);
  if (!(spec instanceof RSAKeyGenParameterSpec)) {
    throw new Exception(`${name} takes a size or an RSAKeyGenParameterSpec, got ${typeName(spec)}.`);
  }
  const [bits, e, keyParams] = [spec.getKeysize(), spec.getPublicExponent(), spec.getKeyParams()];
  if (!Number.isInteger(bits) || bits < 512) throw new Exception(`An RSA key needs at least 512 bits, got ${bits}.`);
  checkLimit('keySize', bits, "The key's size in bits", Exception);
  const problem =
    exponentProblem(e, bits) ??
    (e >> BigInt(bits - 1) ? 'The public exponent must be shorter than the key.' : undefined);
  if (problem) throw new Exception(problem);
  if (keyParams instanceof PSSParameterSpec && name !== 'RSA') {
    if (keyParams.getTrailerField() !== 1) throw new Exception('The PSS trailer field must be 1.');
    encodePss(keyParams, Exception);
  } else if (keyParams) throw new Exception(`An ${name} key cannot carry a ${typeName(keyParams)}.`);
  return spec;
}

/** The KeyPairGenerator rows `RSA` and `RSASSA-PSS`. */
export function rsaGeneratorServices(search: RsaSearch): ServiceDefinition[] {
  const planner: Planner = (request, [name]) => {
    const spec = settingsOf(request, name);
    const [bits, e] = [spec.getKeysize(), spec.getPublicExponent()];
    if (search.accepts?.(bits, e, request.random) === false) return undefined;
    return {
      weakness: smallKey(bits, 2048),
      native: search.native,
      *draw(random) {
        return new RSAPrivateCrtKeySpec(...(yield* search.generate(bits, e, random)), spec.getKeyParams());
      },
    };
  };
  return [RSA, RSASSA_PSS].flatMap((family) => generatorServices(family, planner));
}
