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

export const isCountable = ({ operations }: Circuit): boolean =>
  operations.reduce((sum, { wires }) => sum + wires.length, 0) <= MAX_DECOMPOSED_WIRES;

const isCnot = ({ gate }: Operation): boolean => gate === 'CNOT';

/**
 * The cost after the passes decompose and cancel-inverses, and for each operation the CNOTs of the circuit that ends
 * with it. Undefined where the passes refuse the circuit, or would take long.
 */
export function countCnots(circuit: Circuit): { cost: CnotCost; totals: number[] } | undefined {
  if (!isCountable(circuit)) return undefined;
  return unlessRefused(() => {
    // A decomposition may use one CNOT twice, and here each needs an identity.
    const parts = circuit.operations.map((each) =>
      decomposed([each]).map((part) => (isCnot(part) ? { ...part } : part)),
    );
    const undoing = new Set<Operation>();
    const operations = withoutInverses(parts.flat(), undoing).filter(isCnot);
    let total = 0;
    const totals = parts.map((gates) => {
      for (const gate of gates.filter(isCnot)) total += undoing.has(gate) ? -1 : 1;
      return total;
    });
    return { cost: { cnots: operations.length, cnot_depth: costOf({ ...circuit, operations }).depth }, totals };
  });
}

export const cnotCostOf = (circuit: Circuit): CnotCost | undefined => countCnots(circuit)?.cost;
