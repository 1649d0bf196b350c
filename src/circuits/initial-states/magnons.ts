// States with a given number of ones, for the XY and XXZ models, which conserve that number.
import { range } from '../../linalg/vectors.js';
import { once } from '../../once.js';
import { fixedAngle } from '../angle.js';
import type { Operation } from '../circuit.js';
import { place } from '../gates/gate.js';
import { classicalOrder } from './ordered.js';
import { givensRotations, orbitalsOf } from './slater.js';
import { energyWith, type LocalTerm, lookupIn, onEach, type SpinHamiltonian, type TrialState } from './trial-state.js';

/** The circuits grow as the square of the sites, and no backend follows a Dicke state past a state vector's reach. */
const MAX_CHAIN_SITES = 200;
const MAX_DICKE_SITES = 40;

const isHop = ({ letters }: LocalTerm): boolean => letters === 'XX' || letters === 'YY';

/** Whether the terms are fields along Z, bonds ZZ, and at least one bond XX + YY. */
function conservesMagnons(spins: SpinHamiltonian): boolean {
  const of = lookupIn(spins);
  const conserves = (term: LocalTerm): boolean =>
    isHop(term) ? of('XX', ...term.wires) === of('YY', ...term.wires) : /^ZZ?$/.test(term.letters);
  return spins.terms.some(isHop) && spins.terms.every(conserves);
}

/** Whether the hops are those of a chain or a ring. */
export function isChain({ qubits, terms }: SpinHamiltonian): boolean {
  return terms.filter(isHop).every(({ wires: [a, b] }) => b - a === 1 || b - a === qubits - 1);
}

/** A state for each number of ones, from none to all; or no state, where the Hamiltonian does not conserve it. */
export function magnonStates(spins: SpinHamiltonian): TrialState[] {
  const chain = isChain(spins);
  if (spins.qubits > (chain ? MAX_CHAIN_SITES : MAX_DICKE_SITES) || !conservesMagnons(spins)) return [];
  const stateWith = (chain ? freeFermions : dicke)(spins);
  return range(spins.qubits + 1).map((ones) => ({ name: `magnons-${ones}`, ...stateWith(ones) }));
}

type ByOnes = (ones: number) => Omit<TrialState, 'name'>;

/** Takes |10> to cos(angle) |10> + sin(angle) |01>. */
const hop = (from: number, to: number, angle: number): Operation =>
  place('SingleExcitation', [from, to], fixedAngle(-2 * angle));

/** The ground state of a chain without its ZZ bonds, whose ones are free fermions (Lieb, Schultz and Mattis, 1961). */
function freeFermions(spins: SpinHamiltonian): ByOnes {
  const { qubits: n, terms } = spins;
  // A hop across a ring's ends passes all the other fermions.
  const signOf = ([a, b]: readonly number[], ones: number): number => (b - a > 1 && ones % 2 === 0 ? -1 : 1);
  const orbitalsByParity = [0, 1].map((ones) =>
    once(() => {
      const matrix = new Float64Array(n * n);
      for (const { letters, wires, coefficient } of terms) {
        const [a, b] = wires;
        if (letters === 'Z') matrix[a * n + a] = -2 * coefficient;
        if (letters === 'XX') matrix[a * n + b] = matrix[b * n + a] = 2 * coefficient * signOf(wires, ones);
      }
      return orbitalsOf(matrix, n);
    }),
  );
  return (ones) => {
    const filled = once(() => (ones === 0 ? [] : orbitalsByParity[ones % 2]().slice(0, ones)));
    const density = (a: number, b: number): number =>
      filled().reduce((sum, orbital) => sum + orbital[a] * orbital[b], 0);
    const z = (a: number): number => 1 - 2 * density(a, a);
    return {
      // The means follow from Wick's theorem.
      energy: () =>
        energyWith(spins, ({ letters, wires }) => {
          const [a, b] = wires;
          if (letters === 'Z') return z(a);
          return letters === 'ZZ' ? z(a) * z(b) - 4 * density(a, b) ** 2 : 2 * density(a, b) * signOf(wires, ones);
        }),
      gates: () => [
        ...onEach('PauliX', range(ones)),
        ...givensRotations(filled()).map(({ from, angle }) => hop(from, from + 1, angle)),
      ],
    };
  };
}

/**
 * All the basis states with that many ones, in equal parts and with Marshall's signs. Unless the hops are frustrated,
 * the sector's lowest state has the same signs, and so the same symmetry.
 */
function dicke(spins: SpinHamiltonian): ByOnes {
  const n = spins.qubits;
  const signs = classicalOrder(spins, 'X');
  return (ones) => {
    const differ = (2 * ones * (n - ones)) / (n * (n - 1));
    return {
      energy: () =>
        energyWith(spins, ({ letters, wires: [a, b] }) => {
          if (letters === 'Z') return 1 - (2 * ones) / n;
          return letters === 'ZZ' ? 1 - 2 * differ : signs[a] * signs[b] * differ;
        }),
      gates: () => [
        ...dickeGates(n, ones),
        ...onEach(
          'PauliZ',
          range(n).filter((wire) => signs[wire] < 0),
        ),
      ],
    };
  };
}

/**
 * Bärtschi and Eidenbenz's circuit (arXiv:1904.07358). Of the first `size` qubits the last `run` are 1. The very last
 * stays so with probability run / size, and otherwise hands its one to the qubit before the run.
 */
function dickeGates(qubits: number, ones: number): Operation[] {
  const gates = onEach('PauliX', range(qubits).slice(qubits - ones));
  for (let size = qubits; size > 1; size--) {
    for (let run = Math.max(1, ones - qubits + size); run <= Math.min(ones, size - 1); run++) {
      const gate = hop(size - 1, size - 1 - run, Math.acos(Math.sqrt(run / size)));
      gates.push(run === 1 ? gate : { ...gate, controls: [{ wire: size - run, value: 1 }] });
    }
  }
  return gates;
}
