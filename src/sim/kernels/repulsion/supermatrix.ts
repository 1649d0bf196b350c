import { pairIndex } from './batch';

/**
 * Writes (ij|kl) - (ik|jl) / 4 - (il|jk) / 4, packed as the integrals are, for one value of the largest index i. The
 * three pairings of four indices need the same three integrals, so they are done together. The most work comes first.
 */
export function fillSupermatrix(item: usize, _thread: usize, values: usize, size: usize, to: usize): void {
  const i = size - 1 - item;
  for (let j: usize = 0; j <= i; j++) {
    for (let k: usize = 0; k <= j; k++) fillLine(values, to, pairIndex(i, 0), j, k);
  }
}

/** For l up to k. `i0` is the index of the pair of i and 0. */
function fillLine(values: usize, to: usize, i0: usize, j: usize, k: usize): void {
  const jk = pairIndex(j, k);
  let ijkl = 8 * pairIndex(i0 + j, pairIndex(k, 0));
  let ikjl = 8 * pairIndex(i0 + k, pairIndex(j, 0));
  for (let il = i0; il <= i0 + k; il++, ijkl += 8, ikjl += 8) {
    const iljk = 8 * pairIndex(il, jk);
    const a = load<f64>(values + ijkl);
    const b = load<f64>(values + ikjl);
    const c = load<f64>(values + iljk);
    store<f64>(to + ijkl, a - (b + c) / 4);
    store<f64>(to + ikjl, b - (a + c) / 4);
    store<f64>(to + iljk, c - (a + b) / 4);
  }
}
