// Between a matrix of amplitudes and a packed vector, which holds only the lower half of a matrix that is symmetric
// or antisymmetric. An item is a row. The records are written by sim/sector/packing.ts.
import { bytesIn } from './lanes';

/** Offsets are in bytes of doubles. */
@unmanaged
class Row {
  packed: usize;
  /** Its entries that are kept, less any on the diagonal. */
  count: usize;
  matrix: usize;
  /** The column that mirrors it. */
  mirror: usize;
  mirrorStride: usize;
  /** Whether the diagonal comes next. */
  hasDiagonal: usize;
}
const ROW: usize = 24;

/** A packed entry off the diagonal stands for two of the matrix, so it is this much larger than they are. */
// @inline
function weightOf(parity: f64): f64 {
  return parity === 0 ? 1 : Math.SQRT2;
}

// @inline
function unpackIn<T>(row: Row, parity: f64, vector: usize, matrix: usize): void {
  const entries = vector + row.packed;
  const along = matrix + bytesIn<T>(row.matrix);
  const count = row.count;
  const scale = 1 / weightOf(parity);
  const stride = bytesIn<T>(row.mirrorStride);
  for (let k: usize = 0, down = matrix + bytesIn<T>(row.mirror); k < count; k++, down += stride) {
    const entry = scale * load<f64>(entries + 8 * k);
    store<T>(along + k * sizeof<T>(), entry as T);
    if (parity !== 0) store<T>(down, (parity * entry) as T);
  }
  if (row.hasDiagonal) store<T>(along + count * sizeof<T>(), (parity > 0 ? load<f64>(entries + 8 * count) : 0) as T);
}

/** `parity` is the sign of the transposed matrix, or 0 if it has no such symmetry. It holds floats if `isRough`. */
export function unpackRow(
  item: usize,
  _thread: usize,
  rows: usize,
  parity: f64,
  vector: usize,
  matrix: usize,
  isRough: bool,
): void {
  const row = changetype<Row>(rows + item * ROW);
  if (isRough) unpackIn<f32>(row, parity, vector, matrix);
  else unpackIn<f64>(row, parity, vector, matrix);
}

// @inline
function packIn<T>(row: Row, parity: f64, matrix: usize, diagonal: usize, vector: usize, image: usize): void {
  const along = matrix + bytesIn<T>(row.matrix);
  const count = row.count;
  const total = count + usize(row.hasDiagonal && parity > 0);
  let weight = weightOf(parity);
  for (let k: usize = 0, at = row.packed; k < total; k++, at += 8) {
    if (k === count) weight = 1;
    const entry = weight * f64(load<T>(along + k * sizeof<T>()));
    store<f64>(image + at, entry + load<f64>(diagonal + at) * load<f64>(vector + at));
  }
}

/** Sets `image` to the packed matrix, plus `diagonal` times `vector` entry by entry. */
export function packRow(
  item: usize,
  _thread: usize,
  rows: usize,
  parity: f64,
  matrix: usize,
  diagonal: usize,
  vector: usize,
  image: usize,
  isRough: bool,
): void {
  const row = changetype<Row>(rows + item * ROW);
  if (isRough) packIn<f32>(row, parity, matrix, diagonal, vector, image);
  else packIn<f64>(row, parity, matrix, diagonal, vector, image);
}
