import { unlessRefused } from '../../errors.js';
import type { Circuit, Operation } from '../circuit.js';
import { costOf } from '../cost.js';
import { decomposed } from '../synthesis/decompose.js';
import { withoutInverses } from './cancel-inverses.js';

export interface CnotCost {
  readonly cnots: number;
  /** The depth of the CNOTs alone. */
  readonly cnot_depth: number;
}

/** Summed over the gates. An excitation's decomposition has some tens of gates for each of its wires. */
const MAX_DECOMPOSED_WIRES = 20_000;

/**
 * For each operation, the CNOTs that are left of it after the passes decompose and cancel-inverses. Undefined where
 * they refuse the circuit, or would take long.
 */
export function cnotsByOperation({ operations }: Circuit): Operation[][] | undefined {
  if (operations.reduce((sum, { wires }) => sum + wires.length, 0) > MAX_DECOMPOSED_WIRES) return undefined;
  return unlessRefused(() => {
    // A decomposition may use one CNOT twice, and here each needs an identity.
    const parts = operations.map((each) =>
      decomposed([each]).map((part) => (part.gate === 'CNOT' ? { ...part } : part)),
    );
    const kept = new Set(withoutInverses(parts.flat()).filter(({ gate }) => gate === 'CNOT'));
    return parts.map((gates) => gates.filter((gate) => kept.has(gate)));
  });
}

export function cnotCostOf(circuit: Circuit, cnots = cnotsByOperation(circuit)): CnotCost | undefined {
  const operations = cnots?.flat();
  return operations && { cnots: operations.length, cnot_depth: costOf({ ...circuit, operations }).depth };
}
