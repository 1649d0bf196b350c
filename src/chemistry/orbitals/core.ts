// Which orbitals are the atoms' cores. They need not be the lowest: in NaF, fluorine's 2s can lie below sodium's 2p.
import { dot, range } from '../../linalg/vectors.js';
import { coreOrbitalsOf } from '../elements.js';
import { Matrix } from '../matrix.js';
import { type Atom, realAtoms } from '../molecule.js';
import { freeAtom } from '../scf/guess.js';
import type { OrbitalSpace } from './space.js';
import { orthonormalise } from './transforms.js';

/** The orbitals of the noble gas before each atom, less those of its core potential, summed over the atoms. */
export const countCore = (atoms: readonly Atom[]): number =>
  realAtoms(atoms).reduce((sum, { element, potential }) => sum + coreOrbitalsOf(element, potential?.electrons), 0);

/**
 * The `countCore` doubly filled orbitals with the most core character, ascending. An orbital's character is the
 * squared norm of its projection on the core orbitals of the free atoms, in the same basis set.
 */
export async function findCore(space: OrbitalSpace): Promise<number[]> {
  const { frame, coefficients, electrons } = space.data;
  const { overlap } = await space.integrals();
  const atomic = await atomicCores(space);
  const projections = overlap.between(coefficients, orthonormalise(atomic, overlap, [range(atomic.rows)]));
  // Rounded, so that a tie goes to the lower orbital.
  const characters = range(electrons.beta).map((p) => Math.round(1e8 * dot(projections.row(p), projections.row(p))));
  return range(electrons.beta)
    .sort((p, q) => characters[q] - characters[p])
    .slice(0, countCore(frame.atoms))
    .sort((p, q) => p - q);
}

/** The free atoms' core orbitals, as rows over the molecule's basis functions. */
async function atomicCores({ data: { frame, basis, coefficients } }: OrbitalSpace): Promise<Matrix> {
  const rows: Float64Array[] = [];
  let offset = 0;
  for (const atom of frame.atoms) {
    const { core } = await freeAtom(atom, basis);
    for (const k of range(core.rows)) {
      const row = new Float64Array(coefficients.columns);
      row.set(core.row(k), offset);
      rows.push(row);
    }
    offset += core.columns;
  }
  return Matrix.fromRows(rows, coefficients.columns);
}
