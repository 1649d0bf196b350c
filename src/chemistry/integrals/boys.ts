// The Boys function F_n(t), the integral of u^2n exp(-t u^2) from 0 to 1, to about 14 digits.

const POINTS_PER_UNIT = 8;
/** From here on erf(sqrt t) is 1, and recursion upward is stable. */
const TABLE_END = 36;
/** The forces of four g shells need the orders up to 17, and the Taylor series seven more. */
const ORDERS = 25;

/** F_0 to F_24 at each point of the grid. A point is filled on first use, since a small molecule needs few. */
const table = new Float64Array((TABLE_END * POINTS_PER_UNIT + 1) * ORDERS);

function fillPoint(point: number): void {
  const t = point / POINTS_PER_UNIT;
  const decay = Math.exp(-t);
  let sum = 0;
  for (let odd = 2 * ORDERS - 1, term = 1 / odd; term > 1e-17 * sum; odd += 2, term *= (2 * t) / odd) sum += term;
  for (let n = ORDERS - 1, value = decay * sum; n >= 0; value = (2 * t * value + decay) / (2 * n - 1), n--) {
    table[point * ORDERS + n] = value;
  }
}

/** Writes F_0(t) to F_order(t) into `values`. */
export function boys(order: number, t: number, values: Float64Array): void {
  if (t >= TABLE_END) {
    const half = 0.5 / t;
    const decay = order > 0 && t < 120 ? Math.exp(-t) : 0;
    values[0] = Math.sqrt(0.5 * Math.PI * half);
    for (let n = 0; n < order; n++) values[n + 1] = ((2 * n + 1) * values[n] - decay) * half;
    return;
  }
  const point = (t * POINTS_PER_UNIT + 0.5) | 0;
  if (table[point * ORDERS] === 0) fillPoint(point);
  // F_n' = -F_(n+1), so the row holds the Taylor coefficients.
  const step = point / POINTS_PER_UNIT - t;
  for (let n = 0, at = point * ORDERS; n <= order; n++, at++) {
    const tail =
      table[at + 4] +
      step * (1 / 5) * (table[at + 5] + step * (1 / 6) * (table[at + 6] + step * (1 / 7) * table[at + 7]));
    values[n] =
      table[at] +
      step *
        (table[at + 1] + step * (1 / 2) * (table[at + 2] + step * (1 / 3) * (table[at + 3] + step * (1 / 4) * tail)));
  }
}
