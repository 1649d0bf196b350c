import { type CircuitCost, costOf } from '../../../circuits/cost.js';
import { passes } from '../../../circuits/passes/passes.js';
import type { Warn } from '../../../errors.js';
import { pipelineOf } from '../../../vqe/compile.js';
import type { Experiment } from '../../../vqe/experiment.js';
import { compileCircuit } from '../../compile.js';

export interface CircuitResources extends CircuitCost {
  readonly qubits: number;
  readonly parameter_count: number;
}

/** What the circuit costs in CNOTs and one-qubit gates, after the config's own passes. */
export async function circuitResources(experiment: Experiment, warn: Warn): Promise<CircuitResources> {
  const decompose = { ...passes.choose('decompose'), where: experiment.where };
  const { ansatz } = await compileCircuit(experiment, [...pipelineOf(experiment.ansatz), decompose], warn);
  const { circuit } = ansatz;
  return { qubits: circuit.qubits, parameter_count: circuit.parameters.length, ...costOf(circuit) };
}
