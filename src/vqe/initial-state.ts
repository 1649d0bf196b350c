// Which state an experiment's circuit begins with.
import { type AnsatzFamily, isMadeByRun } from '../circuits/ansatz.js';
import type { Operation } from '../circuits/circuit.js';
import { canonicalState, preparationOf } from '../circuits/initial-state.js';
import { locating, unlessRefused } from '../errors.js';
import type { Hamiltonian } from '../hamiltonians/hamiltonian.js';
import type { Experiment } from './experiment.js';

export interface InitialState {
  /** Absent where a family gives gates. A grown circuit has its own among its gates, and so no `preparation`. */
  readonly initialState?: string;
  readonly preparation: readonly Operation[];
}

/**
 * The config's own `initial_state` comes first, and then that of the run which `parameters` names. Other given values
 * mean what they do in the family's fixed state. Only without any is the state chosen from the problem.
 */
export function settleInitialState(
  experiment: Experiment,
  family: AnsatzFamily,
  hamiltonian: Hamiltonian,
): InitialState {
  const { initialState: given, parameters } = experiment.ansatz;
  const start = parameters.value;
  const prepared = (state: string | readonly Operation[]): InitialState =>
    typeof state === 'string'
      ? { initialState: canonicalState(state), preparation: preparationOf(state, hamiltonian) }
      : { preparation: state };
  const best = (): InitialState => prepared(family.bestInitialState?.(hamiltonian) ?? family.initialState(hamiltonian));

  return locating(given.where, () => {
    if (start.kind === 'saved' && start.gates && isMadeByRun(family))
      return { initialState: start.origin?.initialState, preparation: [] };
    if (given.value !== undefined) return prepared(given.value);
    if (start.kind === 'saved' && start.origin?.ansatz === family.name) {
      // A run on another register, or in a state that this Hamiltonian lacks, hands on its angles alone.
      const { qubits, initialState } = start.origin;
      return (qubits === hamiltonian.qubits && unlessRefused(() => prepared(initialState))) || best();
    }
    const isFree = experiment.defaultsVersion > 1 && (start.kind === 'default' || start.kind === 'random');
    return isFree ? best() : prepared(family.initialState(hamiltonian));
  });
}
