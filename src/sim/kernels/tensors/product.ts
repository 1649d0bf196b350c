// The product of two real matrices that are stored by rows, in tiles of 4 by 4 that stay in registers (Goto and van de
// Geijn, 2008). A tile at an edge is computed whole, so the caller pads each matrix to whole tiles.

/** Copies the right factor into panels of four columns, each of which is one run of memory. */
export function packPanels(panels: usize, right: usize, inner: usize, columns: usize): void {
  for (let k: usize = 0; k < inner; k++) {
    let from = right + 8 * k * columns;
    const end = from + 8 * columns;
    for (let to = panels + 32 * k; from < end; to += 32 * inner) {
      v128.store(to, v128.load(from));
      v128.store(to, v128.load(from, 16), 16);
      from += 32;
    }
  }
}

/** result = left * right. The last panel goes first, since it may spill into the start of the next row. */
export function multiplyPanels(
  result: usize,
  left: usize,
  panels: usize,
  rows: usize,
  inner: usize,
  columns: usize,
): void {
  for (let column = (columns + 3) & ~3; column > 0; ) {
    column -= 4;
    for (let row: usize = 0; row < rows; row += 4) {
      const tile = result + 8 * (row * columns + column);
      multiplyTile(tile, 8 * columns, left + 8 * row * inner, 8 * inner, panels + 8 * column * inner);
    }
  }
}

function multiplyTile(tile: usize, tileStride: usize, left: usize, leftStride: usize, panel: usize): void {
  let low0 = f64x2.splat(0);
  let low1 = low0;
  let low2 = low0;
  let low3 = low0;
  let high0 = low0;
  let high1 = low0;
  let high2 = low0;
  let high3 = low0;
  const end = left + leftStride;
  do {
    const low = v128.load(panel);
    const high = v128.load(panel, 16);
    let factor = v128.load64_splat(left);
    low0 = f64x2.add(low0, f64x2.mul(factor, low));
    high0 = f64x2.add(high0, f64x2.mul(factor, high));
    factor = v128.load64_splat(left + leftStride);
    low1 = f64x2.add(low1, f64x2.mul(factor, low));
    high1 = f64x2.add(high1, f64x2.mul(factor, high));
    factor = v128.load64_splat(left + 2 * leftStride);
    low2 = f64x2.add(low2, f64x2.mul(factor, low));
    high2 = f64x2.add(high2, f64x2.mul(factor, high));
    factor = v128.load64_splat(left + 3 * leftStride);
    low3 = f64x2.add(low3, f64x2.mul(factor, low));
    high3 = f64x2.add(high3, f64x2.mul(factor, high));
    panel += 32;
    left += 8;
  } while (left < end);
  storeRow(tile, low0, high0);
  storeRow(tile + tileStride, low1, high1);
  storeRow(tile + 2 * tileStride, low2, high2);
  storeRow(tile + 3 * tileStride, low3, high3);
}

// @inline
function storeRow(at: usize, low: v128, high: v128): void {
  v128.store(at, low);
  v128.store(at, high, 16);
}
