import { readHamiltonianSpec } from '../config/sections/hamiltonian.js';
import { withGraphSeed } from '../config/sections/model.js';
import { sectionSnapshot } from '../config/snapshot.js';
import { buildHamiltonian } from '../hamiltonians/build.js';
import { problemOf } from '../vqe/problem.js';
import { checkOptions, isRecord, refuseArgument } from './arguments.js';
import { Hamiltonian } from './built-hamiltonian.js';
import type { Config } from './config.generated.js';
import { type Input, loadInput } from './input.js';
import { COMMON_RULES, type CommonOptions } from './options.js';
import type { PauliSum } from './pauli.js';

/** What a config takes as its `hamiltonian` section. */
type Section = Exclude<Config['hamiltonian'], Hamiltonian | PauliSum | string | undefined>;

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
  for (const warning of config.place.warnings ?? []) warn(warning);
  const spec = await readHamiltonianSpec(config, warn);
  const snapshot = sectionSnapshot(withGraphSeed(config), 'hamiltonian');
  const start = await buildHamiltonian(spec, { warn });
  if (!spec.optimizeOrbitals) return new Hamiltonian({ hamiltonian: start, snapshot, warnings });
  const states = config.value.states ?? spec.optimizeOrbitals.value.weights?.value.length;
  const { casscf } = await import('../vqe/optimized-orbitals.js');
  const optimized = await casscf(problemOf(start, states), spec.optimizeOrbitals, { warn });
  return new Hamiltonian({ hamiltonian: optimized.hamiltonian, snapshot, warnings });
}
