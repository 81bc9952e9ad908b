/** Removes duplicates from a list. If several items have the same key, the first item is kept. */
export function uniqueBy<Item>(items: Item[], getKey: (item: Item) => string): Item[] {
  const seenKeys = new Set<string>();
  const unique: Item[] = [];
  for (const item of items) {
    const key = getKey(item);
    if (seenKeys.has(key)) continue;
    seenKeys.add(key);
    unique.push(item);
  }
  return unique;
}
