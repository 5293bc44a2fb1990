// FUZZ_RUNS=100000 npx vitest run test/core/names-fuzz.test.ts makes a longer run.
import fc from 'fast-check';
import * as jca from 'jca-ts';
import { expect, test } from 'vitest';
import { DEFAULT_PROVIDERS } from '../support/providers.js';

const SETTINGS = { seed: 17, numRuns: Number(process.env.FUZZ_RUNS ?? 60) };
const NO_TIMEOUT = { timeout: 0 };

const engines = { ...jca };
const services = DEFAULT_PROVIDERS.flatMap((provider) => provider.getServices());
const provider = fc.constantFrom(undefined, undefined, ...DEFAULT_PROVIDERS.map((each) => each.getName()));
const oddity = fc.oneof(
  fc.constantFrom(...'/ _-.0ſİ\0\n\u001b\u202e\ud800', '', '//', 'OID.', '__proto__', 'constructor', '9'.repeat(400)),
  fc.string({ unit: 'binary', maxLength: 4 }),
);
const altered = (names) =>
  fc
    .tuple(names, fc.nat(40), fc.nat(3), oddity)
    .map(([name, at, cut, piece]) => name.slice(0, at) + piece + name.slice(at + cut));

/** The engine, or undefined for a refusal that is ours and is safe to print. */
function engineOf(type, name, from) {
  try {
    // A CertStore takes its parameters before the provider.
    const params = type === 'CertStore' ? [new jca.CollectionCertStoreParameters([])] : [];
    const engine = engines[type].getInstance(name, ...params, from);
    expect(engine).toBeInstanceOf(engines[type]);
    return engine;
  } catch (error) {
    if (!(error instanceof jca.GeneralSecurityException)) throw error;
    expect(error.message).not.toMatch(/[\p{Cc}\p{Bidi_Control}]/u);
    expect(error.message.length).toBeLessThan(1500);
    return undefined;
  }
}

const spelling = fc.tuple(fc.constantFrom(...services), fc.nat()).map(([service, index]) => {
  const names = [service.getAlgorithm(), ...service.getAliases()];
  return { service, name: names[index % names.length] };
});

test('every name, alias and OID gives its engine in either case', NO_TIMEOUT, () => {
  const property = fc.property(spelling, fc.constantFrom('toLowerCase', 'toUpperCase'), ({ service, name }, recase) => {
    expect(engineOf(service.getType(), name[recase](), service.getProvider())).toBeDefined();
  });
  fc.assert(property, SETTINGS);
});

test('an altered name gives an engine or one of our exceptions', NO_TIMEOUT, () => {
  const request = spelling.chain(({ service, name }) =>
    fc.tuple(fc.constant(service.getType()), altered(fc.constant(name)), provider),
  );
  fc.assert(
    fc.property(request, (args) => void engineOf(...args)),
    SETTINGS,
  );
});

const ciphers = services.filter((service) => service.getType() === 'Cipher');
const announced = (attribute) => ciphers.flatMap((service) => service.getAttribute(attribute)?.split('|') ?? []);
const part = (names) => {
  const known = fc.constantFrom(...new Set(names));
  return fc.oneof({ arbitrary: known, weight: 8 }, altered(known));
};

test('a transformation of any parts gives a cipher or one of our exceptions', NO_TIMEOUT, () => {
  const transformation = fc
    .tuple(
      fc.oneof(part(['AES', 'AES_128', 'DESede', 'RC2', 'RSA']), part(ciphers.map((each) => each.getAlgorithm()))),
      part([...announced('SupportedModes'), 'GCM', 'GCM-SIV', 'CCM', 'KW', 'KWP', 'None', 'CFB0', 'OFB7']),
      part(announced('SupportedPaddings')),
    )
    .map((parts) => parts.join('/'));
  const property = fc.property(transformation, provider, (name, from) => {
    const cipher = engineOf('Cipher', name, from);
    if (cipher) expect([0, 8, 16]).toContain(cipher.getBlockSize());
  });
  fc.assert(property, { ...SETTINGS, examples: [['AES/CFB8/PKCS5Padding', undefined]] });
});
