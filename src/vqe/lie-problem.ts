import { unknownName } from '../catalog.js';
import { isFixed, namedAngle } from '../circuits/angle.js';
import { appended, type Circuit, circuitOf, type Operation } from '../circuits/circuit.js';
import { preparationOf } from '../circuits/initial-state.js';
import { wiresOf } from '../circuits/operation.js';
import { InputError, locating, refuse, type Warn } from '../errors.js';
import type { Hamiltonian } from '../hamiltonians/hamiltonian.js';
import { circuitGenerators, wordGenerators } from '../lie/circuit/generators.js';
import { PauliCircuit } from '../lie/circuit/pauli-circuit.js';
import type { ProductState } from '../lie/circuit/product-state.js';
import { parseGenerators } from '../pauli/parse.js';
import type { PauliSentence } from '../pauli/sentence.js';
import { type BuiltAnsatz, buildAnsatz, buildRegister } from './ansatz.js';
import type { Experiment } from './experiment.js';
import { buildProblem } from './problem.js';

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

/** The generators of an experiment's algebra, with its loss. */
export async function buildLieProblem(experiment: Experiment, warn: Warn): Promise<LieProblem> {
  const located = experiment.lie.generators;
  const spec = located.value;
  const hamiltonian = experiment.hamiltonian.value && (await buildProblem(experiment, { warn })).hamiltonian;
  const withLoss = async (
    generators: readonly PauliSentence[],
    qubits = generators[0].qubits,
  ): Promise<LieProblem> => ({
    qubits,
    labels: hamiltonian?.labels,
    generators,
    loss: hamiltonian && (await lossOf(experiment, hamiltonian, warn)),
  });
  if (spec.kind === 'sentences') return withLoss(spec.sentences);
  if (spec.kind === 'texts') return withLoss(parseGenerators(spec.texts, hamiltonian, warn));
  const source = spec.name.toLowerCase();
  if (!SOURCES.includes(source))
    refuse(
      located,
      `${unknownName('source of generators', spec.name, SOURCES)} (sentences go in a list, as [X0 X1, Z0])`,
    );
  if (source === 'ansatz') return ansatzProblem(experiment, hamiltonian, warn);
  if (hamiltonian) return withLoss(wordGenerators(hamiltonian.sentence()), hamiltonian.qubits);
  return refuse(located, 'there are no generators; list some under lie.generators or with -g, or give a hamiltonian');
}

async function ansatzProblem(
  experiment: Experiment,
  hamiltonian: Hamiltonian | undefined,
  warn: Warn,
): Promise<LieProblem> {
  const register = hamiltonian ?? (await buildRegister(experiment, warn));
  const circuit = withPool(await buildAnsatz(experiment, register, warn));
  const form = locating(experiment.ansatz.where, () => new PauliCircuit(circuit));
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

/** ADAPT can reach whatever its pool generates, unless `parameters` names a run whose circuit has been grown. */
function withPool({ free: { circuit }, adaptation }: BuiltAnsatz): Circuit {
  if (!adaptation || circuit.parameters.length > 0) return circuit;
  return appended(
    circuit,
    adaptation().pool.flatMap(({ operations }, index) => operations(namedAngle(`t${index}`))),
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
async function lossOf(experiment: Experiment, hamiltonian: Hamiltonian, warn: Warn): Promise<LieProblem['loss']> {
  const operations = experiment.ansatz.isGiven
    ? (await buildAnsatz(experiment, hamiltonian, warn)).free.circuit.operations
    : preparationOf(hamiltonian.electrons ? 'hartree-fock' : 'zero', hamiltonian);
  try {
    const form = new PauliCircuit(circuitOf(hamiltonian.qubits, leadingGates(operations)));
    if (form.isProduct) return { state: form.state, observable: hamiltonian.sentence() };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
  return { reason: 'the initial state is not made by one-qubit gates' };
}
