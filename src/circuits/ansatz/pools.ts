// The operators among which ADAPT-VQE chooses.

import { Catalog, type Named } from '../../catalog.js';
import { InputError } from '../../errors.js';
import type { Electrons, Hamiltonian, SpinlessFermions } from '../../hamiltonians/hamiltonian.js';
import { range } from '../../linalg/vectors.js';
import { maskOf, positionsOf } from '../../pauli/bits.js';
import { hasOddYs, indexedText, keyOf, type PauliWord, wordOf } from '../../pauli/word.js';
import type { PoolOperator } from '../ansatz.js';
import { electronsOf, limitExcitations, symmetryFilter } from './electrons.js';
import { coupledExchangeRotor, fermionicRotor, givensRotor, pauliRotor, type Rotor } from './excitation-gates.js';
import {
  type Excitation,
  type ExcitationEncoding,
  excitationName,
  flippedModes,
  generalizedExcitations,
  indexedByMode,
  spinlessExcitations,
} from './excitations.js';
import { referenceExcitations } from './spin-partners.js';

export interface OperatorPool extends Named {
  /** Whether its operators keep the alpha and beta counts. */
  readonly keepsSector: boolean;
  /** With `symmetry`, only the operators that keep the Z2 symmetries of a Hamiltonian of electrons. */
  operators(hamiltonian: Hamiltonian, settings: { readonly symmetry: boolean }): PoolOperator[];
}

const poolOperator = (label: string, rotor: Rotor): PoolOperator => ({ label, operations: (angle) => [rotor(angle)] });

type Reach = 'generalized' | 'reference';

function allowedExcitations(hamiltonian: Hamiltonian, electrons: Electrons, reach: Reach, symmetry: boolean) {
  const { orbitals } = electrons.encoding;
  limitExcitations((3 / 4) * orbitals ** 4, 'the pool');
  const { singles, doubles, exchanges } =
    reach === 'generalized' ? { ...generalizedExcitations(orbitals), exchanges: [] } : referenceExcitations(electrons);
  return [...singles, ...doubles, ...exchanges].filter(symmetryFilter(hamiltonian, electrons, symmetry));
}

type RotorOf = (excitation: Excitation, encoding: ExcitationEncoding) => Rotor | undefined;

/** By its modes: s_0_3 takes a fermion from mode 0 to mode 3. */
const spinlessName = ({ from, to }: Excitation): string => [from.length === 1 ? 's' : 'd', ...from, ...to].join('_');

function spinlessOperators({ encoding }: SpinlessFermions, rotorOf: RotorOf): PoolOperator[] {
  limitExcitations(encoding.modes ** 4 / 8, 'the pool');
  const byMode = indexedByMode(encoding);
  return spinlessExcitations(encoding.modes).flatMap(({ from, to }) => {
    const rotor = rotorOf({ from, to }, byMode);
    return rotor ? poolOperator(spinlessName({ from, to }), rotor) : [];
  });
}

function excitationPool(named: Named, reach: Reach, rotorOf: RotorOf): OperatorPool {
  return {
    ...named,
    keepsSector: true,
    operators(hamiltonian, { symmetry }) {
      if (hamiltonian.spinless && reach === 'generalized') return spinlessOperators(hamiltonian.spinless, rotorOf);
      const electrons = electronsOf(hamiltonian, `the ${named.name} pool`);
      return allowedExcitations(hamiltonian, electrons, reach, symmetry).flatMap((excitation) => {
        const rotor = rotorOf(excitation, electrons.encoding);
        return rotor ? poolOperator(excitationName(excitation), rotor) : [];
      });
    },
  };
}

/** The single excitations between any orbitals or modes, with what it takes to name, test and encode one. */
function singlesOf(hamiltonian: Hamiltonian, symmetry: boolean) {
  if (hamiltonian.spinless) {
    const { encoding } = hamiltonian.spinless;
    limitExcitations(encoding.modes ** 4 / 4, 'the pool');
    const singles = spinlessExcitations(encoding.modes).filter(({ from }) => from.length === 1);
    return { singles, encoding: indexedByMode(encoding), nameOf: spinlessName, isAllowed: () => true };
  }
  const electrons = electronsOf(hamiltonian, 'the ceo pool');
  const { encoding } = electrons;
  limitExcitations(encoding.orbitals ** 4, 'the pool');
  const { singles } = generalizedExcitations(encoding.orbitals);
  return { singles, encoding, nameOf: excitationName, isAllowed: symmetryFilter(hamiltonian, electrons, symmetry) };
}

/** c_0a_2a_0b_2b takes an alpha electron from orbital 0 to 2, while a beta electron goes either way between them. */
const coupledExchangePool: OperatorPool = {
  name: 'ceo',
  aliases: ['coupled-exchange'],
  summary: 'Coupled exchange operators: two double excitations in 9 CNOTs, and the single Givens rotations.',
  keepsSector: true,
  operators(hamiltonian, { symmetry }) {
    const { singles, encoding, nameOf, isAllowed } = singlesOf(hamiltonian, symmetry);
    const placesOf = (single: Excitation): string => nameOf(single).slice(2);
    function coupled(moved: Excitation, exchanged: Excitation): PoolOperator | [] {
      const both = { from: [...moved.from, ...exchanged.from], to: [...moved.to, ...exchanged.to] };
      if (new Set([...both.from, ...both.to]).size < 4 || !isAllowed(both)) return [];
      const rotor = coupledExchangeRotor(moved, exchanged, encoding);
      return rotor ? poolOperator(`c_${placesOf(moved)}_${placesOf(exchanged)}`, rotor) : [];
    }
    return [
      ...singles.filter(isAllowed).flatMap((single) => {
        const rotor = givensRotor(single, encoding);
        return rotor ? poolOperator(nameOf(single), rotor) : [];
      }),
      ...singles.flatMap((moved) => singles.flatMap((exchanged) => coupled(moved, exchanged))),
    ];
  },
};

/** The words of the generalised excitations, less their strings of Zs (Tang et al., PRX Quantum 2, 020310). */
function excitationWords(hamiltonian: Hamiltonian, electrons: Electrons, symmetry: boolean): PauliWord[] {
  const { encoding } = electrons;
  const words = new Map<string, PauliWord>();
  for (const excitation of allowedExcitations(hamiltonian, electrons, 'generalized', symmetry)) {
    const x = flippedModes(excitation, encoding);
    const modes = positionsOf(x);
    for (const ys of range(2 ** modes.length)) {
      const onModes = { x, z: maskOf(modes.filter((_, at) => (ys >> at) & 1)) };
      const word = hasOddYs(onModes) ? encoding.toQubits(onModes)?.word : undefined;
      if (word) words.set(keyOf(word), word);
    }
  }
  return [...words.values()];
}

/** The pool grows as the square of the qubits, and past a state vector's reach no backend follows it. */
const MAX_POOL_QUBITS = 100;

/** All words on one or two qubits. A real Hamiltonian has real eigenstates, which need only those with one Y. */
function localWords(hamiltonian: Hamiltonian): PauliWord[] {
  const { qubits, matrix } = hamiltonian;
  if (qubits > MAX_POOL_QUBITS)
    throw new InputError(
      `the qubit pool takes at most ${MAX_POOL_QUBITS} qubits, not ${qubits}; choose a smaller system`,
    );
  const isComplex = matrix ? matrix.imaginary : hamiltonian.sentence().terms.some(({ word }) => hasOddYs(word));
  const letters = ['X', 'Y', 'Z'];
  const twoLetters = letters.flatMap((first) => letters.map((second) => first + second));
  const words = range(qubits).flatMap((last) => [
    ...letters.map((letter) => wordOf(letter, [last])),
    ...range(last).flatMap((first) => twoLetters.map((pair) => wordOf(pair, [first, last]))),
  ]);
  return isComplex ? words : words.filter(hasOddYs);
}

const qubitPool: OperatorPool = {
  name: 'qubit',
  summary: 'Single Pauli words: those of the excitations, or without electrons all on one or two qubits.',
  keepsSector: false,
  operators(hamiltonian, { symmetry }) {
    const { electrons, labels } = hamiltonian;
    if (hamiltonian.spinless)
      throw new InputError('the qubit pool does not keep the number of spinless fermions; take qubit-excitation');
    const words = electrons ? excitationWords(hamiltonian, electrons, symmetry) : localWords(hamiltonian);
    return words.map((word) => poolOperator(indexedText(word, labels), pauliRotor(word)));
  },
};

export const pools = new Catalog<OperatorPool>('pool', [
  excitationPool(
    { name: 'fermionic', summary: 'Single and double excitations between any orbitals, filled or not.' },
    'generalized',
    fermionicRotor,
  ),
  excitationPool(
    { name: 'singles-doubles', summary: "UCCSD's excitations, from filled to empty orbitals." },
    'reference',
    fermionicRotor,
  ),
  excitationPool(
    { name: 'qubit-excitation', summary: 'Givens rotations between any orbitals: shorter circuits than fermionic.' },
    'generalized',
    givensRotor,
  ),
  coupledExchangePool,
  qubitPool,
]);
