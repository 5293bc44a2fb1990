/** Successful look-ups among the installed providers, by type and then name. Any change to a provider clears it. */
export const lookupCache = new Map<string, Map<string, unknown>>();

// Names can come from outside, in endless spellings.
const MOST_NAMES = 512;

/** Returns the remembered result for a name, or remembers what `find` returns. */
export function cached<T>(type: string, name: string, find: () => T): T {
  const known = lookupCache.get(type)?.get(name);
  if (known) return known as T;
  const found = find();
  const names = lookupCache.get(type) ?? new Map<string, unknown>();
  if (names.size >= MOST_NAMES) names.clear();
  lookupCache.set(type, names.set(name, found));
  return found;
}
