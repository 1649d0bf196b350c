import { unlessRefused } from '../../errors.js';
import type { Circuit } from '../circuit.js';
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

/** After the passes decompose and cancel-inverses. Undefined where they refuse the circuit, or would take long. */
export function cnotCostOf(circuit: Circuit): CnotCost | undefined {
  if (circuit.operations.reduce((sum, { wires }) => sum + wires.length, 0) > MAX_DECOMPOSED_WIRES) return undefined;
  return unlessRefused(() => {
    const operations = withoutInverses(decomposed(circuit.operations)).filter(({ gate }) => gate === 'CNOT');
    return { cnots: operations.length, cnot_depth: costOf({ ...circuit, operations }).depth };
  });
}
