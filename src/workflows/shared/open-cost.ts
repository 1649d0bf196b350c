import { isMadeByRun } from '../../circuits/ansatz.js';
import { refuse, type Warn } from '../../errors.js';
import type { EnergyCost } from '../../estimation/cost-function.js';
import { compileEnergy, planEnergy } from '../../estimation/energy.js';
import { withEstimator } from '../../estimation/estimator.js';
import { settleEstimation } from '../../estimation/settings.js';
import { Random } from '../../random.js';
import { buildAnsatz } from '../../vqe/ansatz.js';
import { type Experiment, searchedStates } from '../../vqe/experiment.js';
import { buildProblem, sizeLimit } from '../../vqe/problem.js';
import { checkMitigation } from './mitigation.js';

/** An experiment's energy, on a backend that stays open until `close`. */
export interface OpenCost {
  readonly cost: EnergyCost;
  readonly start: Float64Array;
  close(): Promise<void>;
}

/** The caller's optimizer is unknown, so the backend is chosen for a run of ordinary length. */
const TYPICAL_EVALUATIONS = 40;

export async function openCost(experiment: Experiment, options: { warn: Warn; threads?: number }): Promise<OpenCost> {
  const { warn } = options;
  if (searchedStates(experiment) > 1)
    refuse(experiment.states, 'an objective is the energy of one state; leave out states, or use run');
  const settings = settleEstimation(experiment.estimation);
  const { hamiltonian } = await buildProblem(experiment, { ...options, limit: sizeLimit(experiment, 'search') });
  const { family, ansatz, free } = await buildAnsatz(experiment, hamiltonian, warn);
  if (isMadeByRun(family) && ansatz.circuit.parameters.length === 0) {
    const advice = "name another ansatz, or give a finished run's folder as parameters to use the circuit that it grew";
    refuse(experiment.ansatz, `an objective needs a fixed circuit, and the ansatz ${family.name} grows; ${advice}`);
  }
  if (hamiltonian.electrons?.sought?.isSpinPure)
    warn(
      'an objective is the energy alone, with no penalty, so its minimum need not have the spin of spin_pure; run keeps to it',
    );
  const { circuit, start } = free;
  const job = { ...options, hamiltonian, circuit, needs: new Set([]), evaluations: TYPICAL_EVALUATIONS };
  const plan = await planEnergy(settings, { ...job, differentiates: true });
  checkMitigation(experiment, plan, warn);

  // The backend is open while the work of `withEstimator` lasts, and here that work is to wait for `close`.
  return new Promise((opened, failed) => {
    const closed: Promise<void> = withEstimator(plan, new Random(settings.seed, 'shots'), async (estimator) => {
      const cost = await compileEnergy(estimator, circuit);
      await new Promise<void>((release) => {
        function close(): Promise<void> {
          release();
          return closed;
        }
        opened({ cost, start, close });
      });
    });
    closed.catch(failed);
  });
}
