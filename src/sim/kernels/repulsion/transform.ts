// From basis functions to orbitals, two indices at a time. The lanes hold eight symmetric matrices A, each of which
// becomes left A right^T. Both factors have `size` columns and one spare row. A thread's scratch space holds the
// packed triangles, one row of the matrices, and then A right^T.
import { BATCH_BYTES, LANES } from '../../../chemistry/integrals/layout';
import { addProduct } from '../common/complex';
import { copyBatch, gather, pairIndex, storeBatch } from './batch';

/**
 * From (ij|kl) to `half`, which has a row over ij for each rs, for eight values of ij. With `isLower` it takes only the
 * integrals with kl before ij, and half of those with kl = ij.
 */
export function transformKets(
  item: usize,
  thread: usize,
  firstItem: usize,
  values: usize,
  isLower: bool,
  size: usize,
  left: usize,
  leftRows: usize,
  right: usize,
  rightRows: usize,
  half: usize,
  halfStride: usize,
  scratch: usize,
  scratchBytes: usize,
): void {
  const triangles = scratch + thread * scratchBytes;
  const pairs = pairIndex(size, 0);
  const first = (firstItem + item) * LANES;
  const end = min(first + LANES, pairs);
  // How many functions the pairs kl are made of.
  let reach = size;
  while (isLower && pairIndex(reach - 1, 0) >= end) reach--;
  for (let ij = first; ij < first + LANES; ij += 2) {
    const even = values + 8 * pairIndex(min(ij, pairs - 1), 0);
    const odd = values + 8 * pairIndex(min(ij + 1, pairs - 1), 0);
    for (let at: usize = 0, to = triangles + 8 * (ij - first); at < 8 * first; at += 8, to += BATCH_BYTES) {
      v128.store(to, gather(even, odd, at));
    }
  }
  const mixedEnd = isLower ? pairIndex(reach, 0) : end;
  for (let kl = first, to = triangles + first * BATCH_BYTES; kl < mixedEnd; kl++) {
    for (let ij = first; ij < first + LANES; ij++, to += 8) {
      const share = !isLower || kl < ij ? 1.0 : kl === ij ? 0.5 : 0.0;
      store<f64>(to, share * load<f64>(values + 8 * pairIndex(min(ij, pairs - 1), kl)));
    }
  }
  // Past the diagonal the eight lie side by side.
  for (let kl = mixedEnd; kl < pairIndex(reach, 0); kl++) {
    copyBatch(triangles + kl * BATCH_BYTES, values + 8 * pairIndex(kl, first));
  }
  transformTriangles(half + 8 * first, halfStride, triangles, reach, size, left, leftRows, right, rightRows);
}

/** From `half` to `result`, which has a row over rs for each pq, for eight values of rs. */
export function transformBras(
  item: usize,
  thread: usize,
  firstItem: usize,
  half: usize,
  halfStride: usize,
  size: usize,
  left: usize,
  leftRows: usize,
  right: usize,
  rightRows: usize,
  result: usize,
  resultStride: usize,
  scratch: usize,
  scratchBytes: usize,
): void {
  const triangles = scratch + thread * scratchBytes;
  const first = (firstItem + item) * LANES;
  for (let ij: usize = 0, to = triangles; ij < pairIndex(size, 0); ij++) {
    for (let rs = first; rs < first + LANES; rs++, to += 8) store<f64>(to, load<f64>(half + rs * halfStride + 8 * ij));
  }
  transformTriangles(result + 8 * first, resultStride, triangles, size, size, left, leftRows, right, rightRows);
}

/** The matrices are zero past their first `reach` rows and columns. */
function transformTriangles(
  result: usize,
  stride: usize,
  triangles: usize,
  reach: usize,
  size: usize,
  left: usize,
  leftRows: usize,
  right: usize,
  rightRows: usize,
): void {
  const rowBytes = reach * BATCH_BYTES;
  const row = triangles + pairIndex(reach, 0) * BATCH_BYTES;
  const images = row + rowBytes;
  for (let k: usize = 0; k < reach; k++) {
    for (let l: usize = 0; l < reach; l++) copyBatch(row + l * BATCH_BYTES, triangles + pairIndex(k, l) * BATCH_BYTES);
    multiply(images + k * BATCH_BYTES, rowBytes, right, rightRows, size, row, reach);
  }
  for (let q: usize = 0; q < rightRows; q++) {
    multiply(result + q * stride, rightRows * stride, left, leftRows, size, images + q * rowBytes, reach);
  }
}

/** A matrix of `size` columns times a vector of `reach` batches, two rows at a time. */
function multiply(
  result: usize,
  stride: usize,
  matrix: usize,
  rows: usize,
  size: usize,
  vector: usize,
  reach: usize,
): void {
  for (let row: usize = 0; row < rows; row += 2) {
    let a0 = f64x2.splat(0);
    let a1 = a0;
    let a2 = a0;
    let a3 = a0;
    let b0 = a0;
    let b1 = a0;
    let b2 = a0;
    let b3 = a0;
    let from = vector;
    for (let at = matrix + 8 * row * size, end = at + 8 * reach; at < end; at += 8, from += BATCH_BYTES) {
      const a = v128.load64_splat(at);
      const b = v128.load64_splat(at + 8 * size);
      let lanes = v128.load(from);
      a0 = addProduct(a0, a, lanes);
      b0 = addProduct(b0, b, lanes);
      lanes = v128.load(from, 16);
      a1 = addProduct(a1, a, lanes);
      b1 = addProduct(b1, b, lanes);
      lanes = v128.load(from, 32);
      a2 = addProduct(a2, a, lanes);
      b2 = addProduct(b2, b, lanes);
      lanes = v128.load(from, 48);
      a3 = addProduct(a3, a, lanes);
      b3 = addProduct(b3, b, lanes);
    }
    storeBatch(result + row * stride, a0, a1, a2, a3);
    if (row + 1 < rows) storeBatch(result + (row + 1) * stride, b0, b1, b2, b3);
  }
}
