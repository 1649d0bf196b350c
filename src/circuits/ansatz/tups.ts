import { pairedDeterminant, pairedOrbitals } from '../../chemistry/orbitals/perfect-pairing.js';
import type { Electrons, Hamiltonian } from '../../hamiltonians/hamiltonian.js';
import { ComplexMatrix } from '../../linalg/complex-matrix.js';
import { givensMesh } from '../../linalg/givens-mesh.js';
import { range } from '../../linalg/vectors.js';
import { type AnsatzFamily, limitOperations } from '../ansatz.js';
import { electronsOf } from './electrons.js';
import { determinantBits, OrbitalGates, startsOption } from './orbital-gates.js';

type Settings = { readonly layers: number; readonly starts: number };

/** At zero, the rotations on either side of a pair's move would get the same gradient. */
const START_SPREAD = 0.1;

const electronsFor = (hamiltonian: Hamiltonian): Electrons => electronsOf(hamiltonian, 'the tups ansatz');

/** The bits of the determinant in which filled and empty orbitals alternate. */
function pairedState(hamiltonian: Hamiltonian): string {
  const { encoding, reference } = electronsFor(hamiltonian);
  return determinantBits(pairedDeterminant(reference, encoding.orbitals), encoding, 'tups');
}

/**
 * The tiled unitary product state (Burton, arXiv:2312.09761), with perfect pairing. The paper optimises the orbitals
 * classically. Here a last rotation of the orbitals does that, so that the Hamiltonian stays the config's own.
 */
export const tups: AnsatzFamily<Settings> = {
  name: 'tups',
  summary: 'Tiles on neighbouring orbitals that keep the total spin, from perfect pairing, and an orbital rotation.',
  isShort: true,
  options: {
    layers: { type: 'integer', minimum: 1, default: 2, description: 'The number of layers of tiles.' },
    starts: startsOption(4),
  },
  initialState: pairedState,

  build({ hamiltonian, preparation, initialState, choosesAngles, random }, { layers, starts }) {
    const { encoding, reference, integrals } = electronsFor(hamiltonian);
    const { orbitals } = encoding;
    limitOperations(5 * layers * orbitals + orbitals ** 2, 'the tups ansatz');
    const gates = new OrbitalGates('tups', encoding, preparation);
    const small = (name: string) => gates.parameter(name, random.uniform(-START_SPREAD, START_SPREAD));
    const tiles = [0, 1].flatMap((parity) => range(orbitals - 1).filter((p) => p % 2 === parity));
    for (const layer of range(layers)) {
      for (const p of tiles) {
        gates.rotate(p, small(`a_${p}_${layer}`));
        gates.movePair(p, small(`d_${p}_${layer}`));
        gates.rotate(p, small(`b_${p}_${layer}`));
      }
    }

    const paired = initialState === pairedState(hamiltonian) && pairedOrbitals(reference, orbitals, integrals);
    const rotation = ComplexMatrix.build(orbitals, (p, k) => (paired ? paired.get(k, p) : Number(p === k)));
    for (const [depth, layer] of givensMesh(rotation).layers.entries())
      for (const { first, angle } of layer) gates.rotate(first, gates.parameter(`u_${first}_${depth}`, 2 * angle));
    return { ...gates.ansatz, starts: choosesAngles ? starts : undefined };
  },
};
