import { isSentence, type Operator } from '../../hamiltonians/hamiltonian.js';
import type { LoadedOperator, OperatorCost } from './operator.js';
import { PauliSumOperator, pauliSumCost } from './pauli-sum.js';
import type { StateSpace } from './space.js';
import { SparseRows, sparseRowsCost } from './sparse-rows.js';

export function operatorCost(operator: Operator): OperatorCost {
  return isSentence(operator) ? pauliSumCost(operator) : sparseRowsCost(operator);
}

export function loadOperator(space: StateSpace, operator: Operator): LoadedOperator {
  const fits = isSentence(operator) ? operator.qubits <= space.qubits : operator.qubits === space.qubits;
  if (!fits) throw new Error(`an operator on ${operator.qubits} qubits cannot act on a state of ${space.qubits}`);
  return isSentence(operator) ? new PauliSumOperator(space, operator) : new SparseRows(space, operator);
}
