import type { Circuit, Operation } from '../../circuits/circuit.js';
import { countCnots, isCountable } from '../../circuits/passes/cnot-cost.js';
import type { VqeState } from '../../vqe/states.js';

/** The CNOTs of the lowest state's circuit, after decompose and cancel-inverses. Null where counting would slow the run. */
export interface CnotFields {
  readonly cnots: number | null;
  /** The depth of the CNOTs alone. */
  readonly cnot_depth: number | null;
  /** Under `adapt`, the energy after each operator. Under `compact`, the lowest that was found for each count. */
  readonly cnot_curve?: readonly { readonly cnots: number; readonly energy: number }[];
}

/** A gate that is given by its matrix or its vector takes about one CNOT for each entry. */
const MAX_ENTRIES = 4096;

const entriesOf = ({ matrix, vector, wires }: Operation): number =>
  matrix ? 4 ** wires.length : (vector?.length ?? 0);

const isQuickToCount = (circuit: Circuit): boolean =>
  isCountable(circuit) && circuit.operations.reduce((sum, operation) => sum + entriesOf(operation), 0) <= MAX_ENTRIES;

let latest: { readonly gates: string; readonly count: ReturnType<typeof countCnots> } | undefined;

/** The points of a sweep mostly have the same gates, so the latest count is kept with their text. */
function countOf(circuit: Circuit): ReturnType<typeof countCnots> {
  const gates = JSON.stringify(circuit.operations);
  if (latest?.gates !== gates) latest = { gates, count: countCnots(circuit) };
  return latest.count;
}

export function cnotFields({ circuit, operators }: Pick<VqeState, 'circuit' | 'operators'>): CnotFields {
  const counted = isQuickToCount(circuit) ? countOf(circuit) : undefined;
  if (!counted) return { cnots: null, cnot_depth: null };
  const { cost, totals } = counted;
  if (!operators) return cost;
  const upTo = new Map<string, number>();
  for (const [at, { params }] of circuit.operations.entries())
    for (const [name] of params.flatMap(({ terms }) => terms)) upTo.set(name, totals[at]);
  const curve = operators.flatMap(({ parameter, energy }) =>
    energy === null ? [] : { cnots: upTo.get(parameter) ?? 0, energy },
  );
  return { ...cost, cnot_curve: curve };
}
