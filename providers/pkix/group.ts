/** Lists each item, in order, under each of its keys that is defined. */
export function groupBy<T, Key>(items: Iterable<T>, keysOf: (item: T) => Iterable<Key | undefined>): Map<Key, T[]> {
  const groups = new Map<Key, T[]>();
  for (const item of items) {
    for (const key of keysOf(item)) {
      if (key === undefined) continue;
      const group = groups.get(key);
      if (group) group.push(item);
      else groups.set(key, [item]);
    }
  }
  return groups;
}
