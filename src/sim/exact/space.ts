import type { Operator, SoughtStates } from '../../hamiltonians/hamiltonian.js';
import type { LinearOperator } from '../../linalg/linear-operator.js';
import type { Space } from '../sector/space.js';
import type { Blocks } from './block-search.js';

export interface SoughtLevels extends SoughtStates {
  /** How many. */
  readonly states: number;
}

/** The basis states among which exact levels are sought. */
export interface SearchSpace {
  /** The alpha and beta counts that the search keeps to, if it does. */
  readonly sector: { readonly alpha: number; readonly beta: number } | null;
  /** The total number of fermions that the search keeps to, where it has no counts for each spin. */
  readonly fermions?: number;
  readonly dimension: number;
  readonly complex: boolean;
  /** For one product with a vector. */
  readonly seconds: number;
  /** What a vector's entries stand for: determinants, or the basis states with these indices, which are by default all. */
  readonly basis:
    | { readonly kind: 'determinants'; readonly space: Space }
    | { readonly kind: 'qubits'; indices?(): Uint32Array };
  /** Its parts, which are searched one by one. By default it is searched whole. */
  readonly blocks?: Blocks;
  /** The block of an operator among these states. The operator is the Hamiltonian unless given. */
  open(threads?: number, operator?: Operator): Promise<LinearOperator>;
}
