import type { Operator } from '../../hamiltonians/hamiltonian.js';
import { PauliSum, pauliSumCost } from './pauli-sum.js';
import type { StateSpace } from './space.js';
import { SparseRows, sparseRowsCost } from './sparse-rows.js';

/** An operator H made ready for the vectors of one space. */
export interface LoadedOperator<Vector = number> {
  /** <state|H|state>. */
  expectation(state: Vector): Promise<number>;
  /** Overwrites `image` with H|state>, and returns <state|H|state>. */
  apply(state: Vector, image: Vector): Promise<number>;
  /** |(H - <H>) state|^2, which loses no digits near an eigenstate. It needs no second vector. */
  variance(state: Vector): Promise<number>;
  release(): void;
}

/** The square of a matrix that couples the `row`th stretch of 2^qubits amplitudes to the `column`th. */
export interface Window {
  readonly qubits: number;
  readonly row: number;
  readonly column: number;
}

/** An operator H for states that are held in stretches. Its vectors are the stretches that a window names. */
export interface WindowedOperator {
  /** Re <bra|H|ket>. In a window on the diagonal, they must be the same vector. */
  product(window: Window, bra: number, ket: number): Promise<number>;
  /** image += H ket. */
  add(window: Window, image: number, ket: number): Promise<void>;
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
