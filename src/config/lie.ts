import { unknownName } from '../catalog.js';
import { isFixed, namedAngle } from '../circuits/angle.js';
import type { AdaptSettings } from '../circuits/ansatz/adapt.js';
import { appended, type Circuit, circuitOf, type Operation } from '../circuits/circuit.js';
import { preparationOf } from '../circuits/initial-state.js';
import { wiresOf } from '../circuits/operation.js';
import { InputError, type Warn } from '../errors.js';
import type { Hamiltonian } from '../hamiltonians/hamiltonian.js';
import { circuitGenerators, wordGenerators } from '../lie/circuit/generators.js';
import { PauliCircuit } from '../lie/circuit/pauli-circuit.js';
import type { ProductState } from '../lie/circuit/product-state.js';
import type { PauliSentence } from '../pauli/sentence.js';
import { readGeneratorFile, readListedGenerators } from './generators.js';
import { readHamiltonian } from './hamiltonian.js';
import type { Config } from './schema/index.js';

/** The expectation of `observable`, after the generators' rotations have acted on `state`. */
export interface Loss {
  readonly state: ProductState;
  readonly observable: PauliSentence;
}

export interface LieProblem {
  readonly qubits: number;
  readonly labels?: readonly string[];
  readonly generators: readonly PauliSentence[];
  /** Absent without a Hamiltonian. */
  readonly loss?: Loss | { readonly reason: string };
}

const SOURCES = ['hamiltonian', 'ansatz'];

/** The `lie` section, with the rest of the config as far as it needs it. `given` replaces its generators. */
export async function readLie(config: Config, warn: Warn, given?: readonly string[]): Promise<LieProblem> {
  const node = config.get('lie').get('generators');
  const inFile = given ? undefined : readGeneratorFile(config, warn);
  if (inFile) return { qubits: inFile[0].qubits, generators: inFile };
  const hamiltonian = config.value.hamiltonian && (await readHamiltonian(config, warn));
  const listed = readListedGenerators(node, hamiltonian, warn, given);
  if (listed.length > 0) {
    return {
      qubits: listed[0].qubits,
      labels: hamiltonian?.labels,
      generators: listed,
      loss: hamiltonian && (await readLoss(config, hamiltonian, warn)),
    };
  }

  const source = String(node.value ?? 'hamiltonian').toLowerCase();
  if (!SOURCES.includes(source)) {
    node.fail(
      `${unknownName('source of generators', String(node.value), SOURCES)} (sentences go in a list, as [X0 X1, Z0])`,
    );
  }
  if (source === 'ansatz') return readAnsatzProblem(config, hamiltonian, warn);
  if (!hamiltonian) {
    return node.fail('there are no generators; list some under lie.generators or with -g, or give a hamiltonian');
  }
  const generators = wordGenerators(hamiltonian.sentence());
  return {
    qubits: hamiltonian.qubits,
    labels: hamiltonian.labels,
    generators,
    loss: await readLoss(config, hamiltonian, warn),
  };
}

async function readAnsatzProblem(
  config: Config,
  hamiltonian: Hamiltonian | undefined,
  warn: Warn,
): Promise<LieProblem> {
  const register = hamiltonian ?? (await (await import('./circuit-config.js')).readRegister(config, warn));
  const circuit = await withPool(await readCircuit(config, register, warn), config, register);
  const form = config.get('ansatz').locate(() => new PauliCircuit(circuit));
  const generators = circuitGenerators(form);
  // An offset on a lone word is absorbed by its parameter.
  const hasSums = generators.some(({ terms }) => terms.length > 1);
  if (form.rotations.some(({ angle }) => isFixed(angle) || (hasSums && angle.constant !== 0))) {
    warn(
      'fixed angles, other than those of Clifford gates, count as generators, so the ansatz may reach less than this algebra',
    );
  }
  const loss = hamiltonian && { state: form.state, observable: form.observed(hamiltonian.sentence()) };
  return { qubits: circuit.qubits, labels: register.labels, generators, loss };
}

async function readCircuit(config: Config, hamiltonian: Hamiltonian, warn: Warn): Promise<Circuit> {
  const [{ readAnsatz }, { readFrozen }, { freeze }] = await Promise.all([
    import('./ansatz.js'),
    import('./run.js'),
    import('../circuits/freeze.js'),
  ]);
  const ansatz = await readAnsatz(config, hamiltonian, warn);
  return freeze(ansatz, readFrozen(config, ansatz.circuit)).circuit;
}

/** ADAPT can reach whatever its pool generates, unless `parameters` names a run whose circuit has been grown. */
async function withPool(circuit: Circuit, config: Config, hamiltonian: Hamiltonian): Promise<Circuit> {
  const { entry, options } = (await import('./ansatz.js')).readFamily(config, hamiltonian);
  if (entry.name !== 'adapt' || circuit.parameters.length > 0) return circuit;
  const pool = (await import('./pool.js')).readPool(config, hamiltonian, options as AdaptSettings);
  return appended(
    circuit,
    pool.flatMap(({ operations }, index) => operations(namedAngle(`t${index}`))),
  );
}

/** The fixed gates that come before every parameter on their wires. */
function leadingGates(operations: readonly Operation[]): Operation[] {
  const reached = new Set<number>();
  return operations.filter((operation) => {
    const wires = wiresOf(operation);
    if (operation.params.every(isFixed) && !wires.some((wire) => reached.has(wire))) return true;
    for (const wire of wires) reached.add(wire);
    return false;
  });
}

/** For generators from elsewhere, the state is what the ansatz makes before its parameters. */
async function readLoss(config: Config, hamiltonian: Hamiltonian, warn: Warn): Promise<LieProblem['loss']> {
  const operations =
    config.value.ansatz === undefined
      ? preparationOf(hamiltonian.electrons ? 'hartree-fock' : 'zero', hamiltonian)
      : (await readCircuit(config, hamiltonian, warn)).operations;
  try {
    const form = new PauliCircuit(circuitOf(hamiltonian.qubits, leadingGates(operations)));
    if (form.isProduct) return { state: form.state, observable: hamiltonian.sentence() };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
  return { reason: 'the initial state is not made by one-qubit gates' };
}
