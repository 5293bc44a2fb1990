// Generators whose private key is a string of random bytes, and whose parameters are a name.
import { InvalidAlgorithmParameterException, InvalidParameterException } from '../../../src/exceptions.js';
import { EdECPrivateKeySpec, XECPrivateKeySpec } from '../../../src/specs/edwards.js';
import { PKCS8EncodedKeySpec } from '../../../src/specs/encoded-key.js';
import { NamedParameterSpec } from '../../../src/specs/named.js';
import type { KeySpec } from '../../../src/specs/spec.js';
import type { GeneratorRequest, RandomSource } from '../../../src/spi/request.js';
import { EDWARDS_CURVES, MONTGOMERY_CURVES } from '../../common/edwards/curves.js';
import { type NamedSet, requireSet } from '../../common/named-sets.js';
import { randomBytes } from '../../common/random/draw.js';
import type { KeyPlan } from './generators.js';
import { encodeLatticePrivate } from './lattice.js';
import { ML_DSA_SETS, ML_KEM_SETS } from './lattice-sets.js';

/** A planner that never declines, and names the parameters that it chose. */
export type SeedPlanner = (request: GeneratorRequest, members: readonly string[]) => KeyPlan & NamedSet;

function seedPlanner<S extends NamedSet & { bits?: number }>(
  sets: readonly S[],
  draw: (set: S, random: RandomSource) => KeySpec,
): SeedPlanner {
  return ({ size, params }, members) => {
    const allowed = sets.filter(({ name }) => members.includes(name));
    const set = params
      ? requireSet(allowed, params, InvalidAlgorithmParameterException)
      : allowed.find(({ bits }) => size === null || bits === size);
    if (!set) {
      throw new InvalidParameterException(
        `The size ${size} names no parameters. Pass a NamedParameterSpec for ${members.join(' or ')}.`,
      );
    }
    return { name: set.name, draw: (random) => draw(set, random) };
  };
}

/** Ed25519 and Ed448 keys. */
export const planEdwards: SeedPlanner = /* @__PURE__ */ seedPlanner(
  EDWARDS_CURVES,
  ({ name, length }, random) => new EdECPrivateKeySpec(new NamedParameterSpec(name), randomBytes(random, length)),
);

/** X25519 and X448 keys. As in Java, the scalar is stored unclamped. */
export const planMontgomery: SeedPlanner = /* @__PURE__ */ seedPlanner(
  MONTGOMERY_CURVES,
  ({ name, length }, random) => new XECPrivateKeySpec(new NamedParameterSpec(name), randomBytes(random, length)),
);

/** ML-KEM keys, from d and then z, and ML-DSA keys. */
export const planLattice: SeedPlanner = /* @__PURE__ */ seedPlanner(
  [...ML_KEM_SETS, ...ML_DSA_SETS],
  (set, random) =>
    new PKCS8EncodedKeySpec(encodeLatticePrivate(set, randomBytes(random, set.scheme.lengths.seed as number))),
);
