// The determinants among which the states of electrons are sought, block by block.
import { hasCanonicalOrbitals } from '../../chemistry/determinant.js';
import { irrepOfDeterminant, oddOrbitals } from '../../chemistry/symmetry/orbital-irreps.js';
import { InputError } from '../../errors.js';
import type { Electrons, Hamiltonian } from '../../hamiltonians/hamiltonian.js';
import { modeSymmetries } from '../../hamiltonians/symmetries.js';
import { maskOf } from '../../pauli/bits.js';
import { HEAP_BYTES } from '../../wasm/heap.js';
import { planSector, type Sector } from '../sector/operator.js';
import type { Space } from '../sector/space.js';
import { Translator } from '../sector/translator.js';
import type { Blocks } from './block-search.js';
import { packedBlocks, packedBytes } from './packed-blocks.js';
import type { SearchSpace, SoughtLevels } from './space.js';
import { countLowestSpin, keepLowestSpin, splitByParities } from './symmetry-blocks.js';

/** A smaller space is searched sooner than the packed kernels are set up. */
const MIN_PACKED_DIMENSION = 2000;
/** What packing, single precision and separate blocks gain together. */
const PACKED_SPEEDUP = 6;
/** As many as a point group has. A Hamiltonian of far-apart fragments has more, and would break into countless blocks. */
const MAX_HIDDEN_SYMMETRIES = 3;

/** Undefined if the Hamiltonian does not conserve the alpha and beta counts. */
export function determinantSpace(
  hamiltonian: Hamiltonian,
  electrons: Electrons,
  { states, isSpinPure = false, irrep }: SoughtLevels,
): SearchSpace | undefined {
  const { irreps, reference, integrals } = electrons;
  const sets = irreps ? oddOrbitals(irreps).map((orbitals) => Number(maskOf(orbitals))) : [];
  if (irrep !== undefined && (!irreps || irreps.names.get(irrepOfDeterminant(irreps, reference)) !== irrep))
    throw new Error(`the Hamiltonian's reference must have the irrep that is sought, ${irrep}`);
  const plan = planSector(hamiltonian, electrons, irrep === undefined ? [] : sets);
  if (plan.kind === 'too-large') throw new InputError(`the exact energy is out of reach: ${plan.reason}`);
  if (plan.kind === 'not-conserved') return undefined;
  const { space } = plan;
  const isLarge = integrals !== undefined && space.dimension >= MIN_PACKED_DIMENSION;
  const parts = splitByParities(space, isLarge && !irreps ? hiddenSymmetries(hamiltonian, electrons) : sets);
  const isPacked = isLarge && packedBytes(integrals, parts, states) < HEAP_BYTES;
  return {
    ...plan,
    seconds: plan.seconds / (isPacked ? PACKED_SPEEDUP : 1),
    sector: { alpha: space.alpha.filled, beta: space.beta.filled },
    basis: { kind: 'determinants', space },
    blocks: isPacked
      ? packedBlocks(integrals, space, parts, isSpinPure, hasCanonicalOrbitals(integrals, reference))
      : plainBlocks(plan, parts, isSpinPure),
  };
}

/** Sets of orbitals whose parity integrals conserve, though nothing names their irreps. */
function hiddenSymmetries(hamiltonian: Hamiltonian, electrons: Electrons): number[] {
  const translator = new Translator(electrons.encoding);
  const all = 2 ** electrons.encoding.orbitals - 1;
  // Those that keep the total spin are the same for both spins, up to the parity of either's count.
  const sets = modeSymmetries(hamiltonian, { ...electrons, sought: { isSpinPure: true } })
    .map((modes) => translator.split(modes).alpha)
    .map((set) => (set & 1 ? all - set : set));
  return [...new Set(sets)].filter((set) => set !== 0).slice(0, MAX_HIDDEN_SYMMETRIES);
}

function plainBlocks(sector: Sector, parts: readonly Space[], isSpinPure: boolean): Blocks {
  const components = sector.complex ? 2 : 1;
  return {
    parts: parts.map((part) => ({
      space: part,
      dimension: part.dimension,
      levels: isSpinPure ? countLowestSpin(part) : part.dimension,
    })),
    async *open(threads) {
      const context = await sector.startContext(threads);
      try {
        for (const part of parts) {
          yield {
            ...(await sector.openPart(part, context)),
            confine: isSpinPure ? (vector) => keepLowestSpin(vector, part, components) : undefined,
          };
        }
      } finally {
        await context.close();
      }
    },
  };
}
