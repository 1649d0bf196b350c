import type { PauliSentence } from '../../pauli/sentence.js';
import { isIdentity, letterAt, supportOf } from '../../pauli/word.js';
import type { Operation } from '../circuit.js';
import { place } from '../gates/gate.js';

/** A term with its letters spelt out, one for each of `wires`, which ascend. */
export interface LocalTerm {
  readonly letters: string;
  readonly wires: readonly number[];
  readonly coefficient: number;
}

/** A Hamiltonian on spins, without its constant. */
export interface SpinHamiltonian {
  readonly qubits: number;
  readonly terms: readonly LocalTerm[];
}

/** A state that a short circuit prepares, and whose energy has a closed form. Both are worked out when asked for. */
export interface TrialState {
  /** The value of `initial_state` that asks for it. */
  readonly name: string;
  /** The state's energy, without the Hamiltonian's constant. */
  energy(): number;
  gates(): Operation[];
}

export function spinsOf({ qubits, terms }: PauliSentence): SpinHamiltonian {
  const local = terms
    .filter(({ word }) => !isIdentity(word))
    .map(({ word, coefficient }) => {
      const wires = supportOf(word);
      return { letters: wires.map((wire) => letterAt(word, wire)).join(''), wires, coefficient };
    });
  return { qubits, terms: local };
}

/** The energy of the state in which each term's word has this mean. */
export function energyWith({ terms }: SpinHamiltonian, mean: (term: LocalTerm) => number): number {
  return terms.reduce((sum, term) => sum + term.coefficient * mean(term), 0);
}

/** The coefficient of the word with these letters on these ascending wires. */
export type CoefficientLookup = (letters: string, ...wires: number[]) => number;

export function lookupIn({ terms }: SpinHamiltonian): CoefficientLookup {
  const coefficients = new Map(terms.map(({ letters, wires, coefficient }) => [`${letters}${wires}`, coefficient]));
  return (letters, ...wires) => coefficients.get(`${letters}${wires}`) ?? 0;
}

export const onEach = (gate: string, wires: readonly number[]): Operation[] => wires.map((wire) => place(gate, [wire]));

export const flipIf = (wanted: boolean, wire: number): Operation[] => (wanted ? [place('PauliX', [wire])] : []);
