// The next rotation of the orbitals. The Hessian at fixed density matrices is exact, but it is too stiff, since the
// states relax as the orbitals turn. A solver tells nothing of that response, so it is learnt from the earlier steps,
// in the spirit of Kreplin, Knowles and Werner's quasi-Newton coupling (J. Chem. Phys. 152, 074102).

import { Matrix } from '../../chemistry/matrix.js';
import type { EnergyExpansion } from '../../chemistry/orbitals/energy-expansion.js';
import type { OrbitalSpace } from '../../chemistry/orbitals/space.js';
import { genericRotation } from '../../chemistry/orbitals/transforms.js';
import { addScaled, dot, norm, range } from '../../linalg/vectors.js';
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
    return trustRegionStep(this.modelOf(expansion, softeningsOf(relaxations)), radius);
  }

  /** Whether some rotation lowers a stationary energy even before the states relax. A faint generic slope finds it. */
  async isUnstable(expansion: EnergyExpansion): Promise<boolean> {
    const gradient = this.vectorOf(genericRotation(this.size, 1e-6));
    const { change } = await trustRegionStep({ ...this.modelOf(expansion, []), gradient }, 1, 2e-3);
    return 2 * change < -FLAT_CURVATURE;
  }

  private modelOf(expansion: EnergyExpansion, softenings: readonly Float64Array[]): QuadraticModel {
    return {
      gradient: this.vectorOf(expansion.gradient),
      diagonal: Float64Array.from(this.pairs, ([p, q]) =>
        Math.max(MIN_CURVATURE, Math.abs(expansion.roughCurvature(p, q))),
      ),
      hessianTimes: (angles) => {
        const image = this.vectorOf(expansion.hessianTimes(this.kappaOf(angles)));
        for (const vector of softenings) addScaled(image, -dot(vector, angles), vector);
        return image;
      },
    };
  }
}

/** An older step is passed over if it would change the response to a later one by more than this share. */
const MAX_CONFLICT = 0.3;

/**
 * Vectors v for which minus the sum of v v^T takes each step to its response. Relaxing can only lower the Hessian, and
 * of all negative matrices that fit the steps this is the smallest, so the model errs towards short steps.
 */
function softeningsOf(relaxations: readonly Relaxation[]): Float64Array[] {
  const vectors: Float64Array[] = [];
  const fitted: Relaxation[] = [];
  for (const relaxation of relaxations) {
    const { step, response } = relaxation;
    const unexplained = Float64Array.from(response);
    for (const vector of vectors) addScaled(unexplained, dot(vector, step), vector);
    const softening = -dot(unexplained, step);
    if (!(softening > 1e-3 * norm(unexplained) * norm(step))) continue;
    const vector = unexplained.map((value) => value / Math.sqrt(softening));
    const conflicts = (later: Relaxation): boolean =>
      Math.abs(dot(vector, later.step)) * norm(vector) > MAX_CONFLICT * norm(later.response);
    if (fitted.some(conflicts)) continue;
    vectors.push(vector);
    fitted.push(relaxation);
  }
  return vectors;
}
