import type { Circuit, Operation } from '../../circuits/circuit.js';
import { cnotCostOf } from '../../circuits/passes/cnot-cost.js';

/** Of the lowest state's circuit, after decompose and cancel-inverses. Null where counting would slow the run. */
export interface CnotFields {
  readonly cnots: number | null;
  /** The depth of the CNOTs alone. */
  readonly cnot_depth: number | null;
}

/** A gate that is given by its matrix or its vector takes about one CNOT for each entry. */
const MAX_ENTRIES = 4096;

const entriesOf = ({ matrix, vector, wires }: Operation): number =>
  matrix ? 4 ** wires.length : (vector?.length ?? 0);

export function cnotFields(circuit: Circuit): CnotFields {
  const entries = circuit.operations.reduce((sum, operation) => sum + entriesOf(operation), 0);
  return (entries <= MAX_ENTRIES ? cnotCostOf(circuit) : undefined) ?? { cnots: null, cnot_depth: null };
}
