import type { Operator } from '../../hamiltonians/hamiltonian.js';
import { PauliSum, pauliSumCost } from './pauli-sum.js';
import type { StateSpace } from './space.js';
import { SparseRows, sparseRowsCost } from './sparse-rows.js';

/** An operator H made ready for the vectors of one space. */
export interface LoadedOperator {
  /** <state|H|state>. */
  expectation(state: number): Promise<number>;
  /** Overwrites `image` with H|state>, and returns <state|H|state>. */
  apply(state: number, image: number): Promise<number>;
  /** |(H - <H>) state|^2, which loses no digits near an eigenstate. It needs no second vector. */
  variance(state: number): Promise<number>;
  release(): void;
}

export interface OperatorCost {
  /** One expectation on one thread; `apply` takes about twice as long. */
  readonly seconds: number;
  /** In the heap, at most. */
  readonly bytes: number;
}

export function operatorCost(operator: Operator): OperatorCost {
  return 'terms' in operator ? pauliSumCost(operator) : sparseRowsCost(operator);
}

export function loadOperator(space: StateSpace, operator: Operator): LoadedOperator {
  const fits = 'terms' in operator ? operator.qubits <= space.qubits : operator.qubits === space.qubits;
  if (!fits) throw new Error(`an operator on ${operator.qubits} qubits cannot act on a state of ${space.qubits}`);
  return 'terms' in operator ? new PauliSum(space, operator) : new SparseRows(space, operator);
}
