// The properties that follow from one-particle density matrices.
import { DEBYE_PER_ATOMIC_UNIT, dipoleOperator } from '../../chemistry/dipole.js';
import type { Matrix } from '../../chemistry/matrix.js';
import { moldenText } from '../../chemistry/orbitals/molden.js';
import { naturalOrbitals } from '../../chemistry/orbitals/natural.js';
import type { OrbitalSpace } from '../../chemistry/orbitals/space.js';
import type { Hamiltonian } from '../../hamiltonians/hamiltonian.js';
import { ComplexMatrix } from '../../linalg/complex-matrix.js';
import { hermitianEigen } from '../../linalg/hermitian-eigen.js';
import { dot, range, totalOf } from '../../linalg/vectors.js';
import type { Eigenstate } from '../solver.js';
import type { Densities, PropertyFunction } from './property.js';

/** The orbitals of a Hamiltonian that has passed the check for a geometry. */
export function orbitalsOf({ orbitals }: Hamiltonian): OrbitalSpace {
  if (!orbitals) throw new Error('a property that needs a geometry was not refused');
  return orbitals;
}

export function dipoleMoment(hamiltonian: Hamiltonian): PropertyFunction {
  const components = dipoleOperator(orbitalsOf(hamiltonian));
  return ({ one }) =>
    components.map(({ constant, active }) => DEBYE_PER_ATOMIC_UNIT * (constant + dot(active.data, one.real.data)));
}

export function naturalOccupations({ one: { real, imaginary } }: Densities): number[] {
  const density = ComplexMatrix.build(real.rows, (p, q) => [real.get(p, q), imaginary.get(p, q)]);
  return hermitianEigen(density).values.toReversed();
}

/** A Molden file of all the orbitals, with the natural ones of the density's real part in place of the active. */
export async function naturalOrbitalsText(hamiltonian: Hamiltonian, { one }: Densities): Promise<string> {
  const space = orbitalsOf(hamiltonian);
  return moldenText(space, await naturalOrbitals(space, one.real));
}

export type TransitionState = Pick<Eigenstate, 'energy' | 'determinants' | 'transitionDensity'>;

const traceOf = (matrix: Matrix): number => totalOf(range(matrix.rows).map((p) => matrix.get(p, p)));

/**
 * f = 2/3 (E_k - E_0) |<0|mu|k>|^2 for each state k, in the length form. Deflation leaves states a little overlap,
 * which would make f depend on the origin, so mu is taken less its mean in the lowest state.
 */
export async function oscillatorStrengths(
  hamiltonian: Hamiltonian,
  [lowest, ...excited]: readonly TransitionState[],
): Promise<number[]> {
  const components = dipoleOperator(orbitalsOf(hamiltonian));
  const { real: own } = await lowest.transitionDensity(lowest);
  const strengths = [0];
  for (const state of excited) {
    const { real, imaginary } = await lowest.transitionDensity(state);
    // The trace of a transition density is the overlap times the number of electrons.
    const parts = [real, imaginary].map((part) => part.plus(own, -traceOf(part) / traceOf(own)));
    const moments = parts.flatMap(({ data }) => components.map(({ active }) => dot(active.data, data)));
    strengths.push((2 / 3) * (state.energy - lowest.energy) * dot(moments, moments));
  }
  return strengths;
}
