// Sums and copies that reorder indices. `loops` points at twelve integers: the sizes of four nested loops, the outermost
// first, then their strides in the target, and then in the source, counted in entries.

// @inline
function entryOf(loops: usize, at: usize): usize {
  return load<u32>(loops + 4 * at);
}

// @inline
function walk(loops: usize, target: usize, source: usize, scale: f64, adds: bool): void {
  const count = entryOf(loops, 3);
  const targetStep = 8 * entryOf(loops, 7);
  const sourceStep = 8 * entryOf(loops, 11);
  for (let p: usize = 0; p < entryOf(loops, 0); p++) {
    for (let q: usize = 0; q < entryOf(loops, 1); q++) {
      for (let r: usize = 0; r < entryOf(loops, 2); r++) {
        let to = target + 8 * (p * entryOf(loops, 4) + q * entryOf(loops, 5) + r * entryOf(loops, 6));
        let from = source + 8 * (p * entryOf(loops, 8) + q * entryOf(loops, 9) + r * entryOf(loops, 10));
        for (let left = count; left > 0; left--) {
          store<f64>(to, adds ? load<f64>(to) + scale * load<f64>(from) : load<f64>(from));
          to += targetStep;
          from += sourceStep;
        }
      }
    }
  }
}

/** target += scale * source. */
export function addStrided(loops: usize, target: usize, source: usize, scale: f64): void {
  walk(loops, target, source, scale, true);
}

export function copyStrided(loops: usize, target: usize, source: usize): void {
  walk(loops, target, source, 1, false);
}

/** JavaScript fills shared memory far more slowly. */
export function clear(target: usize, count: usize): void {
  for (let at = target, end = target + 8 * count; at < end; at += 8) store<f64>(at, 0);
}
