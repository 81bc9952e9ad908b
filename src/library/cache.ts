/** Remembers the last `size` lookups that found something. */
export class HitCache {
  /** A Map keeps its keys in the order set, so the first is the least recently used. */
  private readonly hits = new Map<string, string[]>();

  constructor(private readonly size: number) {}

  get(key: string, fresh: boolean, lookUp: () => string[]): string[] {
    const paths = (fresh ? undefined : this.hits.get(key)) ?? lookUp();
    this.hits.delete(key);
    if (paths.length > 0) this.hits.set(key, paths);
    if (this.hits.size > this.size) this.hits.delete(this.hits.keys().next().value as string);
    return [...paths];
  }
}
