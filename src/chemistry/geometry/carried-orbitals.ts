// Hartree-Fock's orbitals along a path. Solved afresh at each geometry, they would swap, change sign and turn within
// nearly degenerate levels, and the energy of a circuit or of an active space would jump with them.
import { groupBy } from '../../linalg/combinatorics.js';
import { norm, range } from '../../linalg/vectors.js';
import { Matrix } from '../matrix.js';
import { nuclearRepulsion } from '../molecule.js';
import type { OrbitalSpace } from '../orbitals/space.js';
import { orthonormalise } from '../orbitals/transforms.js';
import { canonicalise } from '../scf/canonical.js';
import { checkConverged } from '../scf/hartree-fock.js';
import { MeanField } from '../scf/mean-field.js';
import { descend } from '../scf/newton.js';

/**
 * The Hartree-Fock solution that is nearest to orbitals that have just been moved. Of its canonical orbitals, those
 * most like the old active ones are active, and within each filling they are mixed to be as like them as can be.
 */
export async function settledOrbitals(moved: OrbitalSpace): Promise<OrbitalSpace> {
  const { coefficients: old, irreps, electrons, window, frame } = moved.data;
  const integrals = await moved.integrals();
  const field = new MeanField(integrals, electrons);
  const state = await descend(field, field.evaluate({ vectors: old, irreps }));
  checkConverged(state);
  const canonical = canonicalise(field, state);

  const all = range(old.rows);
  const kindsOf = (irrepsOf: readonly number[]) => groupBy(all, (p) => 3 * irrepsOf[p] + field.occupation(p));
  const found = kindsOf(canonical.irreps);
  const coefficients = new Matrix(old.rows, old.columns);
  for (const [kind, places] of kindsOf(irreps)) {
    const candidates = found.get(kind) as number[];
    const active = places.filter((p) => window.active.includes(p));
    const overlaps = integrals.overlap.between(canonical.vectors, old.pickRows(active));
    const chosen = candidates.toSorted((p, q) => norm(overlaps.row(q)) - norm(overlaps.row(p))).slice(0, active.length);
    const projected = overlaps.pickRows(chosen).transposed().times(canonical.vectors.pickRows(chosen));
    const aligned = orthonormalise(projected, integrals.overlap, [range(active.length)]);
    for (const [k, p] of active.entries()) coefficients.row(p).set(aligned.row(k));
    const others = candidates.filter((p) => !chosen.includes(p));
    for (const [k, p] of places.filter((place) => !active.includes(place)).entries())
      coefficients.row(p).set(canonical.vectors.row(others[k]));
  }
  return moved.with({ origin: 'followed', coefficients, hartreeFock: state.energy + nuclearRepulsion(frame.atoms) });
}
