import { pairIndex } from './batch';
import { firstRowOf } from './contract';

/** Writes (ij|kl) - (ik|jl) / 4 - (il|jk) / 4, packed as the integrals are. */
export function fillSupermatrix(
  part: usize,
  _thread: usize,
  parts: usize,
  values: usize,
  size: usize,
  to: usize,
): void {
  for (let ij = firstRowOf(part, parts, size), end = firstRowOf(part + 1, parts, size), i: usize = 0; ij < end; ij++) {
    while (pairIndex(i + 1, 0) <= ij) i++;
    const i0 = pairIndex(i, 0);
    const j = ij - i0;
    for (let k: usize = 0, at = 8 * pairIndex(ij, 0); k <= i; at += 8 * ++k) {
      if (j < i && k < i) {
        fillLine(to + at, values + at, values, i0, j, k);
        continue;
      }
      for (let l: usize = 0, last = k === i ? j : k; l <= last; l++) {
        const ikjl = load<f64>(values + 8 * pairIndex(i0 + k, pairIndex(j, l)));
        const iljk = load<f64>(values + 8 * pairIndex(i0 + l, pairIndex(j, k)));
        store<f64>(to + at + 8 * l, load<f64>(values + at + 8 * l) - 0.25 * (ikjl + iljk));
      }
    }
  }
}

/** The same for l up to k, where i is the largest index, so that its pair always names the row. */
// @inline
function fillLine(to: usize, ijkl: usize, values: usize, i0: usize, j: usize, k: usize): void {
  let ikjl = values + 8 * (pairIndex(i0 + k, 0) + pairIndex(j, 0));
  let iljk = values + 8 * pairIndex(i0, pairIndex(j, k));
  // l, and the indices that it meets, as byte offsets.
  for (let l: usize = 0; l <= 8 * k; l += 8) {
    store<f64>(to + l, load<f64>(ijkl + l) - 0.25 * (load<f64>(ikjl) + load<f64>(iljk)));
    ikjl += l < 8 * j ? 8 : l + 8;
    iljk += 8 * i0 + l + 8;
  }
}
