import { range } from '../../linalg/vectors.js';
import { namedAngle } from '../angle.js';
import type { AnsatzFamily } from '../ansatz.js';
import { circuitOf } from '../circuit.js';
import { electronsOf, limitExcitations, symmetryFilter, symmetryOption } from './electrons.js';
import { fermionicRotor } from './excitation-gates.js';
import { type Excitation, excitationName } from './excitations.js';
import { spinTrades } from './spin-partners.js';

type Settings = { readonly layers: number; readonly delta_sz: number; readonly symmetry: boolean };

/** From zero all layers would get the same gradient, and most generalised excitations none. */
const START_SPREAD = 0.1;

function orderedPairs(count: number): [number, number][] {
  return range(count).flatMap((from) =>
    range(count).flatMap((to): [number, number][] => (to === from ? [] : [[from, to]])),
  );
}

/**
 * k-UpCCGSD (Lee, Huggins, Head-Gordon and Whaley, 2019) as PennyLane has it: each layer moves electron pairs between
 * all ordered pairs of orbitals and then single electrons likewise, and lists the singles' parameters first.
 */
export const kupccgsd: AnsatzFamily<Settings> = {
  name: 'kupccgsd',
  aliases: ['k-upccgsd'],
  summary: 'Layers of generalised pair doubles and generalised singles.',
  options: {
    layers: { type: 'integer', minimum: 1, default: 1, description: 'The number of layers, k.' },
    delta_sz: { type: 'integer', minimum: -1, maximum: 1, default: 0, description: 'What a single adds to Sz.' },
    symmetry: symmetryOption(false),
  },
  initialState: () => 'hartree-fock',
  keepsSector: ({ delta_sz }) => delta_sz === 0,

  build({ hamiltonian, preparation, random }, { layers, delta_sz, symmetry }) {
    const electrons = electronsOf(hamiltonian, 'the kupccgsd ansatz');
    const { encoding } = electrons;
    limitExcitations(3 * layers * encoding.orbitals ** 2, 'the kupccgsd ansatz');
    const isAllowed = symmetryFilter(hamiltonian, electrons, symmetry);
    const usable = (excitations: Excitation[]) =>
      excitations.filter(isAllowed).flatMap((excitation) => {
        const rotor = fermionicRotor(excitation, encoding);
        return rotor ? { rotor, name: (layer: number) => `${excitationName(excitation)}_${layer}` } : [];
      });
    const singles = usable(
      orderedPairs(2 * encoding.orbitals)
        .filter(([from, to]) => (from & 1) - (to & 1) === delta_sz)
        .map(([from, to]) => ({ from: [from], to: [to] })),
    );
    const pairs = orderedPairs(encoding.orbitals).map(([from, to]) => ({
      from: [2 * from, 2 * from + 1],
      to: [2 * to, 2 * to + 1],
    }));
    // Pairs and singles that keep an irrep cannot turn two unpaired electrons into a singlet.
    const doubles = usable([...spinTrades(electrons).map(({ exchange }) => exchange), ...pairs]);
    const operations = range(layers).flatMap((layer) =>
      [...doubles, ...singles].map(({ rotor, name }) => rotor(namedAngle(name(layer)))),
    );
    const parameters = range(layers).flatMap((layer) => [...singles, ...doubles].map(({ name }) => name(layer)));
    return {
      circuit: circuitOf(hamiltonian.qubits, [...preparation, ...operations], parameters),
      start: Float64Array.from(parameters, () => random.uniform(-START_SPREAD, START_SPREAD)),
    };
  },
};
