// The minimum of a sampled curve, from the polynomial through the points around its lowest.
import { range } from '../../../linalg/vectors.js';

export interface Sample {
  readonly x: number;
  readonly y: number;
}

export interface CurveMinimum extends Sample {
  /** The second derivative there. */
  readonly curvature: number;
}

/** A quartic holds the cubic and quartic anharmonicity; more points would swell the noise of each. */
const WINDOW = 5;

/** The samples around the lowest, which comes first, in order of their distance in the list. None if it is an end. */
export function aroundLowest<Each extends Sample>(sorted: readonly Each[]): Each[] | undefined {
  const lowest = sorted.reduce((best, { y }, i) => (y < sorted[best].y ? i : best), 0);
  if (lowest === 0 || lowest === sorted.length - 1) return undefined;
  return range(sorted.length)
    .sort((a, b) => Math.abs(a - lowest) - Math.abs(b - lowest) || sorted[a].y - sorted[b].y)
    .slice(0, WINDOW)
    .map((i) => sorted[i]);
}

/** The polynomial through the samples, in Newton's form. It gives its value and two derivatives. */
export function interpolant(
  samples: readonly Sample[],
): (x: number) => [value: number, slope: number, curvature: number] {
  const coefficients = samples.map(({ y }) => y);
  for (let order = 1; order < samples.length; order++) {
    for (let i = samples.length - 1; i >= order; i--)
      coefficients[i] = (coefficients[i] - coefficients[i - 1]) / (samples[i].x - samples[i - order].x);
  }
  return (x) => {
    let [value, slope, curvature] = [0, 0, 0];
    for (let i = samples.length - 1; i >= 0; i--) {
      const step = x - samples[i].x;
      [value, slope, curvature] = [value * step + coefficients[i], slope * step + value, curvature * step + 2 * slope];
    }
    return [value, slope, curvature];
  };
}

const GOLDEN_SHARE = (3 - Math.sqrt(5)) / 2;
const SEARCH_STEPS = 60;

/** The minimum of samples from `aroundLowest`, by a golden-section search between the lowest one's neighbours. */
export function fitMinimum(window: readonly Sample[]): CurveMinimum {
  const at = interpolant(window.map(({ x, y }) => ({ x, y: y - window[0].y })));
  let [best, near, far] = window.map(({ x }) => x);
  for (let step = 0; step < SEARCH_STEPS; step++) {
    if (Math.abs(near - best) > Math.abs(far - best)) [near, far] = [far, near];
    const trial = best + GOLDEN_SHARE * (far - best);
    if (at(trial)[0] < at(best)[0]) [near, best] = [best, trial];
    else far = trial;
  }
  const [value, , curvature] = at(best);
  return { x: best, y: window[0].y + value, curvature };
}

/**
 * As `fitMinimum` for a bond's energy against its length R, but with a polynomial in u = ln R, which follows both the
 * steep wall and the flat tail. On coarse grids of real bonds, its worst errors are below those of 1/R or a Morse
 * variable. Where E'(u) = 0, E''(R) = E''(u) / R^2.
 */
export function fitBondMinimum(window: readonly Sample[]): CurveMinimum {
  const { x: u, y, curvature } = fitMinimum(window.map(({ x, y }) => ({ x: Math.log(x), y })));
  return { x: Math.exp(u), y, curvature: curvature * Math.exp(-2 * u) };
}

/** The share by which the wavenumber may move when the furthest sample is dropped. */
const MAX_DISAGREEMENT = 0.03;
/** In ln R. Three samples show no anharmonicity, so they must lie too close to feel it. */
const MAX_PARABOLA_SPAN = 0.05;

/** Whether a bond's samples are close and smooth enough for the curvature of `fitBondMinimum`. */
export function hasSoundCurvature(window: readonly Sample[]): boolean {
  if (window.length === 3) return Math.abs(Math.log(window[1].x / window[2].x)) <= MAX_PARABOLA_SPAN;
  const ratio = fitBondMinimum(window.slice(0, -1)).curvature / fitBondMinimum(window).curvature;
  return Math.abs(Math.sqrt(ratio) - 1) <= MAX_DISAGREEMENT;
}
