// An operator times a matrix of amplitudes C: A C + the sum over terms of R C F^T, where R has at most one entry a
// row. All arithmetic is a sparse matrix times a panel. Lanes never mix, so neither the bands nor the threads affect
// a result. The records here are written by sim/sector/split-operator.ts.
import { bytesIn, gather, LANE, Lane, scatter } from './lanes';
import { multiply, PANEL_ROW, SparseMatrix } from './panel';

/** Consecutive rows of one block of the image. Offsets and lengths are in bytes of doubles. */
@unmanaged
class Band {
  block: usize;
  blockEnd: usize;
  stride: usize;
  first: usize;
  rows: usize;
  /** Whether only the entries on and below the block's diagonal are wanted. The others are left undefined. */
  isTriangle: usize;
  /** A, and its row for the band's first. */
  matrix: SparseMatrix;
  matrixRow: usize;
  terms: usize;
  termsEnd: usize;
}
const BAND: usize = 40;

@unmanaged
class Term {
  /** The entries of R, by ascending row. */
  lanes: usize;
  lanesEnd: usize;
  sourceColumns: usize;
  targetColumns: usize;
  /** F, and its row for the block's first column. */
  matrix: SparseMatrix;
  matrixRow: usize;
}
const TERM: usize = 24;

// @inline
function copyRow(to: usize, from: usize, bytes: usize): void {
  for (let at: usize = 0; at < bytes; at += 16) v128.store(to + at, v128.load(from + at));
}

/** Sets the band to A C. The lanes are columns of C. */
function mixRows<T>(band: Band, source: usize, target: usize, panel: usize, product: usize): void {
  const stride = bytesIn<T>(band.stride);
  const firstRow = (band.first - band.block) / band.stride;
  for (let column: usize = 0; column < stride; column += PANEL_ROW) {
    const skipped = band.isTriangle ? max(column / sizeof<T>(), firstRow) - firstRow : 0;
    if (skipped >= band.rows) return;
    const rows = band.rows - skipped;
    const bytes = min(PANEL_ROW, stride - column);
    const end = bytesIn<T>(band.blockEnd);
    for (let row = bytesIn<T>(band.block), to = panel; row < end; row += stride, to += PANEL_ROW) {
      copyRow(to, source + row + column, bytes);
    }
    multiply<T>(band.matrix, band.matrixRow + skipped, rows, panel, product, bytes);
    const first = target + bytesIn<T>(band.first) + skipped * stride + column;
    for (let row: usize = 0; row < rows; row++) copyRow(first + row * stride, product + row * PANEL_ROW, bytes);
  }
}

/** Adds R C F^T to the band. The lanes are rows of C. */
function mixColumns<T>(band: Band, term: Term, source: usize, target: usize, panel: usize, product: usize): void {
  const perVector = (16 / sizeof<T>()) * LANE;
  const perPanel = (PANEL_ROW / 16) * perVector;
  // From the last row up, so that the panel that is not full has the shortest rows of a triangle.
  for (let end = term.lanesEnd; end > term.lanes; ) {
    const start = end - min(perPanel, end - term.lanes);
    const last = end - LANE;
    const columns = band.isTriangle
      ? (changetype<Lane>(last).target - band.block) / band.stride + 1
      : term.targetColumns;
    let bytes: usize = 0;
    for (let lanes = start; lanes < end; lanes += perVector, bytes += 16) {
      gather<T>(lanes, last, term.sourceColumns, source, panel + bytes);
    }
    multiply<T>(term.matrix, term.matrixRow, columns, panel, product, bytes);
    for (let at: usize = 0; at < 3 * PANEL_ROW; at += 16)
      v128.store(product + columns * PANEL_ROW + at, f64x2.splat(0));
    for (let lanes = start, at = product; lanes < end; lanes += perVector, at += 16) {
      scatter<T>(lanes, last, columns, target, at);
    }
    end = start;
  }
}

// @inline
function applyIn<T>(band: Band, source: usize, target: usize, panel: usize, product: usize): void {
  mixRows<T>(band, source, target, panel, product);
  for (let term = band.terms; term < band.termsEnd; term += TERM) {
    mixColumns<T>(band, changetype<Term>(term), source, target, panel, product);
  }
}

/** Writes one band of the image, whose amplitudes are floats if `isRough`. Each thread has two panels in `scratch`. */
export function applyBand(
  item: usize,
  thread: usize,
  bands: usize,
  source: usize,
  target: usize,
  scratch: usize,
  panelBytes: usize,
  isRough: bool,
): void {
  const band = changetype<Band>(bands + item * BAND);
  const panel = scratch + 2 * thread * panelBytes;
  if (isRough) applyIn<f32>(band, source, target, panel, panel + panelBytes);
  else applyIn<f64>(band, source, target, panel, panel + panelBytes);
}
