/** A cache of values that hold resources. Past its capacity it releases the one that was used least recently. */
export class LruCache<Key, Value extends { release(): void }> {
  /** From the least recently used to the most. */
  private readonly values = new Map<Key, Value>();

  constructor(private readonly capacity: number) {}

  get(key: Key, make: () => Value): Value {
    const { values } = this;
    const value = values.get(key) ?? make();
    values.delete(key);
    values.set(key, value);
    if (values.size > this.capacity) {
      const [[oldest, stale]] = values;
      stale.release();
      values.delete(oldest);
    }
    return value;
  }
}
