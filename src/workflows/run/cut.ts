// How good the cuts are that a run on the maxcut model has found. A basis state's energy is minus its cut's weight.
import { unlessRefused } from '../../errors.js';
import { type EstimatorPlan, planReading, withEstimator } from '../../estimation/estimator.js';
import { isTapered } from '../../hamiltonians/encoding.js';
import { range } from '../../linalg/vectors.js';
import { Random } from '../../random.js';
import { sentenceDiagonal } from '../../sim/operators/full-space.js';
import { required } from '../../sim/required.js';
import { optimumOf, type VqeState } from '../../vqe/states.js';

/** Each is without shot noise, and null where it is out of reach. */
export interface CutFields {
  /** The mean cut over the largest. */
  readonly approximation_ratio: number | null;
  /** The chance that one shot gives a largest cut. */
  readonly optimum_probability: number | null;
  /** The heaviest among the likely outcomes. Its bits say on which side each site lies. */
  readonly best_cut: { readonly bits: string; readonly weight: number } | null;
}

/** Every cut is weighed, and has a probability. */
const MAX_LISTED_SITES = 24;
/** An outcome is likely if a thousand shots would give it, or if none is likelier. */
const LIKELY = 1e-3;
/** Relative to the largest cut. */
const ROUNDING = 1e-12;

/** `exact` is the lowest energy, where the run knows it. */
export async function cutFields(search: EstimatorPlan, state: VqeState, exact: number | undefined): Promise<CutFields> {
  const { hamiltonian } = search.job;
  const { qubits } = hamiltonian;
  const ratioTo = (lowest: number | undefined): number | null =>
    lowest !== undefined && lowest < 0 ? (state.noiselessEnergy ?? state.energy) / lowest : null;
  const unknown = { optimum_probability: null, best_cut: null };
  // Tapered qubits are not the sites, and the exact energy for a number of electrons is not the largest cut's.
  const { electrons, spinless } = hamiltonian;
  if (electrons && isTapered(electrons.encoding)) return { approximation_ratio: null, ...unknown };
  if (qubits > MAX_LISTED_SITES)
    return { approximation_ratio: electrons || spinless ? null : ratioTo(exact), ...unknown };

  const energies = sentenceDiagonal(hamiltonian.sentence());
  const lowest = energies.reduce((least, energy) => Math.min(least, energy));
  const probabilities = await probabilitiesOf(search, state);
  if (!probabilities) return { approximation_ratio: ratioTo(lowest), ...unknown };

  const tolerance = ROUNDING * Math.abs(lowest);
  const likely = Math.min(
    LIKELY,
    probabilities.reduce((most, each) => Math.max(most, each)),
  );
  let [best, chance] = [probabilities.findIndex((each) => each >= likely), 0];
  for (let outcome = 0; outcome < energies.length; outcome++) {
    if (energies[outcome] <= lowest + tolerance) chance += probabilities[outcome];
    const gain = energies[best] - energies[outcome];
    const isLikelier = probabilities[outcome] > probabilities[best] + ROUNDING;
    if (probabilities[outcome] >= likely && (gain > tolerance || (gain >= -tolerance && isLikelier))) best = outcome;
  }
  return {
    approximation_ratio: ratioTo(lowest),
    optimum_probability: Math.min(1, chance),
    best_cut: { bits: best.toString(2).padStart(qubits, '0'), weight: 0 - energies[best] },
  };
}

/** Undefined where the config names a backend that gives none. */
async function probabilitiesOf(search: EstimatorPlan, state: VqeState): Promise<Float64Array | undefined> {
  const plan = await unlessRefused(() => planReading(search, ['probabilities']));
  if (!plan) return undefined;
  return withEstimator(plan, new Random(0), async ({ engine }) => {
    const prepared = await (await engine.compile(state.circuit)).prepare(optimumOf(state));
    return (await required(prepared, 'probabilities')(range(state.circuit.qubits))).slice();
  });
}
