/** A list's entries in classes of equal keys, which are numbered as they first appear. */
export interface SamplingPartition {
  /** For each class. */
  readonly keys: readonly number[];
  /** For each entry: its class, and the entry before it in that class, or -1. */
  readonly classOf: Int32Array;
  readonly previous: Int32Array;
  /** The pairs of entries that share a class. */
  readonly pairs: number;
}

/** 2^32 over the golden ratio, for Fibonacci hashing. */
const MULTIPLIER = 0x9e3779b1;

/** It runs for each circuit over every amplitude, so it keeps a flat hash table in place of a `Map`. */
export function partitionBy(length: number, keyOf: (entry: number) => number): SamplingPartition {
  const shift = Math.clz32(2 * length + 1);
  const lastEntries = new Int32Array(2 ** (32 - shift)).fill(-1);
  const [classOf, previous] = [new Int32Array(length), new Int32Array(length)];
  const [keys, sizes]: number[][] = [[], []];
  let pairs = 0;
  for (let entry = 0; entry < length; entry++) {
    const key = keyOf(entry);
    let place = Math.imul(key, MULTIPLIER) >>> shift;
    while (lastEntries[place] >= 0 && keys[classOf[lastEntries[place]]] !== key)
      place = (place + 1) & (lastEntries.length - 1);
    previous[entry] = lastEntries[place];
    lastEntries[place] = entry;
    if (previous[entry] < 0) {
      classOf[entry] = keys.push(key) - 1;
      sizes.push(1);
    } else {
      classOf[entry] = classOf[previous[entry]];
      pairs += sizes[classOf[entry]]++;
    }
  }
  return { keys, classOf, previous, pairs };
}
