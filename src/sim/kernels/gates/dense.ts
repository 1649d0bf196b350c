// Given matrices, applied as they are.
import { addProduct, timesI } from '../common/complex';
import { Real } from '../common/dtype';
import { addressStep, countOf, flipCountOf, flipOf } from './walk';

/** An entry of a matrix times an amplitude, which comes with its product by i. */
// @inline
function entryTimes(entry: usize, a: v128, ia: v128): v128 {
  return addProduct<Real>(v128.mul<Real>(v128.load64_splat(entry), a), v128.load64_splat(entry, 8), ia);
}

export function densePair(sweep: usize, start: usize, matrix: usize): void {
  const x = flipOf(sweep, 0);
  let at = start;
  let left = countOf(sweep);
  do {
    const a = v128.load(at);
    const b = v128.load(at ^ x);
    const ia = timesI<Real>(a);
    const ib = timesI<Real>(b);
    v128.store(at, v128.add<Real>(entryTimes(matrix, a, ia), entryTimes(matrix + 16, b, ib)));
    v128.store(at ^ x, v128.add<Real>(entryTimes(matrix + 32, a, ia), entryTimes(matrix + 48, b, ib)));
    at ^= addressStep(sweep, --left);
  } while (left);
}

/** A row of a 4 x 4 matrix times four amplitudes. The imaginary parts are added up first, to share one factor i. */
// @inline
function rowTimes(row: usize, a: v128, b: v128, c: v128, d: v128): v128 {
  return v128.add<Real>(partsTimes(row, a, b, c, d), timesI<Real>(partsTimes(row + 8, a, b, c, d)));
}

// @inline
function partsTimes(parts: usize, a: v128, b: v128, c: v128, d: v128): v128 {
  const first = addProduct<Real>(v128.mul<Real>(v128.load64_splat(parts), a), v128.load64_splat(parts + 16), b);
  const second = addProduct<Real>(v128.mul<Real>(v128.load64_splat(parts + 32), c), v128.load64_splat(parts + 48), d);
  return v128.add<Real>(first, second);
}

export function denseSquare(sweep: usize, start: usize, matrix: usize): void {
  const x = flipOf(sweep, 0);
  const y = flipOf(sweep, 1);
  let at = start;
  let left = countOf(sweep);
  do {
    const a = v128.load(at);
    const b = v128.load(at ^ x);
    const c = v128.load(at ^ y);
    const d = v128.load(at ^ x ^ y);
    v128.store(at, rowTimes(matrix, a, b, c, d));
    v128.store(at ^ x, rowTimes(matrix + 64, a, b, c, d));
    v128.store(at ^ y, rowTimes(matrix + 128, a, b, c, d));
    v128.store(at ^ x ^ y, rowTimes(matrix + 192, a, b, c, d));
    at ^= addressStep(sweep, --left);
  } while (left);
}

/** For three or more flips. `spare` has room for 36 bytes a row of the matrix. */
export function dense(sweep: usize, start: usize, matrix: usize, spare: usize): void {
  const size: u32 = 1 << flipCountOf(sweep);
  const offsets = spare + (size << 5);
  store<usize>(offsets, 0);
  for (let row: u32 = 1; row < size; row++)
    store<usize>(offsets + (row << 2), load<usize>(offsets + ((row & (row - 1)) << 2)) ^ flipOf(sweep, ctz(row)));

  for (let at = start, left = countOf(sweep); left; at ^= addressStep(sweep, --left)) {
    for (let column: u32 = 0; column < size; column++) {
      const a = v128.load(at ^ load<usize>(offsets + (column << 2)));
      v128.store(spare + (column << 5), a);
      v128.store(spare + (column << 5), timesI<Real>(a), 16);
    }
    for (let row: u32 = 0, entry = matrix; row < size; row++) {
      let sum = f64x2.splat(0);
      for (let held = spare; held < offsets; held += 64, entry += 32) {
        const even = entryTimes(entry, v128.load(held), v128.load(held, 16));
        sum = v128.add<Real>(
          sum,
          v128.add<Real>(even, entryTimes(entry + 16, v128.load(held, 32), v128.load(held, 48))),
        );
      }
      v128.store(at ^ load<usize>(offsets + (row << 2)), sum);
    }
  }
}
