// Warnings about a search that did not converge or converged too high, each with what helps.

import { isFixed } from '../../circuits/angle.js';
import { spectraOf } from '../../estimation/gradients/frequencies.js';
import { largestMagnitude } from '../../linalg/vectors.js';
import { significant } from '../../text/format.js';
import { accuracyOf } from '../scale.js';
import { isConverged, type VqeState } from '../states.js';
import { differenceText, type FinishedRun, stateName } from './finished-run.js';

export const STOP_EXPLANATIONS: Readonly<Record<VqeState['stop'], string>> = {
  'energy-tolerance': 'the energy stopped changing',
  'gradient-tolerance': 'the gradient vanished',
  'noise-floor': 'the energy stopped falling, within the noise of sampling',
  'no-parameters': 'the circuit has no free parameters',
  'pool-gradient': 'no operator of the pool has a gradient above the threshold',
  'gate-noise': 'no further operator gains more than the noise of its gates costs',
  'within-error': 'the circuit is within ansatz.error',
  'error-missed': 'no circuit was found within ansatz.error',
  'max-iterations': 'it reached optimizer.max_iterations',
  'max-operators': 'it reached ansatz.max_operators',
  'max-shots': 'it spent optimizer.max_shots',
  'no-progress': 'no further step lowered the energy, though the gradient has not vanished',
  'energy-rose': 'the energy ended above where it had been',
};

export function notConverged(run: FinishedRun): string[] {
  return run.solution.states.flatMap(({ stop }, index) => {
    if (isConverged(stop)) return [];
    const advice = stop === 'max-iterations' || stop === 'energy-rose' ? stepAdvice(run) : '';
    return `${stateName(run, index, 'the run')} did not converge: ${STOP_EXPLANATIONS[stop]}${advice}`;
  });
}

/** What to do about steps that are too long, or far too short, for this Hamiltonian and ansatz. */
function stepAdvice({ settings: { minimiser, free }, solution: { overshoots } }: FinishedRun): string {
  const { entry, options } = minimiser.optimizer;
  if (entry.name === 'spsa' && options.a !== undefined && overshoots)
    return '. Its steps are too long; leave out optimizer.a, and they are calibrated';
  const { stepsize, eps } = options;
  if (typeof stepsize !== 'number' || !entry.stepsizeFor) return '';
  // The curvature along a parameter grows with both the speed and the number of its gates.
  const rates = spectraOf(free.circuit).map((spectrum) =>
    spectrum ? Math.sqrt(spectrum.lowest * spectrum.highest) : 0,
  );
  const unit = 1 / (largestMagnitude(rates) || 1);
  const suited = entry.stepsizeFor(minimiser.scale, unit);
  const squaredSlope = (minimiser.scale / unit) ** 2;
  const rounded = (size: number): number => significant(size, 1);
  // An eps near the squared gradient would shorten the steps again.
  const withEps = Number(eps) > 1e-4 * squaredSlope ? ` and optimizer.eps: ${rounded(1e-8 * squaredSlope)}` : '';
  const advised = (size: number): string => `try optimizer.stepsize: ${rounded(size)}${withEps}`;
  if (overshoots) return `. Its steps are too long; ${advised(Math.min(suited, stepsize / 4))}`;
  return stepsize < suited / 20 ? `. Its steps are too short for this Hamiltonian; ${advised(suited)}` : '';
}

/** How far above an exact level a state may end without a word. Noise counts only where the energy without it is unknown. */
export function allowedError({ problem, settings }: FinishedRun, { standardError, noiselessEnergy }: VqeState): number {
  const noise = noiselessEnergy === null ? standardError || 0 : 0;
  return Math.max(accuracyOf(problem.hamiltonian, settings.minimiser.scale), 2 * noise);
}

/** A search that converged well above the exact energy. It is the last resort, where no cause is known. */
export function aboveExact(run: FinishedRun): string[] {
  const [state] = run.solution.states;
  if (!run.levels || !isConverged(state.stop)) return [];
  const error = (state.noiselessEnergy ?? state.energy) - run.levels[0];
  if (error <= allowedError(run, state)) return [];
  const size = differenceText(error, run.problem.hamiltonian);
  return [`${stateName(run, 0, 'the run')} converged ${size} above the exact energy${remedy(run, state, error)}`];
}

function remedy({ problem, family, settings }: FinishedRun, { stop, standardError }: VqeState, error: number): string {
  if (stop === 'no-parameters') return ', since the circuit has no free parameters';
  if (standardError !== null && error < standardError) return ', which the shot noise hides; try ten times the shots';
  if (standardError !== null)
    return '; a run with lbfgs and no shots tells whether the ansatz or the noise is to blame';
  if (family.adaptation)
    return ', in a local minimum or at the limit of the pool; try optimizer.restarts: 5, or another ansatz';
  const cause = ', in a local minimum or at the limit of the ansatz';
  if (settings.ansatz.starts) return `${cause}; try more ansatz.starts, or more ansatz.layers`;
  // At stretched bonds ADAPT's first attempt can end in an excited state.
  if (problem.hamiltonian.unit === 'hartree') return `${cause}; try ansatz: adapt, with optimizer.restarts: 5`;
  // Shared parameters keep the symmetries of the Hamiltonian's parts, however many layers there are.
  const { operations, parameters } = settings.ansatz.circuit;
  const isShared = operations.filter(({ params }) => !params.every(isFixed)).length > parameters.length;
  const unshared = family.options?.shared && isShared ? 'ansatz.shared: false, or ' : '';
  return `${cause}; try ${unshared}${family.options?.layers ? 'more ansatz.layers, with ' : ''}optimizer.restarts: 5`;
}

/** Without an exact energy to go by, a search that never moved deserves a word. */
export function stationaryStart({ solution: { states, iterations }, levels, settings }: FinishedRun): string[] {
  if (levels || iterations > 0 || states[0].stop !== 'gradient-tolerance' || settings.isWarmStart) return [];
  return ['the gradient vanishes at the starting parameters, so the run ended where it began, which may be no minimum'];
}
