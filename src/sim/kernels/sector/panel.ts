// A sparse matrix times a panel, whose rows are six vectors: 12 lanes of doubles, or 24 of floats.
import { addProduct } from '../common/complex';

/** In bytes. V8 loads a whole panel row before it multiplies, so with longer rows it would run out of registers. */
export const PANEL_ROW: usize = 96;

/**
 * `rows` lists the addresses at which the rows begin. An entry is the offset of a panel row, and then a double. Or
 * matrices share their entries, which then hold the offset of a float in each matrix's own table of values.
 */
@unmanaged
export class SparseMatrix {
  rows: usize;
  /** The table in both precisions, or zeros if there is none. */
  doubles: usize;
  floats: usize;
}
export const OWN_ENTRY: usize = 12;
export const SHARED_ENTRY: usize = 8;

// @inline
function factorOf<T>(entry: usize, values: usize, isShared: bool): v128 {
  if (sizeof<T>() === 4)
    return isShared ? v128.load32_splat(values + load<usize>(entry, 4)) : f32x4.splat(f32(load<f64>(entry, 4)));
  return isShared ? v128.load64_splat(values + 2 * load<usize>(entry, 4)) : v128.load64_splat(entry, 4);
}

// @inline
function multiplyRows<T>(
  starts: usize,
  rows: usize,
  values: usize,
  panel: usize,
  product: usize,
  vectors: usize,
  isShared: bool,
): void {
  let entry = load<usize>(starts);
  for (let row = starts, last = starts + 4 * rows; row < last; row += 4, product += PANEL_ROW) {
    let sum0 = f64x2.splat(0);
    let sum1 = sum0;
    let sum2 = sum0;
    let sum3 = sum0;
    let sum4 = sum0;
    let sum5 = sum0;
    for (const end = load<usize>(row, 4); entry < end; entry += isShared ? SHARED_ENTRY : OWN_ENTRY) {
      const value = factorOf<T>(entry, values, isShared);
      const at = panel + load<usize>(entry);
      sum0 = addProduct<T>(sum0, value, v128.load(at));
      sum1 = addProduct<T>(sum1, value, v128.load(at, 16));
      if (vectors > 2) sum2 = addProduct<T>(sum2, value, v128.load(at, 32));
      if (vectors > 2) sum3 = addProduct<T>(sum3, value, v128.load(at, 48));
      if (vectors > 4) sum4 = addProduct<T>(sum4, value, v128.load(at, 64));
      if (vectors > 4) sum5 = addProduct<T>(sum5, value, v128.load(at, 80));
    }
    v128.store(product, sum0);
    v128.store(product, sum1, 16);
    if (vectors > 2) v128.store(product, sum2, 32);
    if (vectors > 2) v128.store(product, sum3, 48);
    if (vectors > 4) v128.store(product, sum4, 64);
    if (vectors > 4) v128.store(product, sum5, 80);
  }
}

/** Writes `rows` rows of the product from row `first` on, and of each at least the first `bytes`. */
export function multiply<T>(
  matrix: SparseMatrix,
  first: usize,
  rows: usize,
  panel: usize,
  product: usize,
  bytes: usize,
): void {
  const starts = matrix.rows + 4 * first;
  const values = sizeof<T>() === 4 ? matrix.floats : matrix.doubles;
  if (values) {
    if (bytes > 64) multiplyRows<T>(starts, rows, values, panel, product, 6, true);
    else if (bytes > 32) multiplyRows<T>(starts, rows, values, panel, product, 4, true);
    else multiplyRows<T>(starts, rows, values, panel, product, 2, true);
  } else if (bytes > 64) multiplyRows<T>(starts, rows, 0, panel, product, 6, false);
  else if (bytes > 32) multiplyRows<T>(starts, rows, 0, panel, product, 4, false);
  else multiplyRows<T>(starts, rows, 0, panel, product, 2, false);
}
