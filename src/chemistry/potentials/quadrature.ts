// The grids on which a core potential's semilocal part is integrated.
import { range } from '../../linalg/vectors.js';
import type { Position } from '../molecule.js';

export interface QuadratureGrid<Point> {
  readonly points: readonly Point[];
  readonly weights: readonly number[];
}

/** Gaussians about the radius `distance`, the narrowest of which has this exponent. */
export interface Peak {
  readonly distance: number;
  readonly exponent: number;
}

/** The Legendre polynomials at x, from degree 0. */
export function legendre(degree: number, x: number): number[] {
  const values = [1];
  for (let n = 0; n < degree; n++) values.push(((2 * n + 1) * x * values[n] - (n && n * values[n - 1])) / (n + 1));
  return values;
}

/** The Gauss-Legendre rule on [-1, 1], by Newton's method from the roots' asymptotic places. */
function gaussLegendre(count: number): QuadratureGrid<number> {
  const evaluate = (x: number): { value: number; slope: number } => {
    const [below, value] = legendre(count, x).slice(-2);
    return { value, slope: (count * (x * value - below)) / (x * x - 1) };
  };
  const points = range(count).map((k) => {
    let x = Math.cos((Math.PI * (k + 0.75)) / (count + 0.5));
    for (let step = 0; step < 5; step++) {
      const { value, slope } = evaluate(x);
      x -= value / slope;
    }
    return x;
  });
  return { points, weights: points.map((x) => 2 / ((1 - x * x) * evaluate(x).slope ** 2)) };
}

/** Directions that integrate a polynomial of up to this degree over the unit sphere, exactly. */
export function sphereGrid(degree: number): QuadratureGrid<Position> {
  const heights = gaussLegendre((degree >> 1) + 1);
  const angles = range(degree + 1).map((k) => (2 * Math.PI * k) / (degree + 1));
  return {
    points: heights.points.flatMap((z) => {
      const radius = Math.sqrt(1 - z * z);
      return angles.map((angle) => [radius * Math.cos(angle), radius * Math.sin(angle), z]);
    }),
    weights: heights.weights.flatMap((weight) => angles.map(() => (2 * Math.PI * weight) / angles.length)),
  };
}

const PANEL = gaussLegendre(14);
/** A panel is at most this many times as wide as the narrowest Gaussian that still varies within it. */
const PANEL_WIDTH = 3;

/**
 * Radii from 0 to `end`, in panels that are halved towards each peak. A Gaussian narrower than its distance from a
 * panel has died out there, so the panels may widen in proportion to that distance.
 */
export function radialGrid(end: number, peaks: readonly Peak[]): QuadratureGrid<number> {
  const [points, weights]: number[][] = [[], []];
  const cover = (from: number, to: number): void => {
    const [middle, half] = [(from + to) / 2, (to - from) / 2];
    const isTooWide = ({ distance, exponent }: Peak): boolean =>
      to - from > PANEL_WIDTH * Math.max(exponent ** -0.5, (Math.abs(distance - middle) - half) / 2);
    if (peaks.some(isTooWide)) {
      cover(from, middle);
      cover(middle, to);
    } else {
      points.push(...PANEL.points.map((x) => middle + half * x));
      weights.push(...PANEL.weights.map((weight) => half * weight));
    }
  };
  cover(0, end);
  return { points, weights };
}
