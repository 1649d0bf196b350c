import { without } from '../config/edit.js';
import { readExperiment } from '../config/experiment.js';
import { withGraphSeed } from '../config/sections/model.js';
import { sectionSnapshot } from '../config/snapshot.js';
import { buildProblem } from '../vqe/problem.js';
import { checkOptions, isRecord, refuseArgument } from './arguments.js';
import { Hamiltonian } from './built-hamiltonian.js';
import type { Config } from './config.generated.js';
import { type Input, loadInput } from './input.js';
import { COMMON_RULES, type CommonOptions } from './options.js';
import type { PauliSum } from './pauli.js';

/** What a config takes as its `hamiltonian` section. */
type Section = Exclude<Config['hamiltonian'], Hamiltonian | PauliSum | string | undefined>;

/** The keys of a config that its Hamiltonian depends on. */
const SHAPING_KEYS = ['format_version', 'seed', 'states', 'hamiltonian'];

/**
 * Builds a Hamiltonian once, for any number of configs. `source` is a `hamiltonian` section, a Pauli sum, a config, or
 * the path of a Hamiltonian file or of a config. The keys of `set` are those of a config: `hamiltonian.taper=true`.
 *
 * @example
 * const h2 = await hamiltonian({ molecule: { atoms: 'H 0 0 0; H 0 0 0.7414' } });
 * h2.qubits; // 4
 * h2.hartreeFock; // -1.11668439
 * (await exact({ hamiltonian: h2 })).energies; // [-1.13727017]
 * (await group({ hamiltonian: h2 })).groups.length; // 5
 */
export async function hamiltonian(
  source: Section | Input | PauliSum | Hamiltonian,
  options: CommonOptions = {},
): Promise<Hamiltonian> {
  const checked = checkOptions('hamiltonian', options, COMMON_RULES);
  if (typeof source !== 'string' && !isRecord(source))
    refuseArgument('the argument of hamiltonian', 'a path, a `hamiltonian` section or a Pauli sum', source);
  const isConfig = typeof source === 'string' || 'hamiltonian' in source;
  const { config, feedback, built } = await loadInput(isConfig ? source : { hamiltonian: source }, checked);
  if (built) return new Hamiltonian(built);
  if (!config.value.hamiltonian) config.fail('this config has no hamiltonian');
  const { warn, warnings } = feedback;
  const others = Object.keys(config.value).filter((key) => !SHAPING_KEYS.includes(key));
  const experiment = await readExperiment(without(config, others).as(), warn);
  const snapshot = sectionSnapshot(withGraphSeed(config), 'hamiltonian');
  // A section alone has no `states`, so its weights say how many CASSCF averages.
  const weights = experiment.hamiltonian.value?.optimizeOrbitals?.value.weights;
  const states = { ...experiment.states, value: config.value.states ?? weights?.value.length ?? 1 };
  // No backend has been chosen yet that could limit its size.
  const problem = await buildProblem({ ...experiment, states }, { warn, limit: undefined, reoptimizes: true });
  return new Hamiltonian({ hamiltonian: problem.hamiltonian, snapshot, warnings });
}
