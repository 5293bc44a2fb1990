import { KeyGenerator, KeyPairGenerator } from '../../../src/engines/generators.js';
import { preferring } from '../../../src/registry/lookup.js';
import { ECGenParameterSpec, NamedParameterSpec } from '../../../src/specs/named.js';
import type { Context } from '../context.js';
import { CommandError } from '../errors.js';
import type { Store } from '../store/store.js';

/** The sizes of newer JDKs. Algorithms that are not listed keep their provider's default. */
const PAIR_SIZES: Readonly<Record<string, number>> = { RSA: 3072, 'RSASSA-PSS': 3072, EC: 384, DSA: 2048, DH: 2048 };
const SECRET_SIZES: Readonly<Record<string, number>> = { AES: 256, DES: 56, DESEDE: 168 };

/** The value of `-keyalg`, which has no default. */
export function requireKeyAlgorithm({ options }: Context): string {
  const algorithm = options.get('keyalg');
  if (algorithm === undefined) throw new CommandError('The -keyalg option must be specified.');
  return algorithm;
}

/** The generator that the flags ask for. The store's own provider comes first, so that a token makes its keys. */
export function pairGenerator({ options }: Context, store: Store, algorithm: string): KeyPairGenerator {
  const [group, size] = [options.get('groupname'), options.number('keysize')];
  if (group !== undefined && size !== undefined) throw new CommandError('Cannot specify both -groupname and -keysize');
  const name = algorithm.toUpperCase();
  const provider = preferring(store.keys.getProvider(), 'KeyPairGenerator', algorithm);
  const generator = KeyPairGenerator.getInstance(algorithm, provider);
  const Spec = name === 'EC' ? ECGenParameterSpec : NamedParameterSpec;
  const setting = group === undefined ? (size ?? PAIR_SIZES[name]) : new Spec(group);
  if (setting !== undefined) generator.initialize(setting);
  return generator;
}

/** As `pairGenerator`, for a secret key, with the size that it was given. */
export function secretGenerator({ options }: Context, store: Store, algorithm: string): [KeyGenerator, number] {
  const generator = KeyGenerator.getInstance(
    algorithm,
    preferring(store.keys.getProvider(), 'KeyGenerator', algorithm),
  );
  const size = options.number('keysize') ?? SECRET_SIZES[algorithm.toUpperCase()];
  if (size === undefined) throw new CommandError('Please provide -keysize for secret key generation');
  generator.init(size);
  return [generator, size];
}
