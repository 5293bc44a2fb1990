import { type ExceptionClass, InvalidKeyException } from '../../src/exceptions.js';
import { quote, typeName } from '../../src/messages.js';
import { NamedParameterSpec } from '../../src/specs/named.js';
import type { ServiceDefinition } from '../../src/spi/services.js';

/** A curve or parameter set that a NamedParameterSpec names. */
export interface NamedSet {
  readonly name: string;
}

/** The one of `sets` that a spec names, in any case. */
export function requireSet<S extends NamedSet>(
  sets: readonly S[],
  spec: unknown,
  Exception: ExceptionClass = InvalidKeyException,
): S {
  const name = spec instanceof NamedParameterSpec ? String(spec.getName()) : undefined;
  const found = sets.find((set) => set.name.toUpperCase() === name?.toUpperCase());
  if (found) return found;
  const wanted = sets.map((set) => set.name).join(' or ');
  throw new Exception(`Expected the parameters ${wanted}, got ${name === undefined ? typeName(spec) : quote(name)}.`);
}

/** A row under the general name, which takes every set, and one under each set's own name. */
export function rowsOfSets<S extends NamedSet>(
  general: string,
  sets: readonly S[],
  row: (name: string, allowed: readonly S[]) => ServiceDefinition,
): ServiceDefinition[] {
  return sets.length ? [row(general, sets), ...sets.map((set) => row(set.name, [set]))] : [];
}

/** A key's contents, whose set must be one that the algorithm's name allows. */
export function restrict<K extends { readonly set: NamedSet }>(
  key: K | undefined,
  allowed: readonly NamedSet[],
): K | undefined {
  if (!key || allowed.includes(key.set)) return key;
  throw new InvalidKeyException(
    `Expected a key for ${allowed.map((set) => set.name).join(' or ')}, not ${key.set.name}.`,
  );
}
