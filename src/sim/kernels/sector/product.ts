// An operator times a matrix of amplitudes C: A C + the sum over terms of R C F^T, where R has at most one entry a
// row. All arithmetic is a sparse matrix times a panel of 12 lanes. Lanes never mix, so neither the bands nor the
// threads affect a result. The records here are written by sim/sector/split-operator.ts.
import { addProduct } from '../common/complex';

/** V8 loads a whole panel row before it multiplies, so with more lanes it would run out of registers. */
const PANEL_LANES: usize = 12;
const PANEL_ROW: usize = 8 * PANEL_LANES;

/** Consecutive rows of one block of the image. Offsets and lengths are in bytes. */
@unmanaged
class Band {
  block: usize;
  blockEnd: usize;
  stride: usize;
  first: usize;
  rows: usize;
  /** The rows of A. */
  matrix: usize;
  terms: usize;
  termsEnd: usize;
}
const BAND: usize = 32;

@unmanaged
class Term {
  lanes: usize;
  lanesEnd: usize;
  sourceColumns: usize;
  targetColumns: usize;
  /** The rows of F. */
  matrix: usize;
}
const TERM: usize = 20;

/** An entry of R. */
@unmanaged
class Lane {
  source: usize;
  target: usize;
  scale: f64;
}
const LANE: usize = 16;

/** A sparse matrix is the addresses at which its rows begin. An entry is a double, then a panel row's offset. */
const ENTRY: usize = 12;

// @inline
function multiplyPanel(matrix: usize, rows: usize, panel: usize, product: usize, lanes: usize): void {
  let entry = load<usize>(matrix);
  for (let row = matrix, last = matrix + 4 * rows; row < last; row += 4, product += PANEL_ROW) {
    let sum0 = f64x2.splat(0);
    let sum1 = sum0;
    let sum2 = sum0;
    let sum3 = sum0;
    let sum4 = sum0;
    let sum5 = sum0;
    for (const end = load<usize>(row, 4); entry < end; entry += ENTRY) {
      const value = v128.load64_splat(entry);
      const at = panel + load<usize>(entry, 8);
      sum0 = addProduct(sum0, value, v128.load(at));
      sum1 = addProduct(sum1, value, v128.load(at, 16));
      if (lanes > 4) sum2 = addProduct(sum2, value, v128.load(at, 32));
      if (lanes > 4) sum3 = addProduct(sum3, value, v128.load(at, 48));
      if (lanes > 8) sum4 = addProduct(sum4, value, v128.load(at, 64));
      if (lanes > 8) sum5 = addProduct(sum5, value, v128.load(at, 80));
    }
    v128.store(product, sum0);
    v128.store(product, sum1, 16);
    if (lanes > 4) v128.store(product, sum2, 32);
    if (lanes > 4) v128.store(product, sum3, 48);
    if (lanes > 8) v128.store(product, sum4, 64);
    if (lanes > 8) v128.store(product, sum5, 80);
  }
}

function multiply(matrix: usize, rows: usize, panel: usize, product: usize, lanes: usize): void {
  if (lanes > 8) multiplyPanel(matrix, rows, panel, product, 12);
  else if (lanes > 4) multiplyPanel(matrix, rows, panel, product, 8);
  else multiplyPanel(matrix, rows, panel, product, 4);
}

// @inline
function copyRow(to: usize, from: usize, bytes: usize): void {
  for (let at: usize = 0; at < bytes; at += 16) v128.store(to + at, v128.load(from + at));
}

/** Sets the band to A C. The lanes are columns of C. */
function mixRows(band: Band, source: usize, target: usize, panel: usize, product: usize): void {
  const stride = band.stride;
  for (let column: usize = 0; column < stride; column += PANEL_ROW) {
    const bytes = min(PANEL_ROW, stride - column);
    for (let row = band.block, end = band.blockEnd, to = panel; row < end; row += stride, to += PANEL_ROW) {
      copyRow(to, source + row + column, bytes);
    }
    multiply(band.matrix, band.rows, panel, product, bytes / 8);
    for (let row: usize = 0, rows = band.rows, first = target + band.first + column; row < rows; row++) {
      copyRow(first + row * stride, product + row * PANEL_ROW, bytes);
    }
  }
}

/** Scales two rows of C and lays them side by side in a panel. Rows are padded to an even length. */
// @inline
function gather(first: Lane, second: Lane, columns: usize, source: usize, panel: usize): void {
  const scales = f64x2(first.scale, second.scale);
  const upper = source + first.source;
  const lower = source + second.source;
  let at: usize = 0;
  do {
    const a = v128.load(upper + at);
    const b = v128.load(lower + at);
    v128.store(panel, f64x2.mul(scales, v128.shuffle<f64>(a, b, 0, 2)));
    v128.store(panel, f64x2.mul(scales, v128.shuffle<f64>(a, b, 1, 3)), PANEL_ROW);
    at += 16;
    panel += 2 * PANEL_ROW;
  } while (at < 8 * columns);
}

/** Adds two lanes of a product to their rows of the image. If both are the same lane, it is added once. */
// @inline
function scatter(first: Lane, second: Lane, columns: usize, target: usize, product: usize): void {
  const upper = target + first.target;
  const lower = target + second.target;
  let at: usize = 0;
  do {
    const a = v128.load(product);
    const b = v128.load(product, PANEL_ROW);
    const upperSum = f64x2.add(v128.load(upper + at), v128.shuffle<f64>(a, b, 0, 2));
    const lowerSum = f64x2.add(v128.load(lower + at), v128.shuffle<f64>(a, b, 1, 3));
    v128.store(upper + at, upperSum);
    v128.store(lower + at, lowerSum);
    at += 16;
    product += 2 * PANEL_ROW;
  } while (at < 8 * columns);
}

/** Adds R C F^T to the band. The lanes are rows of C. */
function mixColumns(term: Term, source: usize, target: usize, panel: usize, product: usize): void {
  const columns = term.targetColumns;
  for (let lanes = term.lanes; lanes < term.lanesEnd; lanes += PANEL_LANES * LANE) {
    const bytes = min(PANEL_LANES * LANE, term.lanesEnd - lanes);
    for (let at: usize = 0; at < bytes; at += 2 * LANE) {
      const second = changetype<Lane>(lanes + min(at + LANE, bytes - LANE));
      gather(changetype<Lane>(lanes + at), second, term.sourceColumns, source, panel + at / 2);
    }
    multiply(term.matrix, columns, panel, product, bytes / LANE);
    for (let at: usize = 0; at < PANEL_ROW; at += 16) v128.store(product + columns * PANEL_ROW + at, f64x2.splat(0));
    for (let at: usize = 0; at < bytes; at += 2 * LANE) {
      const second = changetype<Lane>(lanes + min(at + LANE, bytes - LANE));
      scatter(changetype<Lane>(lanes + at), second, columns, target, product + at / 2);
    }
  }
}

/** Writes one band of the image. Each thread has two panels of `panelBytes` in `scratch`. */
export function applyBand(
  item: usize,
  thread: usize,
  bands: usize,
  source: usize,
  target: usize,
  scratch: usize,
  panelBytes: usize,
): void {
  const band = changetype<Band>(bands + item * BAND);
  const panel = scratch + 2 * thread * panelBytes;
  const product = panel + panelBytes;
  mixRows(band, source, target, panel, product);
  for (let term = band.terms; term < band.termsEnd; term += TERM) {
    mixColumns(changetype<Term>(term), source, target, panel, product);
  }
}
