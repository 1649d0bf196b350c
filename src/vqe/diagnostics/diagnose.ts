// The warnings that a finished run's figures call for.

import { range } from '../../linalg/vectors.js';
import { someOf } from '../../text/some-of.js';
import { ORTHOGONAL } from '../loops/deflation.js';
import { isConverged, type VqeState } from '../states.js';
import { explainEnergyError } from './energy-error.js';
import { changedFermionNumber } from './fermion-number.js';
import { type FinishedRun, stateName } from './finished-run.js';
import { wrongSpins } from './spin.js';

export const STOP_EXPLANATIONS: Readonly<Record<VqeState['stop'], string>> = {
  'energy-tolerance': 'the energy stopped changing',
  'gradient-tolerance': 'the gradient vanished',
  'noise-floor': 'the energy stopped falling, within the shot noise',
  'no-parameters': 'the circuit has no free parameters',
  'pool-gradient': 'no operator of the pool has a gradient above the threshold',
  'max-iterations': 'it reached optimizer.max_iterations',
  'max-operators': 'it reached ansatz.max_operators',
  'no-progress': 'no further step lowered the energy, though the gradient has not vanished',
};

export async function diagnose(run: FinishedRun): Promise<string[]> {
  return [
    ...leftSector(run),
    ...changedFermionNumber(run),
    ...wrongSpins(run),
    ...notConverged(run),
    ...notOrthogonal(run),
    ...missedLevels(run),
    ...stationaryStart(run),
    ...explainEnergyError(run),
  ];
}

const MAX_LEAK = 1e-3;

function leftSector(run: FinishedRun): string[] {
  const { counts } = run.problem.target;
  return run.solution.states.flatMap(({ quantumNumbers }, index) => {
    if (!counts || !quantumNumbers) return [];
    const [{ alpha, beta }, { electrons, spinZ, variance }] = [counts, quantumNumbers];
    const leak = Math.max(Math.abs(electrons - alpha - beta), Math.abs(spinZ - (alpha - beta) / 2), variance);
    if (leak <= MAX_LEAK) return [];
    return (
      `${stateName(run, index, 'the state')} has left the sector of ${alpha} alpha and ${beta} beta electrons: it holds ${electrons.toFixed(4)} electrons with S_z = ${spinZ.toFixed(4)}` +
      `${variance > MAX_LEAK ? ', and mixes several sectors' : ''}, so its energy is not this system's. An ansatz such as uccsd keeps the counts`
    );
  });
}

function notConverged(run: FinishedRun): string[] {
  return run.solution.states.flatMap(({ stop }, index) =>
    isConverged(stop) ? [] : `${stateName(run, index, 'the run')} did not converge: ${STOP_EXPLANATIONS[stop]}`,
  );
}

function notOrthogonal({ solution }: FinishedRun): string[] {
  return solution.states.flatMap(({ overlap }, index) =>
    overlap > 10 * ORTHOGONAL
      ? `state ${index} overlaps the lower states by ${overlap.toPrecision(2)}, so it is no new level; try a richer ansatz or a higher overlap_penalty`
      : [],
  );
}

/** The excited states that are off by more than the ground state is, and by a twentieth of their height above it. */
function missedLevels({ solution: { states }, levels }: FinishedRun): string[] {
  if (!levels) return [];
  const errors = states.map((state, k) => (state.noiselessEnergy ?? state.energy) - levels[k]);
  const allowed = (k: number): number =>
    2 * Math.abs(errors[0]) + 0.05 * (levels[k] - levels[0]) + 1e-6 * Math.abs(levels[k]);
  const missed = range(states.length).filter((k) => errors[k] > allowed(k));
  if (missed.length === 0) return [];
  return [
    `${missed.length > 1 ? 'states' : 'state'} ${someOf(missed.map(String))} ended well above the exact energy, in a local minimum or at the limit of the ansatz; try optimizer.restarts, or a richer ansatz such as adapt`,
  ];
}

function stationaryStart({ solution: { states, iterations }, levels }: FinishedRun): string[] {
  const [{ energy, stop }] = states;
  const isExact = levels !== null && energy - levels[0] <= 1e-6 * Math.max(1, Math.abs(levels[0]));
  if (iterations > 0 || stop !== 'gradient-tolerance' || isExact) return [];
  return ['the gradient vanishes at the starting parameters, which may be a saddle point; try parameters: random'];
}
