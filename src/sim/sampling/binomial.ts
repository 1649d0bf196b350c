import type { Random } from '../../random.js';

/** The successes in `trials` trials of the given chance, in a time that does not grow with the trials. */
export function binomial(trials: number, chance: number, random: Random): number {
  if (chance > 0.5) return trials - binomial(trials, 1 - chance, random);
  if (!(chance > 0)) return 0;
  return trials * chance < 10 ? byInversion(trials, chance, random) : byRejection(trials, chance, random);
}

function byInversion(trials: number, chance: number, random: Random): number {
  const odds = chance / (1 - chance);
  let mass = Math.exp(trials * Math.log1p(-chance));
  let successes = 0;
  for (let rest = random.uniform(); rest >= mass && mass > 0 && successes < trials; successes++) {
    rest -= mass;
    mass *= (odds * (trials - successes)) / (successes + 1);
  }
  return successes;
}

/** ln k! less Stirling's (k + 1/2) ln(k + 1) - (k + 1) + ln(2 pi) / 2. */
function stirlingError(k: number): number {
  if (k < 10) return stirlingError(k + 1) + (k + 1.5) * Math.log1p(1 / (k + 1)) - 1;
  const square = (k + 1) ** 2;
  return (1 / 12 - (1 / 360 - 1 / 1260 / square) / square) / (k + 1);
}

/** Transformed rejection with a squeeze: BTRS of Hörmann, J. Stat. Comput. Simul. 46, 101 (1993), and its names. */
function byRejection(n: number, p: number, random: Random): number {
  const deviation = Math.sqrt(n * p * (1 - p));
  const b = 1.15 + 2.53 * deviation;
  const a = -0.0873 + 0.0248 * b + 0.01 * p;
  const alpha = (2.83 + 5.1 / b) * deviation;
  const odds = p / (1 - p);
  const mode = Math.floor((n + 1) * p);
  for (;;) {
    const u = random.uniform() - 0.5;
    const v = random.uniform();
    const us = 0.5 - Math.abs(u);
    const k = Math.floor(((2 * a) / us + b) * u + n * p + 0.5);
    if (k < 0 || k > n) continue;
    if (us >= 0.07 && v <= 0.92 - 4.2 / b) return k;
    const logRatioToMode =
      (mode + 0.5) * Math.log((mode + 1) / (odds * (n - mode + 1))) +
      (n + 1) * Math.log1p((k - mode) / (n - k + 1)) +
      (k + 0.5) * Math.log((odds * (n - k + 1)) / (k + 1)) +
      stirlingError(mode) +
      stirlingError(n - mode) -
      stirlingError(k) -
      stirlingError(n - k);
    if (Math.log((v * alpha) / (a / us ** 2 + b)) <= logRatioToMode) return k;
  }
}
