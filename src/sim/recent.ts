/** Keeps the few things that were asked for last, and releases the others. */
export class Recent<Key, Thing extends { release(): void }> {
  /** The most recent comes last. */
  private readonly things = new Map<Key, Thing>();

  constructor(private readonly capacity: number) {}

  get(key: Key, make: () => Thing): Thing {
    const { things } = this;
    const thing = things.get(key) ?? make();
    things.delete(key);
    things.set(key, thing);
    if (things.size > this.capacity) {
      const [[oldest, stale]] = things;
      stale.release();
      things.delete(oldest);
    }
    return thing;
  }
}
