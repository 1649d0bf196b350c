// Natural orbitals: the eigenvectors of a one-particle density.
import { range } from '../../linalg/vectors.js';
import { Matrix } from '../matrix.js';
import { closedShellFock } from '../scf/guess.js';
import { type AdaptedVectors, diagonaliseWithin, joined, subset } from '../symmetry/adapted-basis.js';
import { irrepNames } from '../symmetry/irreps.js';
import type { OrbitalSpace } from './space.js';

/** Orbitals to show or to write out. */
export interface OccupiedOrbitals {
  /** Rows over the basis functions in a space's frame. */
  readonly coefficients: Matrix;
  readonly occupations: readonly number[];
  readonly energies?: readonly number[];
  readonly irreps?: readonly string[];
}

/** A density with a larger element between two irreps belongs to a state that breaks the symmetry. */
const NEGLIGIBLE_DENSITY = 1e-6;

/** The eigenvectors of an operator that is given between the vectors of `basis`, the largest eigenvalue first. */
export function largestFirst(operator: Matrix, basis: AdaptedVectors): AdaptedVectors & { values: number[] } {
  const { values, ...vectors } = diagonaliseWithin(operator.plus(operator, -2), basis);
  return { ...vectors, values: values.map((value) => 0 - value) };
}

/**
 * All orbitals for a density over the active ones: the frozen, the natural active ones from the fullest down, and the
 * empty. The energies are the diagonal of that density's Fock matrix, which is made diagonal outside the active space.
 */
export async function naturalOrbitals(space: OrbitalSpace, density: Matrix): Promise<Required<OccupiedOrbitals>> {
  const { core, active } = space.data.window;
  const places = range(space.size.orbitals).map((p) => active.indexOf(p));
  const whole = Matrix.build(places.length, places.length, (p, q) =>
    places[p] >= 0 && places[q] >= 0 ? density.get(places[p], places[q]) : 2 * Number(p === q && core.includes(p)),
  );
  const { coefficients, irreps, frame } = space.inSubgroupOf(whole, NEGLIGIBLE_DENSITY).data;
  const fock = closedShellFock(await space.integrals(), whole.between(coefficients.transposed()));
  const pick = (members: readonly number[]): AdaptedVectors => subset({ vectors: coefficients, irreps }, members);
  const empty = range(places.length).filter((p) => places[p] < 0 && !core.includes(p));
  const [frozen, virtual] = [pick(core), pick(empty)].map((block) =>
    diagonaliseWithin(fock.between(block.vectors), block),
  );
  const natural = largestFirst(density, pick(active));
  const all = joined([frozen, natural, virtual]);
  const diagonal = fock.between(all.vectors);
  return {
    coefficients: all.vectors,
    occupations: [...core.map(() => 2), ...natural.values.map((value) => Math.max(0, value)), ...empty.map(() => 0)],
    energies: places.map((_, p) => diagonal.get(p, p)),
    irreps: irrepNames(frame, all.irreps),
  };
}
