/** More than the terms of any method, so that an iteration plans nothing twice. */
const MOST_ENTRIES = 4000;

/** Remembers what `make` gave for each key. */
export function memo<T>(): (key: string, make: () => T) => T {
  const known = new Map<string, T>();
  return (key, make) => {
    const value = known.get(key) ?? make();
    if (known.size >= MOST_ENTRIES) known.clear();
    known.set(key, value);
    return value;
  };
}
