// From orbitals to the integrals over the active ones.
import type { ReportProgress } from '../../feedback.js';
import { dot, range } from '../../linalg/vectors.js';
import { type ElectronicStructure, restrictedIntegrals } from '../electronic-structure.js';
import { nuclearRepulsion } from '../molecule.js';
import { closedShellFock } from '../scf/guess.js';
import { densityOf } from '../scf/mean-field.js';
import { orbitalIrrepsIn } from '../symmetry/irreps.js';
import type { OrbitalSpace } from './space.js';

/** The active electrons in the field of the frozen ones. The reference fills the first active orbitals. */
export async function structureOf(space: OrbitalSpace, progress?: ReportProgress): Promise<ElectronicStructure> {
  const { frame, electrons, coefficients, irreps, window } = space.data;
  const { core, active } = window;
  const integrals = await space.integrals();
  const half = densityOf(coefficients.pickRows(core), core.length);
  const fock = core.length > 0 ? closedShellFock(integrals, half.plus(half)) : integrals.core;
  const vectors = coefficients.pickRows(active);
  const products = active.flatMap((p) => active.map((q) => irreps[p] ^ irreps[q]));
  // What symmetry forbids is made exactly zero.
  const oneBody = fock.between(vectors).data.map((value, pq) => (products[pq] === 0 ? value : 0));
  const twoBody = await integrals.repulsion.transform(vectors, progress);
  for (let pq = 0, at = 0; pq < products.length; pq++) {
    for (let rs = 0; rs < products.length; rs++, at++) if (products[pq] !== products[rs]) twoBody[at] = 0;
  }
  const repulsion = nuclearRepulsion(frame.atoms);
  const constant = repulsion + dot(half.data, integrals.core.plus(fock).data);
  return {
    integrals: restrictedIntegrals(active.length, constant, { oneBody, twoBody }),
    reference: { alpha: range(electrons.alpha - core.length), beta: range(electrons.beta - core.length) },
    nuclearRepulsion: repulsion,
    irreps: orbitalIrrepsIn(
      frame,
      active.map((p) => irreps[p]),
    ),
  };
}
