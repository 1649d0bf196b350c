// Coulomb and exchange matrices from the packed integrals. The rows are cut into parts of equal work, each with sums of
// its own: an exchange matrix, and then a packed Coulomb triangle. Rows of a square matrix are `stride` bytes apart.
import { addProduct, laneSum } from '../common/complex';
import { addTo, pairIndex } from './batch';

// @inline
function firstRowOf(part: usize, parts: usize, size: usize): usize {
  return <usize>(<f64>pairIndex(size, 0) * sqrt(<f64>part / <f64>parts));
}

/**
 * `folded` is the density as a packed triangle, with the entries off the diagonal doubled. With a `stride` of 0 there
 * is no exchange matrix.
 */
export function contractPart(
  part: usize,
  _thread: usize,
  parts: usize,
  values: usize,
  size: usize,
  stride: usize,
  density: usize,
  folded: usize,
  sums: usize,
  partBytes: usize,
): void {
  const exchange = sums + part * partBytes;
  for (let at = exchange; at < exchange + partBytes; at += 16) v128.store(at, f64x2.splat(0));
  const coulomb = exchange + size * stride;
  const end = firstRowOf(part + 1, parts, size);
  for (let first = firstRowOf(part, parts, size), i: usize = 0; first < end; first += 4) {
    const done: usize =
      first + 4 <= end ? addFourRows(coulomb, folded, values + 8 * pairIndex(first, 0), 8 * first) : 0;
    for (let ij = first; ij < min(first + 4, end); ij++) {
      while (pairIndex(i + 1, 0) <= ij) i++;
      const row = values + 8 * pairIndex(ij, 0);
      finishRow(coulomb, folded, row, done, 8 * ij);
      if (stride > 0) addExchange(exchange, density, stride, row, i, ij - pairIndex(i, 0));
    }
  }
}

/**
 * Four rows of the product of a packed symmetric matrix and a vector, as far as whole vectors reach before `own`, the
 * offset of the first row's diagonal entry. Returns that reach.
 */
function addFourRows(product: usize, vector: usize, row0: usize, own: usize): usize {
  const row1 = row0 + own + 8;
  const row2 = row1 + own + 16;
  const row3 = row2 + own + 24;
  const weight0 = v128.load64_splat(vector + own);
  const weight1 = v128.load64_splat(vector + own, 8);
  const weight2 = v128.load64_splat(vector + own, 16);
  const weight3 = v128.load64_splat(vector + own, 24);
  let sum0 = f64x2.splat(0);
  let sum1 = sum0;
  let sum2 = sum0;
  let sum3 = sum0;
  const end = own & ~15;
  for (let at: usize = 0; at < end; at += 16) {
    const along = v128.load(vector + at);
    let entry = v128.load(row0 + at);
    let total = addProduct(v128.load(product + at), entry, weight0);
    sum0 = addProduct(sum0, entry, along);
    entry = v128.load(row1 + at);
    total = addProduct(total, entry, weight1);
    sum1 = addProduct(sum1, entry, along);
    entry = v128.load(row2 + at);
    total = addProduct(total, entry, weight2);
    sum2 = addProduct(sum2, entry, along);
    entry = v128.load(row3 + at);
    sum3 = addProduct(sum3, entry, along);
    v128.store(product + at, addProduct(total, entry, weight3));
  }
  addSums(product + own, 1, sum0, sum1);
  addSums(product + own + 16, 1, sum2, sum3);
  return end;
}

/** The rest of one row, from the offset `done` to its diagonal entry at `own`. */
function finishRow(product: usize, vector: usize, row: usize, done: usize, own: usize): void {
  const weight = load<f64>(vector + own);
  let sum = load<f64>(row + own) * weight;
  for (let at = done; at < own; at += 8) {
    sum += load<f64>(row + at) * load<f64>(vector + at);
    addTo(product + at, load<f64>(row + at) * weight);
  }
  addTo(product + own, sum);
}

/**
 * Adds half of the eight images of each (ij|kl) in a row; the transpose supplies the rest. Coinciding images count
 * once. Two values of k go together, which halves the traffic to rows i and j.
 */
function addExchange(exchange: usize, density: usize, stride: usize, row: usize, i: usize, j: usize): void {
  const scale = i === j ? 0.5 : 1.0;
  const densityI = density + i * stride;
  const densityJ = density + j * stride;
  const exchangeI = exchange + i * stride;
  const exchangeJ = exchange + j * stride;
  // From here on k and l are byte offsets.
  let k: usize = 0;
  for (; k + 8 < 8 * i; k += 16) {
    const next = row + k + 8;
    const fromI = f64x2.mul(f64x2.splat(scale), v128.load(densityI + k));
    const fromJ = f64x2.mul(f64x2.splat(scale), v128.load(densityJ + k));
    const evenI = v128.shuffle<f64>(fromI, fromI, 0, 0);
    const oddI = v128.shuffle<f64>(fromI, fromI, 1, 1);
    const evenJ = v128.shuffle<f64>(fromJ, fromJ, 0, 0);
    const oddJ = v128.shuffle<f64>(fromJ, fromJ, 1, 1);
    let evenToI = f64x2.splat(0);
    let oddToI = evenToI;
    let evenToJ = evenToI;
    let oddToJ = evenToI;
    // The block on the diagonal comes first.
    let even = f64x2.mul(v128.load64_zero(row + k), f64x2(0.5, 0));
    let odd = f64x2.mul(v128.load(next + k), f64x2(1, 0.5));
    for (let l = k, ahead: usize = 0; ; ahead += 16) {
      const alongI = v128.load(densityI + l);
      const alongJ = v128.load(densityJ + l);
      evenToI = addProduct(evenToI, even, alongJ);
      oddToI = addProduct(oddToI, odd, alongJ);
      evenToJ = addProduct(evenToJ, even, alongI);
      oddToJ = addProduct(oddToJ, odd, alongI);
      v128.store(exchangeI + l, addProduct(addProduct(v128.load(exchangeI + l), even, evenJ), odd, oddJ));
      v128.store(exchangeJ + l, addProduct(addProduct(v128.load(exchangeJ + l), even, evenI), odd, oddI));
      if (ahead === k) break;
      l = ahead;
      even = v128.load(row + l);
      odd = v128.load(next + l);
    }
    addSums(exchangeI + k, scale, evenToI, oddToI);
    addSums(exchangeJ + k, scale, evenToJ, oddToJ);
    row = next + k + 16;
  }
  for (; k <= 8 * i; k += 8) {
    const last: usize = k === 8 * i ? 8 * j : k;
    addLine(exchangeI, exchangeJ, densityI, densityJ, row, k, last, scale, k === 8 * i && last === k ? 0.25 : 0.5);
    row += k + 8;
  }
}

// @inline
function addSums(at: usize, scale: f64, even: v128, odd: v128): void {
  const sums = f64x2.add(v128.shuffle<f64>(even, odd, 0, 2), v128.shuffle<f64>(even, odd, 1, 3));
  v128.store(at, addProduct(v128.load(at), f64x2.splat(scale), sums));
}

/** The same for a single k, with l up to `last`, where the integral counts only by `share`. */
function addLine(
  exchangeI: usize,
  exchangeJ: usize,
  densityI: usize,
  densityJ: usize,
  row: usize,
  k: usize,
  last: usize,
  scale: f64,
  share: f64,
): void {
  const fromI = f64x2.splat(scale * load<f64>(densityI + k));
  const fromJ = f64x2.splat(scale * load<f64>(densityJ + k));
  const ending = last & 8 ? f64x2.replace_lane(f64x2(1, 0), 1, share) : f64x2.replace_lane(f64x2(0, 0), 0, share);
  let toI = f64x2.splat(0);
  let toJ = toI;
  for (let l: usize = 0; l <= last; l += 16) {
    const value = l + 16 > last ? f64x2.mul(v128.load(row + l), ending) : v128.load(row + l);
    toI = addProduct(toI, value, v128.load(densityJ + l));
    toJ = addProduct(toJ, value, v128.load(densityI + l));
    v128.store(exchangeI + l, addProduct(v128.load(exchangeI + l), value, fromJ));
    v128.store(exchangeJ + l, addProduct(v128.load(exchangeJ + l), value, fromI));
  }
  addTo(exchangeI + k, scale * laneSum(toI));
  addTo(exchangeJ + k, scale * laneSum(toJ));
}
