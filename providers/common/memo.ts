/** Remembers a function's result for each key, since keys never change. */
export function perKey<K extends object, T>(compute: (key: K) => T): (key: K) => T {
  const known = new WeakMap<K, T>();
  return (key) => {
    if (!known.has(key)) known.set(key, compute(key));
    return known.get(key) as T;
  };
}

/** Makes a value on first use and keeps it. It suits a stateless SPI, which engines ask for at every `init`. */
export function shared<T extends object>(create: () => T): () => T {
  let made: T | undefined;
  return () => {
    made ??= create();
    return made;
  };
}
