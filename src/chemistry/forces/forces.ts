// The forces on the nuclei, from a state's density matrices. docs/explanations/forces.md has the formulas.
import type { Warn } from '../../errors.js';
import { norm, range } from '../../linalg/vectors.js';
import type { IntegralOptions } from '../integrals/basis-integrals.js';
import { Matrix } from '../matrix.js';
import { type ActiveDensities, EnergyExpansion } from '../orbitals/energy-expansion.js';
import type { OrbitalSpace } from '../orbitals/space.js';
import { densityOf } from '../scf/mean-field.js';
import { type BasisDensities, integralGradient } from './integral-gradient.js';
import { type FieldTerm, PairDensity } from './pair-density.js';
import { orbitalResponse, type Response } from './response.js';

/**
 * What fixes the orbitals as the nuclei move.
 * - `canonical`: each is an eigenvector of Hartree-Fock's Fock matrix.
 * - `subspaces`: Hartree-Fock fixes the frozen, the active and the empty ones, and each filling among the active. How
 *   they mix within those does not matter, as to an exact state, or stays as it is, as on the path of a relaxation.
 * - `stationary`: they minimise this energy, and so have no response.
 */
export type OrbitalRule = 'canonical' | 'subspaces' | 'stationary';

export interface ForceOptions extends IntegralOptions {
  readonly warn: Warn;
  /** Whether the densities come from shots, whose noise would pass for slopes that are worth a warning. */
  readonly isSampled?: boolean;
}

/** An element of a density matrix between two irreps that is smaller is left from a solver's iterations. */
const SYMMETRY_NOISE = 1e-6;
/** The norm of the orbital gradient, in hartree, up to which a missing response is lost among the other errors. */
const STATIONARY = 2e-4;

/** Minus the derivative of the energy of these densities: a row for each atom, on the axes of the input. */
export async function nuclearForces(
  space: OrbitalSpace,
  densities: ActiveDensities,
  rule: OrbitalRule,
  options: ForceOptions,
): Promise<Matrix> {
  const { frame, basis, irreps, window, orientation, coefficients } = space.data;
  if (coefficients.rows < coefficients.columns)
    options.warn(
      'the forces leave out how the linearly dependent functions that were dropped change with the geometry',
    );
  const broken = brokenOperations(space, densities);
  const { fock, gradient: slopes } = await EnergyExpansion.slopesAt(space, densities);
  const warn: Warn = options.isSampled ? () => {} : options.warn;
  if (rule === 'stationary' && norm(slopes.data) > STATIONARY) {
    warn(
      `the orbitals are not the best for this state (their gradient is ${norm(slopes.data).toExponential(0)} hartree), so its forces may be off by about as much`,
    );
  }

  const { alpha, beta } = space.size;
  const subspaces = range(coefficients.rows).map((p) => {
    if (!window.active.includes(p)) return p < beta ? 'frozen' : 'empty';
    return rule === 'canonical' ? `orbital ${p}` : `filling ${Number(p < alpha) + Number(p < beta)}`;
  });
  const isFixed = (p: number, q: number): boolean =>
    subspaces[p] !== subspaces[q] && ((irreps[p] ^ irreps[q]) & ~broken) === 0;
  const response =
    rule === 'stationary' ? undefined : await orbitalResponse(space, fock, { ...options, warn, isFixed });

  const kept = { ...frame, operations: frame.operations.filter((_, k) => !(broken & (1 << k))) };
  const relaxed = basisDensities(space, densities, fock, response);
  const gradient = await integralGradient(kept, basis, relaxed, options);
  return new Matrix(gradient.rows, 3).plus(gradient.times(orientation.axes), -1);
}

/** A bit for each of the frame's operations that changes the densities, as it does for a mixture of two irreps. */
function brokenOperations({ data: { irreps, window } }: OrbitalSpace, { one, two }: ActiveDensities): number {
  const products = window.active.flatMap((p) => window.active.map((q) => irreps[p] ^ irreps[q]));
  let broken = 0;
  for (let pq = 0, at = 0; pq < products.length; pq++) {
    if (Math.abs(one.data[pq]) > SYMMETRY_NOISE) broken |= products[pq];
    for (const product of products) if (Math.abs(two[at++]) > SYMMETRY_NOISE) broken |= products[pq] ^ product;
  }
  return broken;
}

/** What multiplies each kind of integral in the Lagrangian. */
function basisDensities(
  space: OrbitalSpace,
  { one, two }: ActiveDensities,
  fock: Matrix,
  response?: Response,
): BasisDensities {
  const { coefficients, window, electrons } = space.data;
  const back = coefficients.transposed();
  const orbitals = coefficients.pickRows(window.active);
  const half = densityOf(coefficients.pickRows(window.core), window.core.length);
  const [core, active] = [half.plus(half), one.between(orbitals.transposed())];
  const terms: FieldTerm[] = [{ a: half.plus(active), b: core, coulomb: 1, exchange: -1 / 2 }];
  let density = core.plus(active);
  if (response) {
    const [up, down] = response.multipliers.map((each) => each.between(back));
    const [alpha, beta] = [electrons.alpha, electrons.beta].map((count) => densityOf(coefficients, count));
    density = density.plus(up).plus(down);
    terms.push({ a: up.plus(down), b: alpha.plus(beta), coulomb: 1, exchange: -1 / 2 });
    if (electrons.alpha > electrons.beta)
      terms.push({ a: up.plus(down, -1), b: alpha.plus(beta, -1), coulomb: 0, exchange: -1 / 2 });
  }
  const whole = (response ? fock.plus(response.fock) : fock).between(back);
  const weighted = Matrix.build(whole.rows, whole.rows, (i, j) => (whole.get(i, j) + whole.get(j, i)) / 2);
  return { density, weighted, pairs: new PairDensity(terms, orbitals, two) };
}
