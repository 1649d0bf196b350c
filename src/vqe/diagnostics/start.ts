// Warnings about a run that was held back by where it started.
import { choiceOf } from '../../catalog.js';
import type { AnsatzFamily } from '../../circuits/ansatz.js';
import { type Circuit, circuitOf } from '../../circuits/circuit.js';
import { isSpeltOut, preparationOf } from '../../circuits/initial-state.js';
import { trialStates } from '../../circuits/initial-states/choose.js';
import { unlessRefused } from '../../errors.js';
import type { Hamiltonian } from '../../hamiltonians/hamiltonian.js';
import { hartreeFockEnergy } from '../../hamiltonians/reference.js';
import { constantOf } from '../../pauli/sentence.js';
import type { Backend, State } from '../../sim/backend.js';
import type { LowestLevel } from '../../sim/exact/lowest-level.js';
import { statevectorBackend } from '../../sim/statevector/backend.js';
import { energyScaleOf } from '../scale.js';
import { isConverged, type VqeState } from '../states.js';
import { differenceText, type FinishedRun } from './finished-run.js';

/** The least that a state's energy can be, given the shot noise. */
const energyOf = ({ energy, noiselessEnergy, standardError }: VqeState): number =>
  noiselessEnergy ?? energy - 3 * (standardError || 0);

/** In units of the scale. An optimizer that has converged on Hartree-Fock itself ends closer than this. */
const SAME_ENERGY = 1e-6;

export function aboveHartreeFock({ problem, family, settings, solution }: FinishedRun): string[] {
  const excess = energyOf(solution.states[0]) - (hartreeFockEnergy(problem.hamiltonian) ?? Number.POSITIVE_INFINITY);
  // Where fewer digits hold, the optimizer stops sooner.
  const { digits = Number.POSITIVE_INFINITY } = solution.backend;
  if (excess <= Math.max(SAME_ENERGY, 10 ** (1 - digits)) * settings.minimiser.scale) return [];
  const advice = family.startsAtHartreeFock ? '' : '; try ansatz: uccsd, which starts there and goes lower';
  return [`the run ended ${differenceText(excess, problem.hamiltonian)} above Hartree-Fock${advice}`];
}

/** Whether the family is a fixed circuit that is meant for several initial states, so that another can be advised. */
const hasChoiceOfStart = ({ bestInitialState, adaptation }: AnsatzFamily): boolean =>
  bestInitialState !== undefined && !adaptation;

/** Another initial state that would have done better, for a fixed circuit that keeps the Hamiltonian's symmetries. */
export async function wrongInitialState(run: FinishedRun): Promise<string[]> {
  const { problem, family, initialState, settings } = run;
  const { electrons, spinless } = problem.hamiltonian;
  const hasChoice = hasChoiceOfStart(family) && !spinless && (!electrons || electrons.onSites);
  if (!hasChoice || initialState === undefined) return [];
  const better = (await byWeight(run, initialState)) ?? byEnergy(run);
  if (!better || better.state === initialState) return [];
  const value = isSpeltOut(better.state) ? `"${better.state}"` : better.state;
  const hasGivenValues = settings.isWarmStart || settings.ansatz.start.every((value) => value === 0);
  const values = hasGivenValues ? ', and leave out parameters' : '';
  return [`the initial state ${initialState} ${better.reason}; set ansatz.initial_state: ${value}${values}`];
}

interface BetterStart {
  readonly state: string;
  /** What is wrong with the run's own. */
  readonly reason: string;
}

/** A state whose energy is lower before any search than the run's was after one. */
function byEnergy(run: FinishedRun): BetterStart | undefined {
  const lower = lowerTrialState(run);
  return (
    lower && { state: lower.name, reason: `held the run ${lower.excess} above the energy of another initial state` }
  );
}

/** Where the exact energy of spins is not known, a trial state's still bounds it from above. */
export function aboveTrialState(run: FinishedRun): string[] {
  const { levels, family, solution } = run;
  const lower =
    levels || hasChoiceOfStart(family) || !isConverged(solution.states[0].stop) ? undefined : lowerTrialState(run);
  if (!lower) return [];
  return [
    `the run converged ${lower.excess} above the energy of the simple state ${lower.name}, so it has not found the ground state; try ansatz: hva, which starts from that state`,
  ];
}

/** The lowest trial state, if the run ended well above it, and by how much. */
function lowerTrialState({
  problem: { hamiltonian },
  solution,
}: FinishedRun): { name: string; excess: string } | undefined {
  if (hamiltonian.electrons || hamiltonian.spinless || hamiltonian.matrix) return undefined;
  const { name, energy } = trialStates(hamiltonian).lowest;
  const excess = energyOf(solution.states[0]) - constantOf(hamiltonian.sentence()) - energy();
  const margin = FAR * Math.max(Math.abs(energy()), energyScaleOf(hamiltonian));
  return excess > margin ? { name, excess: differenceText(excess, hamiltonian) } : undefined;
}

/** Errors relative to the energy: one that is worth a search for its cause, and one that is only rounding. */
const FAR = 1e-2;
const ROUNDING = 1e-6;
/** Each candidate is simulated, and the exact level found again with its vectors. */
const MAX_WEIGHED_QUBITS = 16;
/** A state with less weight in the lowest level is in another sector. */
const NO_WEIGHT = 1e-6;
/** An even mixture of two sectors has half the weight of the right state. */
const GAIN = 1.5;

/** The state with the most weight in the exact lowest level, if the run's own had none or far less. */
async function byWeight(run: FinishedRun, own: string): Promise<BetterStart | undefined> {
  const { problem, solution, levels } = run;
  const { hamiltonian } = problem;
  const [found] = solution.states;
  if (!levels || hamiltonian.qubits > MAX_WEIGHED_QUBITS) return undefined;
  const [error, size] = [energyOf(found) - levels[0], Math.abs(levels[0] - constantOf(hamiltonian.sentence()))];
  const level = error > ROUNDING * size ? await lowestLevelOf(hamiltonian) : undefined;
  if (!level) return undefined;

  return withSimulator(hamiltonian, found.circuit, async (prepare) => {
    const reached = await level.weightOf(await prepare(found.circuit, found.parameters));
    const isOutside = reached <= NO_WEIGHT;
    // Where the next level is much closer than the run came, the sector is not what held it back.
    if (isOutside ? error < 5 * FAR * size && error > 4 * level.gap : error < FAR * size) return undefined;
    const weightOf = async (name: string): Promise<number> =>
      level.weightOf(await prepare(circuitOf(hamiltonian.qubits, preparationOf(name, hamiltonian)), {}));
    let best = { name: own, weight: Math.max(reached, GAIN * (await weightOf(own))) };
    for (const name of candidates(run, level)) {
      const weight = await weightOf(name);
      if (weight > best.weight + NO_WEIGHT) best = { name, weight };
    }
    const reason = isOutside
      ? "lies outside the ground state's sector, which the circuit never left"
      : 'has little in common with the ground state';
    return best.name === own ? undefined : { state: best.name, reason };
  });
}

async function lowestLevelOf(hamiltonian: Hamiltonian): Promise<LowestLevel | undefined> {
  const { planLowestLevel } = await import('../../sim/exact/lowest-level.js');
  return unlessRefused(async () => (await planLowestLevel(hamiltonian, () => {}))(1));
}

function candidates({ problem: { hamiltonian }, family }: FinishedRun, { basisStates }: LowestLevel): string[] {
  if (hamiltonian.electrons) return [family.bestInitialState?.(hamiltonian) ?? []].flat();
  if (basisStates) return [basisStates[0].toString(2).padStart(hamiltonian.qubits, '0')];
  return trialStates(hamiltonian).all.map(({ name }) => name);
}

type Prepare = (circuit: Circuit, values: VqeState['parameters']) => Promise<State>;

async function withSimulator<Result>(
  hamiltonian: Hamiltonian,
  circuit: Circuit,
  work: (prepare: Prepare) => Promise<Result>,
): Promise<Result> {
  const { entry, options } = choiceOf<Backend>(statevectorBackend);
  const needs = new Set(['amplitudes'] as const);
  const engine = await entry.open({ hamiltonian, circuit, needs, evaluations: 1, threads: 1, warn() {} }, options);
  try {
    return await work(async (each, values) =>
      (await engine.compile(each)).prepare(Float64Array.from(each.parameters, (name) => values[name])),
    );
  } finally {
    await engine.close();
  }
}
