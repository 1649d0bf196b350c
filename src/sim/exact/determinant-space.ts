// The determinants among which the states of electrons are sought, block by block.
import { irrepOfDeterminant, oddOrbitals } from '../../chemistry/symmetry/orbital-irreps.js';
import { InputError } from '../../errors.js';
import type { Electrons, Hamiltonian, SoughtStates } from '../../hamiltonians/hamiltonian.js';
import { maskOf } from '../../pauli/bits.js';
import { planSector } from '../sector/operator.js';
import type { Space } from '../sector/space.js';
import type { Block } from './block-search.js';
import type { SearchSpace } from './space.js';
import { countLowestSpin, embedded, keepLowestSpin, splitByParities } from './symmetry-blocks.js';

/** Undefined if the Hamiltonian does not conserve the alpha and beta counts. */
export function determinantSpace(
  hamiltonian: Hamiltonian,
  electrons: Electrons,
  { isSpinPure, irrep }: SoughtStates,
): SearchSpace | undefined {
  const { irreps, reference } = electrons;
  const sets = irreps ? oddOrbitals(irreps).map((orbitals) => Number(maskOf(orbitals))) : [];
  if (irrep !== undefined && (!irreps || irreps.names.get(irrepOfDeterminant(irreps, reference)) !== irrep))
    throw new Error(`the Hamiltonian's reference must have the irrep that is sought, ${irrep}`);
  const plan = planSector(hamiltonian, electrons, irrep === undefined ? [] : sets);
  if (plan.kind === 'too-large') throw new InputError(`the exact energy is out of reach: ${plan.reason}`);
  if (plan.kind === 'not-conserved') return undefined;
  const { space, complex } = plan;
  const parts = complex ? 2 : 1;
  const blockOf = (part: Space): Block => ({
    dimension: part.dimension,
    levels: isSpinPure ? countLowestSpin(part) : part.dimension,
    open: async (threads) => ({
      ...(await plan.openPart(part, threads)),
      confine: isSpinPure ? (vector) => keepLowestSpin(vector, part, parts) : undefined,
    }),
    embed: (vector) => embedded(vector, part, space, parts),
  });
  return {
    ...plan,
    sector: { alpha: space.alpha.filled, beta: space.beta.filled },
    basis: { kind: 'determinants', space },
    blocks: splitByParities(space, sets).map(blockOf),
  };
}
