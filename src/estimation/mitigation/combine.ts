// The steps of a mitigation that act on whole energies: extrapolation to zero noise, and then the reference state.
import { addScaled, averageOf, norm } from '../../linalg/vectors.js';
import type { Mean } from '../shots/reduce.js';
import { type Extrapolated, extrapolate } from './extrapolate.js';
import type { Fit, Mitigation } from './methods.js';

/** A mitigation, with the numbers of its Hamiltonian and circuit that it needs. */
export interface Recipe extends Mitigation {
  /** The energy of the maximally mixed state. Only an exponential fit needs it. */
  readonly asymptote: number;
  /** With `reference`: the exact energy of the circuit at zero angles. */
  readonly referenceEnergy: number;
}

/** One of the states whose energies a mitigation takes: the circuit, folded, at its own angles or at zero. */
export interface Variant {
  readonly scale: number;
  readonly isReference: boolean;
}

/** The circuit itself is the first. */
export function variantsOf({ zne, reference }: Mitigation): Variant[] {
  return (reference ? [false, true] : [false]).flatMap((isReference) =>
    (zne?.scales ?? [1]).map((scale) => ({ scale, isReference })),
  );
}

export interface Combined {
  readonly value: number;
  /** The derivatives of `value` by the energy of each variant. */
  readonly slopes: readonly number[];
  /** What the reference state adds. */
  readonly shift?: number;
  /** With `zne`: the curve that was used. */
  readonly fit?: Fit;
}

/** The mitigated energy, from that of each variant. */
export function combineEnergies(
  { zne, reference, asymptote, referenceEnergy }: Recipe,
  energies: readonly number[],
): Combined {
  const atZero = (some: readonly number[]): Pick<Extrapolated, 'value' | 'slopes'> & { fit?: Fit } =>
    zne ? extrapolate(zne, some, asymptote) : { value: some[0], slopes: [1] };
  const own = atZero(energies.slice(0, zne?.scales.length ?? 1));
  if (!reference) return own;
  const known = atZero(energies.slice(own.slopes.length));
  const shift = referenceEnergy - known.value;
  return { ...own, value: own.value + shift, slopes: [...own.slopes, ...known.slopes.map((slope) => -slope)], shift };
}

export interface MitigatedEnergy extends Mean, Pick<Combined, 'shift' | 'fit'> {
  /** The first variant's, with no correction of any kind. */
  readonly unmitigated: Mean;
  /** For each variant, after readout correction and post-selection. */
  readonly variants: readonly Mean[];
  /** With post-selection: the share of the first variant's shots that it kept, in the circuits that have a check. */
  readonly kept?: number;
  /** The circuits in which so few shots passed their checks that all were kept. */
  readonly unchecked?: number;
}

/**
 * From energies without shots. Their squared errors add, unless `trajectories` has the energy of each in every variant.
 * A reference meets the same errors as its circuit, and a fold begins with them, so much of their spread then cancels.
 */
export function combineMeans(
  recipe: Recipe,
  variants: readonly Mean[],
  trajectories: readonly Float64Array[],
): MitigatedEnergy {
  const { slopes, ...combined } = combineEnergies(
    recipe,
    variants.map(({ value }) => value),
  );
  const errors = variants.flatMap(({ standardError }, i) => (standardError === null ? [] : slopes[i] * standardError));
  const apart = errors.length === variants.length ? norm(errors) : null;
  const standardError = trajectories.length > 0 ? pairedError(trajectories, slopes) : apart;
  return { ...combined, standardError, unmitigated: variants[0], variants };
}

function pairedError(trajectories: readonly Float64Array[], slopes: readonly number[]): number {
  const sums = new Float64Array(trajectories[0].length);
  for (const [variant, energies] of trajectories.entries()) addScaled(sums, slopes[variant], energies);
  const mean = averageOf(sums);
  return norm(sums.map((sum) => sum - mean)) / Math.sqrt(sums.length * (sums.length - 1));
}
