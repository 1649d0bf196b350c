import { compressionRatioOf } from '../grouping/grouping.js';
import type { PlanningOptions } from '../grouping/scheme.js';
import type { Hamiltonian } from '../hamiltonians/hamiltonian.js';
import type { EstimatorPlan } from './estimator.js';
import { draftPlan } from './plan.js';

/** Past these, figures that are only for a summary would take longer than many runs. */
const MAX_DECOMPOSED_QUBITS = 8;
const MAX_MAPPED_ORBITALS = 20;
const MAX_GROUPED_TERMS = 30_000;

/** A Hamiltonian's terms, the identity included, and their groups. A figure that would be costly is left out. */
export interface TermFigures {
  readonly terms?: number;
  readonly groups?: number;
  /** 1 - groups / terms. */
  readonly compressionRatio?: number;
}

/** The counts of terms and groups. With `groupsAll`, any number of terms is grouped. A plan with shots has its groups. */
export async function termFigures(
  { job: { hamiltonian }, measurement, settings }: EstimatorPlan,
  groupsAll: boolean,
  options?: PlanningOptions,
): Promise<TermFigures> {
  if (!measurement && hasCostlyTerms(hamiltonian)) return {};
  const terms = hamiltonian.sentence().terms.length;
  const figuresOf = (groups: number, words: number): TermFigures => ({
    terms,
    groups,
    compressionRatio: compressionRatioOf(groups, words),
  });
  if (measurement) return figuresOf(measurement.circuits.length, measurement.terms);
  if (!groupsAll && terms > MAX_GROUPED_TERMS) return { terms };
  const draft = await draftPlan(hamiltonian, settings.plan, options);
  return figuresOf(draft.parts.length, draft.terms);
}

function hasCostlyTerms({ matrix, qubits, electrons }: Hamiltonian): boolean {
  return matrix ? qubits > MAX_DECOMPOSED_QUBITS : (electrons?.integrals?.orbitals ?? 0) > MAX_MAPPED_ORBITALS;
}
