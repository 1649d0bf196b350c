import { checkWidth, type NoiseModel, withNoise } from '../../circuits/noise/model.js';
import { InputError } from '../../errors.js';
import type { Job } from '../../sim/backend.js';
import type { MeasurementPlan } from '../plan.js';
import { noisyCircuit } from './noisy-engine.js';

/** The job as a backend gets it under a noise model. It refuses a circuit that the device cannot run. */
export function noisyJob(job: Job, model: NoiseModel): Job {
  checkWidth(model, job.circuit.qubits);
  return {
    ...job,
    circuit: noisyCircuit(job.circuit, model),
    // Even where this circuit has no channel, a longer one or a measuring circuit will.
    needs: model.hasGateNoise ? new Set([...job.needs, 'channels']) : job.needs,
    hasSparseShots: false,
  };
}

/** Refuses measuring circuits that the device cannot run. */
export function checkMeasuringCircuits({ circuits }: MeasurementPlan, model: NoiseModel): void {
  if (model.wires === undefined) return;
  try {
    for (const { basis } of circuits) withNoise(basis, model);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(
      `in a measuring circuit, ${error.problem}. With grouping.relation: qubit-wise they have no CNOTs`,
    );
  }
}
