/** Look-ups by type, provider and name. Any change to a provider clears it. */
export const lookupCache = new Map<string, Map<unknown, Map<string, unknown>>>();

// Names can come from outside, in endless spellings.
const MOST_NAMES = 512;

/** Returns the remembered result for a name, or remembers what `find` returns. No `provider` means any. */
export function cached<T>(type: string, name: string, find: () => T, provider?: unknown): T {
  const known = lookupCache.get(type)?.get(provider)?.get(name);
  if (known) return known as T;
  const found = find();
  const providers = lookupCache.get(type) ?? new Map<unknown, Map<string, unknown>>();
  const names = providers.get(provider) ?? new Map<string, unknown>();
  if (names.size >= MOST_NAMES) names.clear();
  lookupCache.set(type, providers.set(provider, names.set(name, found)));
  return found;
}
