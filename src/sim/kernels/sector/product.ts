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

/** So many columns are gathered at a time, so that their rows of the panel stay in the cache from vector to vector. */
const GATHERED_COLUMNS: usize = 128;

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

/** How many columns are wanted of a lane's row: in a triangle, whole vectors up to the diagonal. */
// @inline
function columnsOf(lane: usize, band: Band, term: Term): usize {
  if (!band.isTriangle) return term.targetColumns;
  return min((((changetype<Lane>(lane).target - band.block) / band.stride) | 3) + 1, term.targetColumns);
}

/** Adds R C F^T to the band. The lanes are rows of C. */
function mixColumns<T>(band: Band, term: Term, source: usize, target: usize, panel: usize, product: usize): void {
  const perVector = (16 / sizeof<T>()) * LANE;
  const perPanel = (PANEL_ROW / 16) * perVector;
  // A scatter takes whole vectors, so it reads up to three rows past the last, which must add zeros to the padding.
  for (let at: usize = 0; at < 3 * PANEL_ROW; at += 16)
    v128.store(product + term.targetColumns * PANEL_ROW + at, f64x2.splat(0));
  // From the last row up, so that the panel that is not full has the shortest rows of a triangle.
  for (let end = term.lanesEnd; end > term.lanes; ) {
    const start = end - min(perPanel, end - term.lanes);
    const last = end - LANE;
    const bytes = 16 * ((end - start + perVector - 1) / perVector);
    for (let column: usize = 0; column < term.sourceColumns; column += GATHERED_COLUMNS) {
      const count = min(GATHERED_COLUMNS, term.sourceColumns - column);
      for (let lanes = start, at = panel + column * PANEL_ROW; lanes < end; lanes += perVector, at += 16)
        gather<T>(lanes, last, count, source + column * sizeof<T>(), at);
    }
    // Two vectors at a time drop out of the product once their rows have ended.
    for (let lanes = start, at: usize = 0, done: usize = 0; lanes < end; lanes += 2 * perVector, at += 32) {
      const columns = columnsOf(min(lanes + 2 * perVector - LANE, last), band, term);
      const rest = product + done * PANEL_ROW + at;
      multiply<T>(term.matrix, term.matrixRow + done, columns - done, panel + at, rest, bytes - at);
      scatter<T>(lanes, last, columns, target, product + at);
      if (lanes + perVector < end) scatter<T>(lanes + perVector, last, columns, target, product + at + 16);
      done = columns;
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
