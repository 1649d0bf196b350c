import type { Hamiltonian } from '../hamiltonians/hamiltonian.js';
import type { EstimatorPlan } from './estimator.js';
import { type Compression, compressionOf, plannedCompression } from './plan.js';

/** Past these, figures that only adorn a summary would cost more than many a run. */
const MAX_DECOMPOSED_QUBITS = 8;
const MAX_MAPPED_ORBITALS = 20;
const MAX_GROUPED_TERMS = 30_000;

/** A Hamiltonian's terms, the identity included, and their groups. A figure that would be costly is left out. */
export interface TermFigures extends Partial<Compression> {
  readonly terms?: number;
}

/** With `insist`, any number of terms is grouped. A plan with shots has its groups already. */
export function termFigures(
  { job: { hamiltonian }, measurement, settings }: EstimatorPlan,
  insist: boolean,
): TermFigures {
  if (!measurement && hasCostlyTerms(hamiltonian)) return {};
  const terms = hamiltonian.sentence().terms.length;
  if (measurement) return { terms, ...compressionOf(measurement) };
  return insist || terms <= MAX_GROUPED_TERMS
    ? { terms, ...plannedCompression(hamiltonian, settings.plan) }
    : { terms };
}

function hasCostlyTerms({ matrix, qubits, electrons }: Hamiltonian): boolean {
  return matrix ? qubits > MAX_DECOMPOSED_QUBITS : (electrons?.integrals?.orbitals ?? 0) > MAX_MAPPED_ORBITALS;
}
