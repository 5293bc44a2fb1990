import { Cipher, NoSuchAlgorithmException, NoSuchPaddingException, Security } from 'jca-ts';

export const DEFAULT_PROVIDERS = Security.getProviders();

/** Those whose operations the synchronous calls can finish. */
const SYNCHRONOUS_PROVIDERS = DEFAULT_PROVIDERS.filter((p) => !p.getServices().some((s) => s.isAsyncOnly()));

/** The provider orders under which everything must work. */
export const ORDERS = [
  { order: 'default', without: [] },
  { order: 'without Node', without: ['Node'] },
  { order: 'without Node and Wasm', without: ['Node', 'Wasm'] },
].map(({ order, without }) => ({ order, providers: DEFAULT_PROVIDERS.filter((p) => !without.includes(p.getName())) }));

/** Installs exactly these providers. The defaults come back after each test. */
export function useProviders(providers) {
  const current = Security.getProviders();
  if (current.length === providers.length && current.every((provider, i) => provider === providers[i])) return;
  for (const provider of current) Security.removeProvider(provider.getName());
  for (const provider of providers) Security.addProvider(provider);
}

function offers(provider, type, algorithm) {
  if (type !== 'Cipher') return provider.getService(type, algorithm) !== null;
  try {
    Cipher.getInstance(algorithm, provider);
    return true;
  } catch (error) {
    if (error instanceof NoSuchAlgorithmException || error instanceof NoSuchPaddingException) return false;
    throw error;
  }
}

/** The names of the synchronous providers that offer an algorithm. None is an error, so that no test runs empty. */
export function providersOf(type, algorithm) {
  const names = SYNCHRONOUS_PROVIDERS.filter((provider) => offers(provider, type, algorithm)).map((provider) =>
    provider.getName(),
  );
  if (names.length === 0) throw new Error(`No provider offers ${type} ${algorithm}`);
  return names;
}
