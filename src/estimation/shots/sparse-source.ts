// The distributions of a plan's circuits, from a state's few amplitudes. A table depends only on its circuit and on the
// state's support, so it makes no difference to the shots whether it was kept, and a resumed run draws the same.
import type { SparseAmplitudes, State } from '../../sim/backend.js';
import type { Support } from '../../sim/sampling/commuting-words.js';
import { maxSparseAmplitudes } from '../../sim/sampling/sparse-limits.js';
import type { MeasurementPlan } from '../plan.js';
import { CliffordCircuit, type OutcomeTable } from './clifford-circuit.js';

/** Outcomes, and numbers in proportion to their probabilities, which must be used before anything is awaited. */
export interface Distribution {
  readonly outcomes: Int32Array;
  readonly weights: Float64Array;
}

/** Gives the distribution of the plan's circuit at an index, or undefined if it must be read from the whole state. */
export type SparseSource = (circuit: number) => Distribution | undefined;

/** The source for a state, if its backend can list it in few enough amplitudes. */
export async function openSparseSource(plan: MeasurementPlan, state: State): Promise<SparseSource | undefined> {
  const limit = maxSparseAmplitudes(plan.qubits);
  const amplitudes = limit > 0 ? await state.sparseAmplitudes?.(limit) : undefined;
  if (!amplitudes) return undefined;
  const tables = tablesOf(plan, supportOf(amplitudes));
  return (circuit) => {
    const table = tables.get(circuit);
    return table && { outcomes: table.outcomes, weights: table.weights(amplitudes.values) };
  };
}

function supportOf({ indices, values }: SparseAmplitudes): Support {
  let isReal = true;
  for (let at = 1; at < values.length && isReal; at += 2) isReal = values[at] === 0;
  return { indices, isReal };
}

function isSameSupport(a: Support, b: Support): boolean {
  if (a.isReal !== b.isReal || a.indices.length !== b.indices.length) return false;
  return a.indices === b.indices || a.indices.every((index, at) => index === b.indices[at]);
}

/** The states of one circuit mostly share a support, so the tables of the latest are held beside each plan. */
const latestTables = new WeakMap<MeasurementPlan, PlanTables>();

function tablesOf(plan: MeasurementPlan, support: Support): PlanTables {
  const latest = latestTables.get(plan);
  if (latest && isSameSupport(latest.support, support)) return latest;
  const circuits = latest?.circuits ?? plan.circuits.map((circuit) => CliffordCircuit.of(circuit, plan.qubits));
  const tables = new PlanTables(circuits, support);
  latestTables.set(plan, tables);
  return tables;
}

/** Tables beyond this many bytes are made anew for each state. */
const MAX_KEPT_BYTES = 2 ** 27;

/** The tables of a plan's circuits for one support, each made on first use. */
class PlanTables {
  private readonly kept: ({ readonly table?: OutcomeTable } | undefined)[];
  private bytes = 0;

  constructor(
    readonly circuits: readonly (CliffordCircuit | undefined)[],
    readonly support: Support,
  ) {
    this.kept = circuits.map(() => undefined);
  }

  get(circuit: number): OutcomeTable | undefined {
    const kept = this.kept[circuit];
    if (kept) return kept.table;
    const table = this.circuits[circuit]?.tabulate(this.support);
    const bytes = this.bytes + (table?.bytes ?? 0);
    if (bytes <= MAX_KEPT_BYTES) [this.kept[circuit], this.bytes] = [{ table }, bytes];
    return table;
  }
}
