// Coulomb and exchange matrices from the packed integrals. The rows are cut into parts of equal work, each with sums of
// its own: an exchange matrix, and then a packed Coulomb triangle. Rows of a square matrix are `stride` bytes apart.
import { multiplyAdd, pairIndex, sumOfLanes } from './batch';

// @inline
function addTo(at: usize, value: f64): void {
  store<f64>(at, load<f64>(at) + value);
}

// @inline
export function firstRowOf(part: usize, parts: usize, size: usize): usize {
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
  for (let ij = firstRowOf(part, parts, size), end = firstRowOf(part + 1, parts, size), i: usize = 0; ij < end; ij++) {
    while (pairIndex(i + 1, 0) <= ij) i++;
    const row = values + 8 * pairIndex(ij, 0);
    if (stride > 0) addExchange(exchange, density, stride, row, i, ij - pairIndex(i, 0));
    addCoulomb(exchange + size * stride, folded, row, 8 * ij);
  }
}

/** Adds the other parts to the first, in their order. */
export function sumParts(parts: usize, sums: usize, partBytes: usize): void {
  for (let from = sums + partBytes, end = sums + parts * partBytes; from < end; ) {
    for (let to = sums; to < sums + partBytes; to += 16, from += 16) {
      v128.store(to, f64x2.add(v128.load(to), v128.load(from)));
    }
  }
}

/** One row of the product of a symmetric matrix and a vector. `own` is the offset of its diagonal entry. */
function addCoulomb(coulomb: usize, folded: usize, row: usize, own: usize): void {
  const weight = load<f64>(folded + own);
  const weights = f64x2.splat(weight);
  let lowSum = f64x2.splat(0);
  let highSum = lowSum;
  let at: usize = 0;
  for (const end = own & ~31; at < end; at += 32) {
    const low = v128.load(row + at);
    const high = v128.load(row + at, 16);
    lowSum = multiplyAdd(lowSum, low, v128.load(folded + at));
    highSum = multiplyAdd(highSum, high, v128.load(folded + at, 16));
    v128.store(coulomb + at, multiplyAdd(v128.load(coulomb + at), low, weights));
    v128.store(coulomb + at, multiplyAdd(v128.load(coulomb + at, 16), high, weights), 16);
  }
  let sum = sumOfLanes(f64x2.add(lowSum, highSum));
  for (; at < own; at += 8) {
    sum += load<f64>(row + at) * load<f64>(folded + at);
    addTo(coulomb + at, load<f64>(row + at) * weight);
  }
  addTo(coulomb + own, sum + load<f64>(row + own) * weight);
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
      evenToI = multiplyAdd(evenToI, even, alongJ);
      oddToI = multiplyAdd(oddToI, odd, alongJ);
      evenToJ = multiplyAdd(evenToJ, even, alongI);
      oddToJ = multiplyAdd(oddToJ, odd, alongI);
      v128.store(exchangeI + l, multiplyAdd(multiplyAdd(v128.load(exchangeI + l), even, evenJ), odd, oddJ));
      v128.store(exchangeJ + l, multiplyAdd(multiplyAdd(v128.load(exchangeJ + l), even, evenI), odd, oddI));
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
  v128.store(at, multiplyAdd(v128.load(at), f64x2.splat(scale), sums));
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
    toI = multiplyAdd(toI, value, v128.load(densityJ + l));
    toJ = multiplyAdd(toJ, value, v128.load(densityI + l));
    v128.store(exchangeI + l, multiplyAdd(v128.load(exchangeI + l), value, fromJ));
    v128.store(exchangeJ + l, multiplyAdd(v128.load(exchangeJ + l), value, fromI));
  }
  addTo(exchangeI + k, scale * sumOfLanes(toI));
  addTo(exchangeJ + k, scale * sumOfLanes(toJ));
}
