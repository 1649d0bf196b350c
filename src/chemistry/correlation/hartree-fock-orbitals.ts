import { pairIndex } from '../../linalg/combinatorics.js';
import { largestMagnitude, range } from '../../linalg/vectors.js';
import { restrictedIntegrals } from '../electronic-structure.js';
import { PackedRepulsion } from '../integrals/packed-repulsion.js';
import { diagonalise, Matrix } from '../matrix.js';
import { MeanField } from '../scf/mean-field.js';
import { minimiseByNewton } from '../scf/newton.js';
import type { Structure } from './semicanonical.js';

/** An orbital gradient that counts as converged, relative to the largest integral. */
const MAX_GRADIENT = 1e-6;

/**
 * The same Hamiltonian over its own RHF or ROHF orbitals, for restricted integrals over any others, such as a lattice's
 * sites. They are a stable minimum, found from the orbitals without repulsion. Undefined if there is no convergence.
 */
export async function overHartreeFockOrbitals({ integrals, reference }: Structure): Promise<Structure | undefined> {
  const { orbitals: n, constant } = integrals;
  const { oneBody, twoBody } = integrals.alpha;
  const core = new Matrix(n, n, oneBody);
  const repulsion = new PackedRepulsion(n);
  const pairs = Matrix.build(n, n, pairIndex).data;
  for (let at = 0; at < twoBody.length; at++) {
    repulsion.values[pairIndex(pairs[Math.floor(at / pairs.length)], pairs[at % pairs.length])] = twoBody[at];
  }
  // The energies are the same with the spins swapped.
  const [beta, alpha] = [reference.alpha.length, reference.beta.length].sort((a, b) => a - b);
  const field = new MeanField({ overlap: Matrix.identity(n), core, repulsion }, { alpha, beta });
  const start = field.evaluate({ vectors: diagonalise(core).vectors, irreps: range(n).map(() => 0) });
  const { vectors, gradient } = await minimiseByNewton(field, start);
  const scale = Math.max(largestMagnitude(oneBody), largestMagnitude(repulsion.values));
  if (!(largestMagnitude(gradient.data) <= MAX_GRADIENT * scale)) return undefined;
  const rotated = { oneBody: core.between(vectors).data, twoBody: await repulsion.transform(vectors) };
  return {
    integrals: restrictedIntegrals(n, constant, rotated),
    reference: { alpha: range(alpha), beta: range(beta) },
  };
}
