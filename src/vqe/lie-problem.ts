import { unknownName } from '../catalog.js';
import { isFixed, namedAngle } from '../circuits/angle.js';
import { appended, type Circuit, circuitOf, type Operation } from '../circuits/circuit.js';
import { preparationOf } from '../circuits/initial-state.js';
import { wiresOf } from '../circuits/operation.js';
import { InputError, locating, refuse, type Warn } from '../errors.js';
import type { ReportProgress } from '../feedback.js';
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

/** Where the generators came from: the Hamiltonian's words, the ansatz, a list of sentences, or a file of words. */
export type GeneratorSource = 'hamiltonian' | 'ansatz' | 'list' | 'file';

export interface LieProblem {
  readonly qubits: number;
  readonly labels?: readonly string[];
  readonly generators: readonly PauliSentence[];
  readonly source: GeneratorSource;
  /** The same in words, such as "the rotations of the qaoa ansatz". */
  readonly description: string;
  /** Absent without a Hamiltonian. */
  readonly loss?: Loss | { readonly reason: string };
}

const SOURCES = ['hamiltonian', 'ansatz'];

const DESCRIPTIONS = {
  hamiltonian: 'each word of the Hamiltonian by itself',
  list: 'the sentences that were listed',
  file: 'each word of the file by itself',
};

const ANSATZ_PASSED_OVER =
  "the generators are the Hamiltonian's words, so this is not the algebra of the config's ansatz; for that, give --set lie.generators=ansatz";

/** The generators of an experiment's algebra, with its loss. */
export async function buildLieProblem(
  experiment: Experiment,
  warn: Warn,
  progress?: ReportProgress,
): Promise<LieProblem> {
  const located = experiment.lie.generators;
  const spec = located.value;
  const hamiltonian = experiment.hamiltonian.value && (await buildProblem(experiment, { warn, progress })).hamiltonian;
  const withLoss = async (
    source: keyof typeof DESCRIPTIONS,
    generators: readonly PauliSentence[],
    qubits = generators[0].qubits,
  ): Promise<LieProblem> => ({
    qubits,
    labels: hamiltonian?.labels,
    generators,
    source,
    description: DESCRIPTIONS[source],
    loss: hamiltonian && (await lossOf(experiment, hamiltonian, warn)),
  });
  if (spec.kind === 'sentences') return withLoss('file', spec.sentences);
  if (spec.kind === 'texts') return withLoss('list', parseGenerators(spec.texts, hamiltonian, warn));
  const { name = 'hamiltonian' } = spec;
  const source = name.toLowerCase();
  if (!SOURCES.includes(source))
    refuse(located, `${unknownName('source of generators', name, SOURCES)} (sentences go in a list, as [X0 X1, Z0])`);
  if (source === 'ansatz') return ansatzProblem(experiment, hamiltonian, warn);
  if (!hamiltonian) {
    const remedy = experiment.ansatz.isGiven ? 'give --set lie.generators=ansatz' : 'give a hamiltonian';
    return refuse(located, `there are no generators; list some under lie.generators or with -g, or ${remedy}`);
  }
  if (spec.name === undefined && experiment.ansatz.isGiven) warn(ANSATZ_PASSED_OVER);
  return withLoss('hamiltonian', wordGenerators(hamiltonian.sentence()), hamiltonian.qubits);
}

async function ansatzProblem(
  experiment: Experiment,
  hamiltonian: Hamiltonian | undefined,
  warn: Warn,
): Promise<LieProblem> {
  const register = hamiltonian ?? (await buildRegister(experiment, warn));
  const built = await buildAnsatz(experiment, register, warn);
  const circuit = withPool(built);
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
  const { name } = built.family;
  const description =
    circuit === built.free.circuit ? `the rotations of the ansatz (${name})` : `the whole pool of the ansatz (${name})`;
  return { qubits: circuit.qubits, labels: register.labels, generators, source: 'ansatz', description, loss };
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
