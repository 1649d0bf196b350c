import type { Choice } from '../catalog.js';
import { adapt } from '../circuits/ansatz/adapt.js';
import { families } from '../circuits/ansatz/families.js';
import type { Written } from '../circuits/ansatz/written.js';
import type { Ansatz, AnsatzFamily } from '../circuits/ansatz.js';
import type { Operation } from '../circuits/circuit.js';
import { preparationOf } from '../circuits/initial-state.js';
import type { Warn } from '../errors.js';
import type { Hamiltonian } from '../hamiltonians/hamiltonian.js';
import { Random } from '../random.js';
import { readChoice } from './choice.js';
import { templateOf } from './load.js';
import type { ConfigNode } from './node.js';
import { readSavedResult, withParameters } from './parameters.js';
import type { Config } from './schema/index.js';
import { validate } from './validate.js';

/** The circuit of `ansatz` after its `passes`, starting from `parameters`. */
export async function readAnsatz(config: Config, hamiltonian: Hamiltonian, warn: Warn): Promise<Ansatz> {
  const ansatz = await readUncompiledAnsatz(config, hamiltonian, warn);
  if (Object.keys(config.value.passes ?? []).length === 0) return ansatz;
  const { afterPasses, readPasses } = await import('./passes.js');
  if (readFamily(config, hamiltonian).entry !== adapt || ansatz.circuit.parameters.length > 0)
    return { ...ansatz, circuit: afterPasses(ansatz.circuit, config, hamiltonian, warn) };
  const names = readPasses(config).map(({ entry }) => entry.name);
  warn(
    `ADAPT grows its circuit without the passes ${names.join(', ')}; \`ritz compile\` applies them to the run's folder`,
  );
  return ansatz;
}

export async function readUncompiledAnsatz(config: Config, hamiltonian: Hamiltonian, warn: Warn): Promise<Ansatz> {
  const source = (await grownCircuitOf(config, hamiltonian)) ?? config;
  const node = source.get('ansatz');
  const { entry: family, options } = readFamily(source, hamiltonian);
  const state = node.child('initial_state');
  const preparation = state.locate(() => {
    const initial = state.value === undefined ? family.initialState(hamiltonian) : String(state.value);
    return typeof initial === 'string' ? preparationOf(initial, hamiltonian) : initial;
  });
  const settings = (await readWritten(family, node, hamiltonian, preparation, warn)) ?? options;
  const random = new Random(config.value.seed ?? 0, 'ansatz');
  const ansatz = node.locate(() => family.build({ hamiltonian, preparation, random, warn }, settings));
  return withParameters(ansatz, config, warn);
}

/** Where ADAPT starts from the result of an earlier run, a config of the gates that it grew then. */
async function grownCircuitOf(config: Config, hamiltonian: Hamiltonian): Promise<Config | undefined> {
  if (readFamily(config, hamiltonian).entry !== adapt) return undefined;
  const saved = readSavedResult(config.get('parameters'));
  return saved?.gates ? validate(templateOf({ ansatz: { gates: saved.gates } }, saved.path)) : undefined;
}

/** The family that the config names or implies, with its options. */
export function readFamily(config: Config, { electrons, spinless }: Hamiltonian): Choice<AnsatzFamily> {
  const node = config.get('ansatz');
  const has = (key: string): boolean => node.child(key).value !== undefined;
  const usual = electrons ? 'uccsd' : spinless ? 'adapt' : 'hardware-efficient';
  const implied = has('gates') ? 'circuit' : has('file') ? 'qasm' : usual;
  const { entry, options } = readChoice(node, families, implied, ['initial_state']);
  // Excited states may belong to other irreducible representations than the reference.
  const leavesIrrep = Number(config.child('states').value) > 1 && 'symmetry' in options && !has('symmetry');
  return { entry, options: leavesIrrep ? { ...options, symmetry: false } : options };
}

async function readWritten(
  { name }: AnsatzFamily,
  node: ConfigNode,
  hamiltonian: Hamiltonian,
  preparation: readonly Operation[],
  warn: Warn,
): Promise<Written | undefined> {
  if (name === 'circuit') return { operations: (await import('./gates.js')).readGates(node, hamiltonian, preparation) };
  return name === 'qasm'
    ? (await import('./qasm.js')).readQasmAnsatz(node, hamiltonian.qubits, warn, preparation)
    : undefined;
}
