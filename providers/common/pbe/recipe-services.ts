import { PBEParameterSpec } from '../../../src/specs/pbe.js';
import type { SecretKeyFactorySpi } from '../../../src/spi/algorithms.js';
import type { CipherRequest, CipherSession, CipherSpi, CipherVariant } from '../../../src/spi/cipher.js';
import type { ServiceDefinition } from '../../../src/spi/services.js';
import type { Parts } from '../parts.js';
import { service } from '../service.js';
import { bouncyCastleFactory, initBouncyCastle, OWN_NAMES, spellingsOf } from './bouncy-castle.js';
import { saltAndCountParameters } from './parameters.js';
import { passwordKeyFactory, passwordOf } from './password-keys.js';
import { recipeSession } from './recipe-session.js';
import { ivLengthOf, type Recipe, recipes, saltLengthOf, variantOf } from './recipes.js';
import { agreedParams, checkParams, generateParams, givenParams } from './request-params.js';
import { requirePbeVariant } from './variant.js';

const inJdk = ({ name }: Recipe): boolean => name in OWN_NAMES || /^PBEWithMD5And(Triple)?DES$/.test(name);

function initJdk(parts: Parts, recipe: Recipe, request: CipherRequest): CipherSession | undefined {
  const { name } = recipe;
  const pkcs12 = recipe.kdf === 'pkcs12';
  const password = passwordOf(name, request.key, pkcs12);
  const given =
    (pkcs12 ? agreedParams : givenParams)(name, request) ??
    generateParams(name, request, saltLengthOf(recipe), pkcs12 ? 1024 : 10);
  // The IV is derived, so Java ignores one in the spec.
  const params = checkParams(name, new PBEParameterSpec(given.getSalt(), given.getIterationCount()), !pkcs12);
  return password && recipeSession(parts, recipe, { name, password, params, encrypt: request.encrypt });
}

function rows(
  name: string,
  recipe: Recipe,
  init: CipherSpi['init'],
  factory: () => SecretKeyFactorySpi,
): ServiceDefinition[] {
  const extra = { aliases: spellingsOf(name) };
  const create = (variant: CipherVariant): CipherSpi => {
    requirePbeVariant(name, variant, variantOf(recipe));
    return { blockSize: ivLengthOf(recipe), init };
  };
  return [
    service('Cipher', name, create, extra),
    service('SecretKeyFactory', name, factory, extra),
    service('AlgorithmParameters', name, () => saltAndCountParameters, extra),
  ];
}

/** The Cipher, SecretKeyFactory and AlgorithmParameters rows of every recipe over the given ciphers. */
export function recipeServices(parts: Parts, ciphers: readonly string[]): ServiceDefinition[] {
  const jdkRows = (recipe: Recipe): ServiceDefinition[] =>
    rows(
      recipe.name,
      recipe,
      (request) => initJdk(parts, recipe, request),
      () => passwordKeyFactory(recipe.name, recipe.kdf !== 'pkcs12'),
    );
  const bouncyCastleRows = (recipe: Recipe, name: string): ServiceDefinition[] =>
    rows(
      name,
      recipe,
      (request) => initBouncyCastle(parts, name, recipe, request),
      () => bouncyCastleFactory(parts, name, recipe),
    );
  return recipes()
    .filter((recipe) => ciphers.includes(recipe.cipher))
    .flatMap((recipe) => {
      if (!inJdk(recipe)) return bouncyCastleRows(recipe, recipe.name);
      const ownName = OWN_NAMES[recipe.name];
      return [...jdkRows(recipe), ...(ownName ? bouncyCastleRows(recipe, ownName) : [])];
    });
}
