// The next rotation of the orbitals. The Hessian at fixed density matrices is exact, but it is too stiff, since the
// states relax as the orbitals turn. A solver tells nothing of that response, so it is learnt from the earlier steps,
// in the spirit of Kreplin, Knowles and Werner's quasi-Newton coupling (J. Chem. Phys. 152, 074102).

import { Matrix } from '../../chemistry/matrix.js';
import type { EnergyExpansion } from '../../chemistry/orbitals/energy-expansion.js';
import type { OrbitalSpace } from '../../chemistry/orbitals/space.js';
import { genericRotation } from '../../chemistry/orbitals/transforms.js';
import { dampedSecant } from '../../linalg/damped-secant.js';
import { addScaled, dot, range } from '../../linalg/vectors.js';
import { type QuadraticModel, type TrustedStep, trustRegionStep } from '../../optimizers/trust-region.js';

/** A step, and how much the gradient at its end changed when the states relaxed. */
export interface Relaxation {
  readonly step: readonly number[];
  readonly response: readonly number[];
}

/** The preconditioner takes no curvature to be smaller, in hartree. */
const MIN_CURVATURE = 5e-3;
/** A curvature above minus this counts as flat. */
const FLAT_CURVATURE = 1e-4;

/** The angles that can change the energy and that keep the point group, as the entries of a vector. */
export class Rotations {
  private readonly pairs: (readonly [number, number])[];
  private readonly size: number;

  /** Rotations `withinActive` orbitals matter only to a solver that is not exact. */
  constructor({ data: { window, irreps } }: OrbitalSpace, withinActive: boolean) {
    const kinds = irreps.map((_, p) => (window.active.includes(p) ? 'active' : window.core.includes(p)));
    const matters = (p: number, q: number): boolean => kinds[p] !== kinds[q] || (withinActive && kinds[p] === 'active');
    this.size = irreps.length;
    this.pairs = range(this.size).flatMap((p) =>
      range(p).flatMap((q) => (irreps[p] === irreps[q] && matters(p, q) ? [[p, q] as const] : [])),
    );
  }

  vectorOf(matrix: Matrix): Float64Array {
    return Float64Array.from(this.pairs, ([p, q]) => matrix.get(p, q));
  }

  kappaOf(angles: ArrayLike<number>): Matrix {
    const kappa = new Matrix(this.size, this.size);
    for (const [k, [p, q]] of this.pairs.entries()) {
      kappa.data[p * this.size + q] = angles[k];
      kappa.data[q * this.size + p] = -angles[k];
    }
    return kappa;
  }

  /** Newton's step within `radius`. `relaxations` has the latest first. */
  step(expansion: EnergyExpansion, relaxations: readonly Relaxation[], radius: number): Promise<TrustedStep> {
    return trustRegionStep(relaxed(this.modelOf(expansion), relaxations), radius);
  }

  /** Whether some rotation lowers a stationary energy even before the states relax. A faint generic slope finds it. */
  async isUnstable(expansion: EnergyExpansion): Promise<boolean> {
    const gradient = this.vectorOf(genericRotation(this.size, 1e-6));
    const { change } = await trustRegionStep({ ...this.modelOf(expansion), gradient }, 1, 2e-3);
    return 2 * change < -FLAT_CURVATURE;
  }

  private modelOf(expansion: EnergyExpansion): QuadraticModel {
    return {
      gradient: this.vectorOf(expansion.gradient),
      diagonal: Float64Array.from(this.pairs, ([p, q]) =>
        Math.max(MIN_CURVATURE, Math.abs(expansion.roughCurvature(p, q))),
      ),
      hessianTimes: (angles) => this.vectorOf(expansion.hessianTimes(this.kappaOf(angles))),
    };
  }
}

/** One update keeps at least this share of the curvature along its step (Powell's damping). */
const MIN_SHARE = 0.15;

/**
 * The model after a BFGS update for each step, the oldest first. Updates of rank one fit as well, but along the flat
 * valleys of a circuit with single excitations they invent negative curvatures.
 */
function relaxed(model: QuadraticModel, relaxations: readonly Relaxation[]): QuadraticModel {
  const terms: { vector: Float64Array; scale: number }[] = [];
  function corrected(image: Float64Array, angles: ArrayLike<number>): Float64Array {
    for (const { vector, scale } of terms) addScaled(image, scale * dot(vector, angles), vector);
    return image;
  }
  for (const { step, response } of relaxations.toReversed()) {
    const unrelaxed = model.hessianTimes(Float64Array.from(step));
    const expected = corrected(unrelaxed.slice(), step);
    const found = unrelaxed.map((value, k) => value + response[k]);
    const before = dot(expected, step);
    if (!(before > 0)) continue;
    const damped = dampedSecant(step, expected, found, MIN_SHARE);
    terms.push({ vector: expected, scale: -1 / before }, { vector: damped, scale: 1 / dot(damped, step) });
  }
  return { ...model, hessianTimes: (angles) => corrected(model.hessianTimes(angles), angles) };
}
