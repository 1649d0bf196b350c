import { pairIndex } from './batch';

/**
 * Writes own (ij|kl) + other ((ik|jl) + (il|jk)), packed as the integrals are, for one value of the largest index i.
 * The three pairings of four indices need the same three integrals, so they are done together, and `to` may be `values`.
 * The most work comes first.
 */
export function mixPairings(
  item: usize,
  _thread: usize,
  values: usize,
  size: usize,
  to: usize,
  own: f64,
  other: f64,
): void {
  const i = size - 1 - item;
  for (let j: usize = 0; j <= i; j++) {
    for (let k: usize = 0; k <= j; k++) mixLine(values, to, pairIndex(i, 0), j, k, own, other);
  }
}

/** For l up to k. `i0` is the index of the pair of i and 0. */
function mixLine(values: usize, to: usize, i0: usize, j: usize, k: usize, own: f64, other: f64): void {
  const jk = pairIndex(j, k);
  let ijkl = 8 * pairIndex(i0 + j, pairIndex(k, 0));
  let ikjl = 8 * pairIndex(i0 + k, pairIndex(j, 0));
  for (let il = i0; il <= i0 + k; il++, ijkl += 8, ikjl += 8) {
    const iljk = 8 * pairIndex(il, jk);
    const a = load<f64>(values + ijkl);
    const b = load<f64>(values + ikjl);
    const c = load<f64>(values + iljk);
    store<f64>(to + ijkl, own * a + other * (b + c));
    store<f64>(to + ikjl, own * b + other * (a + c));
    store<f64>(to + iljk, own * c + other * (a + b));
  }
}
