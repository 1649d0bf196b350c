import type { Hamiltonian } from '../../hamiltonians/hamiltonian.js';
import type { Experiment } from '../../vqe/experiment.js';
import type { Eigenstate } from '../../vqe/solver.js';
import { type EvaluationContext, exactSource, propertiesOf, type StateFields } from './evaluate.js';
import { type PropertyOptions, requestProperties } from './request.js';

/** Gives the properties of a solver's states from their amplitudes, while its solution is open. */
export type EigenstateReader = (
  states: readonly Eigenstate[],
  context: Omit<EvaluationContext, 'hamiltonian'>,
) => Promise<StateFields[]>;

export async function eigenstateReader(
  experiment: Experiment,
  hamiltonian: Hamiltonian,
  count: number,
  options: PropertyOptions,
): Promise<EigenstateReader> {
  const request = await requestProperties(experiment, hamiltonian, count, { ...options, isExact: true });
  return (states, context) =>
    propertiesOf(
      request,
      states.map((state) => exactSource(state, request)),
      { ...context, hamiltonian },
    );
}
