// What a run reports beside its energy, and the doubts that the figures raise.
import { readGrouping } from '../../config/grouping.js';
import type { Config } from '../../config/schema/index.js';
import type { Warn } from '../../errors.js';
import { groupTerms } from '../../grouping/grouping.js';
import type { Hamiltonian } from '../../hamiltonians/hamiltonian.js';
import { range } from '../../linalg/vectors.js';
import { someOf } from '../../text/some-of.js';
import type { RunResult } from './result.js';
import { STOP_EXPLANATIONS } from './result.js';
import { ORTHOGONAL } from './search.js';

/** Past these, figures that only adorn the summary would cost more than many a run. */
const MAX_DECOMPOSED_QUBITS = 8;
const MAX_MAPPED_ORBITALS = 20;
const MAX_GROUPED_TERMS = 30_000;

export function termFigures(
  config: Config,
  hamiltonian: Hamiltonian,
): Pick<RunResult, 'terms' | 'groups' | 'compression_ratio'> {
  const { matrix, qubits, electrons } = hamiltonian;
  const costly = matrix ? qubits > MAX_DECOMPOSED_QUBITS : (electrons?.integrals?.orbitals ?? 0) > MAX_MAPPED_ORBITALS;
  const sentence = costly && config.value.shots === undefined ? undefined : hamiltonian.sentence();
  const wanted = sentence && (sentence.terms.length <= MAX_GROUPED_TERMS || config.value.grouping !== undefined);
  const grouping = wanted ? groupTerms(sentence, readGrouping(config)) : undefined;
  return {
    terms: sentence?.terms.length ?? null,
    groups: grouping?.groups.length ?? null,
    compression_ratio: grouping?.compressionRatio ?? null,
  };
}

/** The excited states that are off by more than the ground state is, and by a twentieth of their height above it. */
function missedLevels({ states = [], exact_energies: levels }: Omit<RunResult, 'warnings'>): number[] {
  if (!levels) return [];
  const errors = states.map((state, k) => (state.noiseless_energy ?? state.energy) - levels[k]);
  const allowed = (k: number): number =>
    2 * Math.abs(errors[0]) + 0.05 * (levels[k] - levels[0]) + 1e-6 * Math.abs(levels[k]);
  return range(states.length).filter((k) => errors[k] > allowed(k));
}

export function raiseDoubts(result: Omit<RunResult, 'warnings'>, warn: Warn): void {
  const { states = [{ ...result, overlap: 0 }], iterations, energy, exact } = result;
  for (const [index, { converged, stop_reason: stop, overlap }] of states.entries()) {
    const subject = states.length > 1 ? `state ${index}` : 'the run';
    if (!converged) warn(`${subject} did not converge: ${STOP_EXPLANATIONS[stop]}`);
    if (overlap > 10 * ORTHOGONAL) {
      warn(
        `${subject} overlaps the lower states by ${overlap.toPrecision(2)}, so it is no new level; try a richer ansatz or a higher overlap_penalty`,
      );
    }
  }
  const missed = missedLevels(result);
  if (missed.length > 0) {
    warn(
      `${missed.length > 1 ? 'states' : 'state'} ${someOf(missed.map(String))} ended well above the exact energy, in a local minimum or at the limit of the ansatz; try optimizer.restarts, or a richer ansatz such as adapt`,
    );
  }
  const isExact = exact !== null && energy - exact <= 1e-6 * Math.max(1, Math.abs(exact));
  if (iterations === 0 && result.stop_reason === 'gradient-tolerance' && !isExact) {
    warn('the gradient vanishes at the starting parameters, which may be a saddle point; try parameters: random');
  }
}
