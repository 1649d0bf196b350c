// The warnings of a run under noise. Noise takes any state out of its sector and above the exact energy, and the usual
// advice, a richer circuit, adds to it. So the circuit is judged by its ideal state, and the noise by what it adds.
import { withoutChannels } from '../../circuits/noise/channels.js';
import type { EstimatorPlan } from '../../estimation/estimator.js';
import { readIdealState } from '../../estimation/noise/ideal.js';
import { hartreeFockEnergy } from '../../hamiltonians/reference.js';
import { required } from '../../sim/required.js';
import { fermionsOf, optimumOf, quantumNumbersOf, type VqeState } from '../states.js';
import { allowedError, notConverged, stationaryStart } from './convergence.js';
import type { FinishedRun } from './finished-run.js';
import { leftSector } from './sector.js';
import { wrongSpins } from './spin.js';

/** The same circuit and angles with no noise of any kind. Undefined if no simulator holds that state. */
export function idealStateOf(plan: EstimatorPlan, found: VqeState): Promise<VqeState | undefined> {
  const { electrons, spinless } = plan.job.hamiltonian;
  return readIdealState(plan, found.circuit, optimumOf(found), async (state) => ({
    ...found,
    circuit: withoutChannels(found.circuit),
    energy: await required(state, 'expectation')(),
    standardError: null,
    noiselessEnergy: null,
    quantumNumbers: electrons && (await quantumNumbersOf(state, electrons)),
    fermions: spinless && (await fermionsOf(state, spinless)),
  }));
}

export function diagnoseUnderNoise(run: FinishedRun, ideal: VqeState | undefined, plan: EstimatorPlan): string[] {
  const idealRun = { ...run, solution: { ...run.solution, states: ideal ? [ideal] : [] } };
  return [
    ...[...leftSector(idealRun), ...wrongSpins(idealRun)].map((warning) => `even without noise, ${warning}`),
    ...notConverged(run),
    ...stationaryStart(run),
    ...awayFromExact(run, ideal, plan),
    ...aboveHartreeFock(run),
  ];
}

const energyOf = ({ energy, noiselessEnergy }: VqeState): number => noiselessEnergy ?? energy;

/** The summary has the figures. Without them, the points of a sweep share one warning. */
function awayFromExact(run: FinishedRun, ideal: VqeState | undefined, plan: EstimatorPlan): string[] {
  const { levels } = run;
  const [state] = run.solution.states;
  const error = levels ? energyOf(state) - levels[0] : 0;
  if (!levels || Math.abs(error) <= allowedError(run, state)) return [];
  const verdict = `under noise the run ended well ${error > 0 ? 'above' : 'below'} the exact energy`;
  if (!ideal) return [verdict];
  return Math.abs(ideal.energy - levels[0]) <= allowedError(run, ideal)
    ? [`${verdict}; the noise is to blame, since these angles are accurate without it${adviceOn(plan)}`]
    : [`${verdict}, and its circuit falls short at these angles even without the noise`];
}

function adviceOn({ settings: { mitigation, noise, sampling } }: EstimatorPlan): string {
  if (mitigation) return '';
  const hasReadout = sampling !== undefined && noise?.value.hasReadoutError;
  const hasGates = !noise || noise.value.hasGateNoise || !hasReadout;
  return `. Try mitigation: [${[hasReadout && 'readout', hasGates && 'zne'].filter(Boolean).join(', ')}]`;
}

function aboveHartreeFock(run: FinishedRun): string[] {
  const [state] = run.solution.states;
  const excess = energyOf(state) - (hartreeFockEnergy(run.problem.hamiltonian) ?? Number.POSITIVE_INFINITY);
  if (excess <= allowedError(run, state)) return [];
  return ['under noise the run ended above Hartree-Fock, so it has recovered none of the correlation energy'];
}
