// The excited states of a run with `excited: qeom`, which all come from its one optimised circuit.

import type { Circuit } from '../../circuits/circuit.js';
import { locating, refuse, type Warn } from '../../errors.js';
import type { EstimatorPlan } from '../../estimation/estimator.js';
import { isNoisy } from '../../estimation/estimator.js';
import type { ResourceTally } from '../../estimation/resources.js';
import type { Hamiltonian } from '../../hamiltonians/hamiltonian.js';
import { sharesOrbitals } from '../../hamiltonians/spin.js';
import { range } from '../../linalg/vectors.js';
import { spinSquared } from '../../sim/determinants/spin.js';
import { EquationOfMotion, type ExcitedLevel } from '../../sim/qeom/equation-of-motion.js';
import { counted } from '../../text/format.js';
import { someOf } from '../../text/some-of.js';
import type { Experiment } from '../../vqe/experiment.js';
import { excitationEv, irrepOf } from '../../vqe/state-labels.js';
import { isConverged, optimumOf, type VqeState } from '../../vqe/states.js';
import type { RankedState } from './result.js';

export interface ExcitedState extends ExcitedLevel {
  readonly result: RankedState;
}

/** Adds what hardware would have measured to `tally`. `exact` are the levels to compare with, where they are known. */
export type ExcitedSolver = (
  ground: VqeState,
  exact: readonly number[] | null,
  tally: ResourceTally,
) => Promise<ExcitedState[]>;

/** Refuses now what could not be solved after the search. */
export function planQeom({ excited, states }: Experiment, search: EstimatorPlan): ExcitedSolver | undefined {
  const { job, settings } = search;
  const { hamiltonian, warn } = job;
  if (states.value === 1) {
    warn('excited: qeom does nothing where one state is wanted; add states: 2 or more');
    return undefined;
  }
  const instead = 'use excited: deflation';
  const electrons =
    hamiltonian.electrons ??
    refuse(excited, `qeom excites electrons of two spins, and this Hamiltonian names none; ${instead}`);
  if (isNoisy(job.circuit, settings))
    refuse(excited, 'qeom cannot be combined with noise, since it needs a pure ground state');
  if (settings.sampling) refuse(excited, `qeom cannot be combined with shots or a precision; ${instead}`);
  const equationOf = (circuit: Circuit): EquationOfMotion =>
    locating(excited.where, () => new EquationOfMotion(hamiltonian, electrons, circuit));
  // For ADAPT, this circuit holds the whole pool.
  equationOf(job.circuit);

  return async (ground, exact, tally) => {
    const equation = equationOf(ground.circuit);
    const levels = await equation.solve(optimumOf(ground), states.value - 1, job);
    tally.add({ energies: equation.elements });
    if (levels.length < states.value - 1)
      warn(`qeom has only ${counted(levels.length, 'excited state')} among the single and double excitations`);
    checkLevels([ground.energy, ...levels.map(({ energy }) => energy)], exact, warn);
    return Promise.all(levels.map(async (level) => ({ ...level, result: await resultOf(level, ground, hamiltonian) })));
  };
}

/** A state is as converged as the circuit that it rests on, and has no angles of its own. */
async function resultOf(
  { energy, determinants }: ExcitedLevel,
  ground: VqeState,
  hamiltonian: Hamiltonian,
): Promise<RankedState> {
  const { alpha, beta } = determinants[0].real;
  return {
    energy,
    standard_error: null,
    noiseless_energy: null,
    converged: isConverged(ground.stop),
    stop_reason: ground.stop,
    electrons: alpha.filled + beta.filled,
    spin_squared: hamiltonian.electrons && sharesOrbitals(hamiltonian.electrons) ? spinSquared(determinants) : null,
    irrep: await irrepOf({ determinants: async () => determinants }, hamiltonian),
    excitation_ev: excitationEv(energy, ground.energy, hamiltonian),
    parameters: {},
    overlap: 0,
  };
}

/** In hartree, or in a model's own unit. Degenerate levels differ by about this, since only one of them is optimised. */
const SLACK = 2e-3;

function checkLevels(energies: readonly number[], exact: readonly number[] | null, warn: Warn): void {
  const named = (states: readonly number[]): string =>
    states.length > 1 ? `states ${someOf(states.map(String))} lie` : `state ${states[0]} lies`;
  const below = range(energies.length).filter((k) => energies[k] < energies[0] - SLACK);
  if (below.length > 0)
    warn(`qeom's ${named(below)} below the optimised state 0, which is therefore not the ground state`);
  else if (exact) {
    const allowed = (k: number): number => 2 * Math.abs(energies[0] - exact[0]) + 0.05 * (exact[k] - exact[0]) + SLACK;
    const missed = range(energies.length).filter((k) => energies[k] - exact[k] > allowed(k));
    if (missed.length > 0)
      warn(`qeom's ${named(missed)} well above the exact energy: single and double excitations fall short there`);
  }
}
