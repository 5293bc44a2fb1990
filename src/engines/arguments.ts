import { InvalidAlgorithmParameterException } from '../exceptions.js';
import { typeName } from '../messages.js';
import type { Provider } from '../registry/provider.js';
import { AlgorithmParameterSpec } from '../specs/spec.js';
import type { RandomSource } from '../spi/request.js';
import { AlgorithmParameters } from './algorithm-parameters.js';
import { defaultRandom, SecureRandom } from './secure-random.js';

/** Parameters in either of Java's forms, or null for none. */
export type ParametersArgument = AlgorithmParameterSpec | AlgorithmParameters | null;

/** Checks an engine's parameters argument, and gives it as a spec. */
export function toSpec(params: unknown): AlgorithmParameterSpec | null {
  if (params == null || params instanceof AlgorithmParameterSpec) return params ?? null;
  if (params instanceof AlgorithmParameters) {
    try {
      return params.getParameterSpec(AlgorithmParameterSpec);
    } catch (cause) {
      throw new InvalidAlgorithmParameterException((cause as Error).message, cause);
    }
  }
  const cure = ArrayBuffer.isView(params) ? ' Wrap an IV in IvParameterSpec or GCMParameterSpec.' : '';
  throw new InvalidAlgorithmParameterException(`Expected a parameter spec, got ${typeName(params)}.${cure}`);
}

/** Checks an engine's random argument. Without one, the default generator serves, or failing that the provider's own. */
export function toRandom(random: unknown, provider: Provider): RandomSource {
  if (random == null) return defaultRandom(provider);
  if (random instanceof SecureRandom) return random;
  throw new TypeError(`Expected a SecureRandom, got ${typeName(random)}.`);
}

/** Sorts out Java's overloads that end in `(params)`, `(random)` or `(params, random)`. */
export function splitOptional(
  first: unknown,
  second: unknown,
): [params: AlgorithmParameterSpec | null, random: unknown] {
  return first instanceof SecureRandom ? [null, first] : [toSpec(first), second];
}
