import type { Hamiltonian, SoughtStates } from '../hamiltonians/hamiltonian.js';

/** Which eigenstates are wanted. It stands apart from the Hamiltonian, so that keeping to it never changes an energy. */
export interface Target extends SoughtStates {
  /** How many, from the lowest up. */
  readonly states: number;
  /** Where the electrons are known: how many have each spin. */
  readonly counts?: { readonly alpha: number; readonly beta: number };
  /** The total spin S that the multiplicity names. */
  readonly spin?: number;
}

export interface Problem {
  readonly hamiltonian: Hamiltonian;
  readonly target: Target;
}
