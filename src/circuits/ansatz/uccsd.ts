// The families with one rotation for each single and double excitation of the starting determinant.
import type { Determinant } from '../../chemistry/electronic-structure.js';
import { determinantOf, occupationOf } from '../../hamiltonians/encoding.js';
import type { Electrons, Encoding } from '../../hamiltonians/hamiltonian.js';
import { largestMagnitude, range } from '../../linalg/vectors.js';
import { maskOf } from '../../pauli/bits.js';
import { namedAngle } from '../angle.js';
import type { Ansatz, AnsatzContext, AnsatzFamily } from '../ansatz.js';
import { circuitOf, type Operation } from '../circuit.js';
import { electronsOf, limitExcitations, symmetryFilter, symmetryOption } from './electrons.js';
import { fermionicRotor, givensRotor, type Rotor } from './excitation-gates.js';
import { type Excitation, excitationName, excitationSign, inLayer } from './excitations.js';
import { perturbationOf } from './perturbation.js';
import { referenceExcitations } from './spin-partners.js';

type Settings = { readonly symmetry: boolean; readonly layers?: number };

/** Past this amplitude perturbation theory has broken down, as it does for stretched bonds. */
const MAX_SANE_AMPLITUDE = 0.5;

interface Flavour {
  readonly name: string;
  rotor(excitation: Excitation, encoding: Encoding): Rotor | undefined;
  /** A small angle adds half of itself times this, times T|reference>, to the reference. */
  direction(excitation: Excitation, filled: bigint, encoding: Encoding): number;
}

const FERMIONIC: Flavour = { name: 'uccsd', rotor: fermionicRotor, direction: () => 1 };

const GIVENS: Flavour = {
  name: 'all-singles-doubles',
  rotor: givensRotor,
  direction: (excitation, filled, encoding) => -excitationSign(excitation, filled, encoding),
};

export const uccsd: AnsatzFamily<Settings> = {
  name: FERMIONIC.name,
  summary: 'One Trotter step of unitary coupled cluster: all double excitations, then all singles.',
  options: {
    symmetry: symmetryOption(true),
    layers: { type: 'integer', minimum: 1, default: 1, description: 'How many steps, each with angles of its own.' },
  },
  initialState: () => 'hartree-fock',
  keepsSector: () => true,
  startsAtHartreeFock: true,
  anglesFollowOrbitals: true,
  build: (context, settings) => singlesAndDoubles(FERMIONIC, context, settings),
  limitation: ({ electrons }) =>
    electrons?.onSites
      ? `uccsd stays near the Néel state, and so ends above the ground state of all but the smallest lattices; try --set 'ansatz={type: kupccgsd, layers: ${electrons.encoding.orbitals}}'`
      : undefined,
};

export const allSinglesDoubles: AnsatzFamily<Settings> = {
  name: GIVENS.name,
  summary: 'A Givens rotation for each double and single excitation: UCCSD without the fermionic signs.',
  options: { symmetry: symmetryOption(false) },
  initialState: () => 'hartree-fock',
  keepsSector: () => true,
  startsAtHartreeFock: true,
  build: (context, settings) => singlesAndDoubles(GIVENS, context, settings),
};

/**
 * The circuit of all singles and doubles. As in PennyLane, the doubles act first while the parameters list the singles
 * first. Each further layer repeats them, and starts as the identity.
 */
function singlesAndDoubles(flavour: Flavour, context: AnsatzContext, { symmetry, layers = 1 }: Settings): Ansatz {
  const { hamiltonian, preparation } = context;
  const known = electronsOf(hamiltonian, `the ${flavour.name} ansatz`);
  const { encoding } = known;
  const prepared = preparedDeterminant(preparation, encoding);
  const electrons: Electrons = { ...known, reference: prepared ?? known.reference };
  const filled = electrons.reference.alpha.length + electrons.reference.beta.length;
  limitExcitations(layers * (3 / 32) * (filled * (2 * encoding.orbitals - filled)) ** 2, `the ${flavour.name} ansatz`);

  const isAllowed = symmetryFilter(hamiltonian, electrons, symmetry);
  const placed = (excitations: readonly Excitation[]) =>
    excitations.filter(isAllowed).flatMap((excitation) => {
      const rotor = flavour.rotor(excitation, encoding);
      return rotor ? { excitation, name: excitationName(excitation), rotor } : [];
    });
  const all = referenceExcitations(electrons);
  const [singles, doubles] = [placed(all.singles), placed([...all.exchanges, ...all.doubles])];
  const parameters = [...singles, ...doubles];
  const gatesOf = (layer: number): Operation[] =>
    [...doubles, ...singles].map(({ name, rotor }) => rotor(namedAngle(inLayer(name, layer))));
  const circuit = circuitOf(
    hamiltonian.qubits,
    [...preparation, ...range(layers).flatMap(gatesOf)],
    range(layers).flatMap((layer) => parameters.map(({ name }) => inLayer(name, layer))),
  );

  const zeros = new Float64Array(circuit.parameters.length);
  if (!prepared) return { circuit, start: zeros };
  const occupation = occupationOf(encoding, prepared);
  if (all.exchanges.length > 0) {
    // MP2 knows only one determinant. Two unpaired electrons make a singlet as (1 + T)|reference>.
    if (electrons.sought?.isSpinPure && all.exchanges.length === 1)
      zeros[singles.length] = (Math.PI / 2) * flavour.direction(all.exchanges[0], occupation, encoding);
    return { circuit, start: zeros };
  }
  const theory = perturbationOf(hamiltonian, electrons);
  if (!theory) return { circuit, start: zeros };
  const gaps = zeros.map((_, k) => theory.gap(parameters[k % parameters.length].excitation));
  const mp2 = zeros.slice();
  for (const [k, { excitation }] of parameters.entries())
    mp2[k] = 2 * flavour.direction(excitation, occupation, encoding) * theory.amplitude(excitation) || 0;
  const isSane = gaps.every((gap) => gap > 0) && largestMagnitude(mp2) <= 2 * MAX_SANE_AMPLITUDE;
  return { circuit, start: isSane ? mp2 : zeros, mp2, curvature: curvatureOf(gaps) };
}

/** E = E0 + gap sin^2(angle/2) near the reference. Small and negative gaps are raised, lest one step be huge. */
function curvatureOf(gaps: Float64Array): Float64Array | undefined {
  const median = gaps.toSorted()[gaps.length >> 1];
  return median > 0 ? gaps.map((gap) => Math.max(gap, median / 10) / 2) : undefined;
}

/** The determinant that the preparation makes, if it plainly makes one. */
export function preparedDeterminant(preparation: readonly Operation[], encoding: Encoding): Determinant | undefined {
  let ones = 0n;
  for (const { gate, wires, bits, controls } of preparation) {
    if (controls?.length || (gate !== 'BasisState' && gate !== 'PauliX')) return undefined;
    ones ^= maskOf(wires.filter((_, at) => !bits || bits[at]));
  }
  return determinantOf(encoding, encoding.decode(ones));
}
