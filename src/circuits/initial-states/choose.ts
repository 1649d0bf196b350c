// Initial states that follow from a Hamiltonian on spins, and the choice among them.
import type { Hamiltonian } from '../../hamiltonians/hamiltonian.js';
import { hvaParts } from '../ansatz/hva-parts.js';
import { isChain, magnonStates } from './magnons.js';
import { alongFieldX, catStates, isFrustrated, orderedState, SPIN_AXES, type SpinAxis } from './ordered.js';
import { pairedState } from './pairs.js';
import { spinsOf, type TrialState } from './trial-state.js';

export interface TrialStates {
  /** The ground state of hva's simplest part: the field along X, or else bonds on separate pairs. */
  readonly simplest: TrialState;
  readonly lowest: TrialState;
  readonly all: readonly TrialState[];
}

/** A state must be lower by more than this part of the energy to displace one that is listed before it. */
const TIE = 1e-9;

const known = new WeakMap<Hamiltonian, TrialStates>();

export function trialStates(hamiltonian: Hamiltonian): TrialStates {
  const states = known.get(hamiltonian) ?? findTrialStates(hamiltonian);
  known.set(hamiltonian, states);
  return states;
}

function findTrialStates(hamiltonian: Hamiltonian): TrialStates {
  const sentence = hamiltonian.sentence();
  const spins = spinsOf(sentence);
  const has = (pattern: RegExp): boolean => spins.terms.some(({ letters }) => pattern.test(letters));
  const [field, pairs, ordered] = [
    alongFieldX(spins),
    pairedState(spins, hvaParts(sentence.terms).pairs),
    orderedState(spins),
  ];
  const simplest = has(/^X$/) ? field : pairs;
  const cats = SPIN_AXES.flatMap((axis) => catStates(spins, axis));
  const magnons = magnonStates(spins);

  function contenders(): TrialState[] {
    if (!has(/[XY]/)) return [ordered];
    // A frustrated order is one of many, and breaks a symmetry of the lattice that the circuit cannot restore.
    const ordersAlong = (axis: SpinAxis): TrialState[] =>
      isFrustrated(spins, axis) ? [] : [...catStates(spins, axis), ...(axis === 'Z' ? [ordered] : [])];
    if (magnons.length === 0) return [simplest, ...SPIN_AXES.flatMap(ordersAlong)];
    // Pairs can break such a symmetry too, but not where they fill a chain. Only a ferromagnet then does better.
    const isFilled = isChain(spins) && !has(/^Z$/) && spins.qubits % 2 === 0;
    return isFilled ? [pairs, magnons[0]] : [...magnons, ...ordersAlong('Z')];
  }
  const lowest = contenders()
    .map((state) => ({ state, energy: state.energy() }))
    .reduce((best, each) => (each.energy < best.energy - TIE * Math.abs(best.energy) ? each : best)).state;
  return { simplest, lowest, all: [field, pairs, ordered, ...cats, ...magnons] };
}
