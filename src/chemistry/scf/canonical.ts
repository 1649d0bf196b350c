// Hartree-Fock fixes only the spaces of doubly filled, singly filled and empty orbitals. This fixes the rest.

import { groupBy } from '../../linalg/combinatorics.js';
import { largestMagnitude, range } from '../../linalg/vectors.js';
import type { Shell } from '../basis/shells.js';
import { diagonalise, Matrix } from '../matrix.js';
import { type AdaptedVectors, degenerateLevels, diagonaliseWithin, joined, subset } from '../symmetry/adapted-basis.js';
import type { MeanField, ScfState } from './mean-field.js';

export interface CanonicalOrbitals extends AdaptedVectors {
  /** Ascending within each of the three spaces. */
  readonly energies: readonly number[];
}

/** Diagonalises the Fock matrix within each space. */
export function canonicalise(field: MeanField, state: ScfState): CanonicalOrbitals {
  const fock = field.effectiveFock(state);
  const spaces = [2, 1, 0].map((occupation) => {
    const members = range(fock.rows).filter((p) => field.occupation(p) === occupation);
    return diagonaliseWithin(fock.block(members), subset(state, members));
  });
  return { ...joined(spaces), energies: spaces.flatMap(({ values }) => values) };
}

/** Canonical orbitals whose signs, and whose rotation within degenerate levels, depend on the molecule alone. */
export function reproducibleOrbitals(field: MeanField, state: ScfState, shells: readonly Shell[]): CanonicalOrbitals {
  const orbitals = canonicalise(field, state);
  const { vectors, irreps, energies } = orbitals;
  // Irreps have told most degenerate orbitals apart. The rest, such as an atom's two even d orbitals, are made
  // eigenvectors of an operator that tells z from x and y, and one atom from another.
  const marks = shells.flatMap(({ atom, functions }) =>
    functions.map(({ polynomial }) => Math.sqrt(atom) + Math.PI * polynomial[0].powers[2]),
  );
  for (const level of degenerateLevels(energies)) {
    for (const members of groupBy(level, (p) => 3 * irreps[p] + field.occupation(p)).values()) {
      if (members.length === 1) continue;
      const old = vectors.pickRows(members);
      const marked = Matrix.build(old.rows, old.columns, (p, i) => old.get(p, i) * marks[i]);
      const turned = diagonalise(marked.times(old.transposed())).vectors.times(old);
      for (const [k, p] of members.entries()) vectors.row(p).set(turned.row(k));
    }
  }
  for (let p = 0; p < vectors.rows; p++) {
    const row = vectors.row(p);
    // The largest coefficient often has a twin of the other sign, so the first large one decides.
    const large = 0.4 * largestMagnitude(row);
    if (row[row.findIndex((value) => Math.abs(value) > large)] < 0) row.set(row.map((value) => -value));
  }
  return orbitals;
}
