// Curves through the energies at several scales of the noise, and their values at scale zero.
import { averageOf, dot, totalOf } from '../../linalg/vectors.js';
import type { Fit, Zne } from './methods.js';

/** A curve's value at one scale, with its derivative by each of the energies that it was fitted to. */
export interface Extrapolated {
  readonly value: number;
  readonly slopes: readonly number[];
  /** `linear` where an exponential was asked for, and none fits. */
  readonly fit: Fit;
}

/** An exponential that undoes more decay than this has too little signal to rest on, and an optimizer would exploit it. */
const MAX_RECOVERY = 10;

/** An exponential decays towards `asymptote`, the energy of the maximally mixed state. */
export function extrapolate(zne: Zne, energies: readonly number[], asymptote: number, scale = 0): Extrapolated {
  const slopes = weightsOf(zne, scale);
  if (zne.fit !== 'exponential') return { value: dot(slopes, energies), slopes, fit: zne.fit };

  // A straight line through the logarithms of the heights. They are NaN where a height has changed its sign.
  const heights = energies.map((energy) => energy - asymptote);
  const logarithms = heights.map((height) => Math.log(height / heights[0]));
  if (!logarithms.every(Number.isFinite) || dot(weightsOf(zne, 0), logarithms) > Math.log(MAX_RECOVERY))
    return { value: dot(slopes, energies), slopes, fit: 'linear' };
  const height = heights[0] * Math.exp(dot(slopes, logarithms));
  return { value: asymptote + height, slopes: slopes.map((each, i) => (each * height) / heights[i]), fit: zne.fit };
}

/** Lagrange's weights for Richardson's polynomial, and otherwise those of a straight line by least squares. */
export function weightsOf({ scales, fit }: Zne, at = 0): number[] {
  if (fit === 'richardson')
    return scales.map((own) =>
      scales.reduce((weight, other) => (other === own ? weight : (weight * (at - other)) / (own - other)), 1),
    );
  const mean = averageOf(scales);
  const spread = totalOf(scales.map((scale) => (scale - mean) ** 2));
  return scales.map((scale) => 1 / scales.length + ((scale - mean) * (at - mean)) / spread);
}
