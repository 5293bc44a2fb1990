import {
  InvalidAlgorithmParameterException,
  InvalidParameterSpecException,
  IOException,
} from '../../src/exceptions.js';
import { typeName } from '../../src/messages.js';
import type { AlgorithmParameterSpec } from '../../src/specs/spec.js';
import type { InitRequest } from '../../src/spi/request.js';
import { type Asn1, readAsn1 } from './asn1-reader.js';

/** The error for parameters of the wrong class. `wanted` is as in "an IvParameterSpec". */
export function wrongParams(name: string, wanted: string, params: AlgorithmParameterSpec | null): Error {
  return new InvalidAlgorithmParameterException(`${name} needs ${wanted}, got ${typeName(params)}.`);
}

/** Refuses parameters for an algorithm that has none. */
export function refuseParams({ params }: Pick<InitRequest, 'params'>, algorithm: string): void {
  if (!params) return;
  const refused = 'getIV' in params ? 'IV or other parameters' : 'parameters';
  throw new InvalidAlgorithmParameterException(`${algorithm} takes no ${refused}.`);
}

/** The spec, if it is of the class that `name`'s parameters hold. */
export function requireSpec<T>(name: string, spec: AlgorithmParameterSpec, Spec: new (...args: never[]) => T): T {
  if (spec instanceof Spec) return spec;
  throw new InvalidParameterSpecException(`${name} parameters take a ${typeName(Spec)}, got ${typeName(spec)}.`);
}

/** Parses the encoding of `name`'s parameters. */
export function readParameters(name: string, encoded: Uint8Array): Asn1 {
  return readAsn1(encoded, { what: `The encoding of the ${name} parameters`, Exception: IOException });
}
