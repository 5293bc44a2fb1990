import {
  type ExceptionClass,
  InvalidAlgorithmParameterException,
  InvalidParameterException,
} from '../../../src/exceptions.js';
import type { PrivateKey, PublicKey } from '../../../src/keys/key.js';
import { KeyPair } from '../../../src/keys/key-pair.js';
import { KeySpec } from '../../../src/specs/spec.js';
import type { Task } from '../../../src/spi/operation.js';
import type { GeneratorRequest, RandomSource } from '../../../src/spi/request.js';
import type { ServiceDefinition } from '../../../src/spi/services.js';
import { service } from '../../common/service.js';
import { type Steps, stepsTask } from '../../common/steps.js';
import { type KeyFamily, namesOf } from './family.js';
import { makePrivate } from './key-factory.js';

/** An accepted request for key pairs. */
export interface KeyPlan {
  /** Draws one private key. */
  draw(random: RandomSource): KeySpec | Steps<KeySpec>;
  readonly weakness?: string;
  /** True if the slow part of `draw` leaves the thread for an async caller. */
  readonly native?: boolean;
}

/** Checks a request, which may be declined. `members` are those that the generator's name allows. */
export type Planner = (request: GeneratorRequest, members: readonly string[]) => KeyPlan | undefined;

/** Why a new key of this size is weak, if it is. */
export function smallKey(bits: number, least: number): string | undefined {
  return bits < least ? `a ${bits}-bit key is below ${least} bits` : undefined;
}

/** Java's class for a wrong setting: one for a spec, another for a size. */
export function settingException({ params }: GeneratorRequest): ExceptionClass {
  return params ? InvalidAlgorithmParameterException : InvalidParameterException;
}

/** A family's KeyPairGenerator rows. `publicOf` lets a provider use its own arithmetic for the public half. */
export function generatorServices(
  family: KeyFamily,
  planner: Planner,
  publicOf: (key: PrivateKey) => PublicKey | undefined = family.publicOf,
): ServiceDefinition[] {
  function* generate(plan: KeyPlan, random: RandomSource): Steps<KeyPair> {
    const drawn = plan.draw(random);
    const privateKey = makePrivate(family, drawn instanceof KeySpec ? drawn : yield* drawn);
    return new KeyPair(publicOf(privateKey) as PublicKey, privateKey);
  }
  return namesOf(family).map(({ name, members, aliases }) => {
    const init = (request: GeneratorRequest): Task<KeyPair> | undefined => {
      const plan = planner(request, members);
      return plan && { ...stepsTask(() => generate(plan, request.random), !plan.native), weakness: plan.weakness };
    };
    return service('KeyPairGenerator', name, () => ({ init }), { aliases });
  });
}
