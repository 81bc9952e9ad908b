// Caches for values that are expensive to compute. A cache has no size limit and never expires.

/** Returns the value stored under `key`. The first call for a key computes and stores the value. */
export type Cache = <Value>(key: string, compute: (key: string) => Value) => Value;

/** Wraps a function so that it runs only once for each argument. */
export function memoize<Value>(compute: (key: string) => Value): (key: string) => Value {
  const cached = createCache();
  return (key) => cached(key, compute);
}

/**
 * Creates an empty cache. One cache can hold values of different types, but callers must always use
 * the same value type for the same key.
 */
export function createCache(): Cache {
  const values = new Map<string, unknown>();
  return <Value>(key: string, compute: (key: string) => Value): Value => {
    const stored = values.get(key);
    if (stored !== undefined || values.has(key)) return stored as Value;
    const computed = compute(key);
    values.set(key, computed);
    return computed;
  };
}
