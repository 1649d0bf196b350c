import { unknownName } from '../catalog.js';
import { isFixed, namedAngle } from '../circuits/angle.js';
import { appended, type Circuit, circuitOf, type Operation } from '../circuits/circuit.js';
import { preparationOf } from '../circuits/initial-state.js';
import { wiresOf } from '../circuits/operation.js';
import { InputError, locating, refuse, type Warn } from '../errors.js';
import type { ReportProgress } from '../feedback.js';
import { type Hamiltonian, hamiltonianOf } from '../hamiltonians/hamiltonian.js';
import { circuitGenerators, wordGenerators } from '../lie/circuit/generators.js';
import { type EntangledStart, splitInitialState } from '../lie/circuit/initial-state.js';
import { PauliCircuit } from '../lie/circuit/pauli-circuit.js';
import { parseGenerators } from '../pauli/parse.js';
import type { PauliSentence } from '../pauli/sentence.js';
import { type BuiltAnsatz, buildAnsatz, buildRegister } from './ansatz.js';
import type { Experiment } from './experiment.js';
import { buildProblem } from './problem.js';

/** The initial state, with the Clifford gates that follow it moved to the end of the circuit. */
export interface LieStart extends EntangledStart {
  readonly kind: 'known';
  /** The generators as they act on that state. */
  readonly generators: readonly PauliSentence[];
  /** Whether the problem's own generators act on the product state, with nothing in between. */
  readonly isProduct: boolean;
  /** The operator that stands for one that is measured at the end. */
  observed(operator: PauliSentence): PauliSentence;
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
  readonly hamiltonian?: Hamiltonian;
  readonly start: LieStart | { readonly kind: 'unknown'; readonly reason: string };
  /** The free parameters of the ansatz that gave the generators, unless it has yet to grow. */
  readonly parameterCount?: number;
  /** The ansatz's gates that are neither its rotations nor its initial state: Clifford entanglers, or other angles. */
  readonly fixedGates?: 'entanglers' | 'angles';
}

const SOURCES = ['hamiltonian', 'ansatz'];

const DESCRIPTIONS = {
  hamiltonian: 'each word of the Hamiltonian by itself',
  list: 'the sentences that were listed',
  file: 'each word of the file by itself',
};

const ANSATZ_PASSED_OVER =
  "the generators are the Hamiltonian's words, so this is not the algebra of the config's ansatz; for that, give --set lie.generators=ansatz";

/** The generators of an experiment's algebra, with the state that they act on. */
export async function buildLieProblem(
  experiment: Experiment,
  warn: Warn,
  progress?: ReportProgress,
): Promise<LieProblem> {
  const located = experiment.lie.generators;
  const spec = located.value;
  const hamiltonian = experiment.hamiltonian.value && (await buildProblem(experiment, { warn, progress })).hamiltonian;
  const withStart = async (
    source: keyof typeof DESCRIPTIONS,
    generators: readonly PauliSentence[],
  ): Promise<LieProblem> => {
    const qubits = hamiltonian?.qubits ?? Math.max(generators[0].qubits, initialBits(experiment));
    const register = hamiltonian ?? hamiltonianOf({ qubits, terms: [] });
    const start = await startOf(experiment, register, generators, warn).catch((error) => {
      // Generators that stand alone have an algebra, whether or not the ansatz fits them.
      if (hamiltonian || !(error instanceof InputError)) throw error;
      return { kind: 'unknown', reason: error.message } as const;
    });
    return {
      qubits,
      labels: register.labels,
      generators,
      source,
      description: DESCRIPTIONS[source],
      hamiltonian,
      start,
    };
  };
  if (spec.kind === 'sentences') return withStart('file', spec.sentences);
  if (spec.kind === 'texts') return withStart('list', parseGenerators(spec.texts, hamiltonian, warn));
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
  return withStart('hamiltonian', wordGenerators(hamiltonian.sentence()));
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
  const [initial, rotations] = splitInitialState(form);
  const generators = circuitGenerators(rotations, circuit.qubits);
  // An offset on a lone word is absorbed by its parameter.
  const hasSums = generators.some(({ terms }) => terms.length > 1);
  const hasFixedAngles = rotations.some(({ angle }) => isFixed(angle) || (hasSums && angle.constant !== 0));
  if (hasFixedAngles) {
    warn(
      'fixed angles, other than those of Clifford gates, count as generators, so the ansatz may reach less than this algebra',
    );
  }
  const isPool = circuit !== built.free.circuit;
  return {
    qubits: circuit.qubits,
    labels: register.labels,
    generators,
    source: 'ansatz',
    description: `the ${isPool ? 'whole pool' : 'rotations'} of the ansatz (${built.family.name})`,
    hamiltonian,
    start: {
      kind: 'known',
      ...initial,
      generators,
      isProduct: initial.preparation.length === 0,
      observed: (operator) => form.observed(operator),
    },
    parameterCount: isPool ? undefined : circuit.parameters.length,
    fixedGates: hasFixedAngles ? 'angles' : form.hasEntanglers ? 'entanglers' : undefined,
  };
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

const initialBits = ({ ansatz }: Experiment): number => (ansatz.initialState.value ?? '').replace(/[^01]/g, '').length;

/** For generators from elsewhere, the state is what the ansatz makes before its parameters. */
async function startOf(
  experiment: Experiment,
  register: Hamiltonian,
  generators: readonly PauliSentence[],
  warn: Warn,
): Promise<LieProblem['start']> {
  const operations = experiment.ansatz.isGiven
    ? (await buildAnsatz(experiment, register, warn)).free.circuit.operations
    : preparationOf(register.electrons || register.spinless ? 'hartree-fock' : 'zero', register);
  try {
    const form = new PauliCircuit(circuitOf(register.qubits, leadingGates(operations)));
    const observed = (operator: PauliSentence): PauliSentence => form.observed(operator);
    const [initial] = splitInitialState(form);
    const { isProduct } = form;
    return {
      kind: 'known',
      ...initial,
      generators: isProduct ? generators : generators.map(observed),
      isProduct,
      observed,
    };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { kind: 'unknown', reason: `in the initial state, ${error.problem}` };
  }
}
