// From the spec of an ansatz to its circuit and starting parameters.

import { type Choice, choiceOf, unknownName } from '../catalog.js';
import { settleChoice } from '../choice.js';
import { families } from '../circuits/ansatz/families.js';
import { qasmCircuit, writtenCircuit } from '../circuits/ansatz/written.js';
import {
  type Adaptation,
  type Ansatz,
  type AnsatzContext,
  type AnsatzFamily,
  type Compaction,
  isMadeByRun,
} from '../circuits/ansatz.js';
import { freeze } from '../circuits/freeze.js';
import { canonicalState, isSpeltOut } from '../circuits/initial-state.js';
import { locating, refuse, type Warn } from '../errors.js';
import type { ReportProgress } from '../feedback.js';
import { type Hamiltonian, hamiltonianOf } from '../hamiltonians/hamiltonian.js';
import { Random } from '../random.js';
import { type AnsatzSpec, type Experiment, type ParameterSpec, searchedStates } from './experiment.js';
import { settleInitialState } from './initial-state.js';
import { withParameters } from './parameters.js';
import { buildProblem } from './problem.js';

export interface BuiltAnsatz {
  readonly family: AnsatzFamily;
  /** The value of `initial_state` that the circuit begins with, where one describes it. */
  readonly initialState?: string;
  /** After its passes. */
  readonly ansatz: Ansatz;
  /** The same, with its frozen parameters made constant. */
  readonly free: Ansatz;
  /** Whether no angle can take the state out of the alpha and beta counts, or an irrep that is sought. */
  readonly keepsSector: boolean;
  /** Present for a family that grows. It makes the pool, which only a search needs. */
  adaptation?(): Adaptation;
  /** Present for a family whose circuit a run searches for. */
  readonly compaction?: Compaction;
}

export async function buildAnsatz(experiment: Experiment, hamiltonian: Hamiltonian, warn: Warn): Promise<BuiltAnsatz> {
  const { entry: family, options } = settleFamily(experiment, hamiltonian);
  const ansatz = await compiled(await uncompiledAnsatz(experiment, hamiltonian, warn), experiment, hamiltonian, warn);
  const { parameters } = ansatz.circuit;
  const known = new Set(parameters);
  const frozen = experiment.ansatz.frozen.map((name) =>
    known.has(name.value) ? name.value : refuse(name, unknownName('parameter', name.value, parameters)),
  );
  const adaptation = family.adaptation?.bind(family, hamiltonian, options);
  return {
    family,
    initialState: settleInitialState(experiment, family, hamiltonian).initialState,
    ansatz,
    free: freeze(ansatz, new Set(frozen)),
    keepsSector: family.keepsSector?.(options) ?? false,
    adaptation: adaptation && (() => locating(experiment.ansatz.where, adaptation)),
    compaction: family.compaction?.(options),
  };
}

/** The circuit before its passes, starting where `parameters` says. */
export async function uncompiledAnsatz(experiment: Experiment, hamiltonian: Hamiltonian, warn: Warn): Promise<Ansatz> {
  const { seed, ansatz: spec } = experiment;
  const choice = settleFamily(experiment, hamiltonian);
  const start = await startOf(experiment, hamiltonian, choice.entry);
  // A family that grows goes on from the circuit of the run that it starts from, initial state and all.
  const gates = isMadeByRun(choice.entry) && start.kind === 'saved' ? start.gates : undefined;
  const { entry: family, options } = gates ? choiceOf<AnsatzFamily>(writtenCircuit) : choice;
  const { initialState, preparation } = gates
    ? { preparation: [], initialState: undefined }
    : settleInitialState(experiment, family, hamiltonian);
  const choosesAngles = experiment.defaultsVersion > 1 && start.kind === 'default';
  const random = new Random(seed, 'ansatz');
  const context: AnsatzContext = { hamiltonian, preparation, initialState, choosesAngles, random, warn };
  const ansatz = await locating(spec.where, async () =>
    family.build(
      context,
      (await family.load?.(gates ? { ...spec, gates: () => gates } : spec, options, context)) ?? options,
    ),
  );
  return withParameters(ansatz, { ...spec.parameters, value: start }, seed, warn);
}

/** For a command that takes the circuit as it is. Until a run has searched, that of `compact` is its initial state alone. */
export function warnIfUnsearched(experiment: Experiment, hamiltonian: Hamiltonian, warn: Warn): void {
  const start = experiment.ansatz.parameters.value;
  if (!settleFamily(experiment, hamiltonian).entry.compaction || (start.kind === 'saved' && start.gates)) return;
  warn(
    "compact finds its circuit in a run, so this one is only the initial state; give a run's folder as parameters to use the circuit that it found",
  );
}

/** Where the parameters start, once a warm start has been carried over to this molecule's orbitals. */
async function startOf(
  { ansatz, defaultsVersion }: Experiment,
  { orbitals }: Hamiltonian,
  family: AnsatzFamily,
): Promise<ParameterSpec> {
  const start = ansatz.parameters.value;
  if (start.kind !== 'saved' || !start.orbitals || !orbitals || defaultsVersion === 1) return start;
  return (await import('./carried-angles.js')).carriedAngles(start, start.orbitals, orbitals, family);
}

async function compiled(ansatz: Ansatz, experiment: Experiment, hamiltonian: Hamiltonian, warn: Warn): Promise<Ansatz> {
  if (experiment.ansatz.passes().length === 0) return ansatz;
  const { compilationSteps, pipelineOf } = await import('./compile.js');
  const pipeline = pipelineOf(experiment.ansatz);
  const family = settleFamily(experiment, hamiltonian).entry;
  if (!isMadeByRun(family) || ansatz.circuit.parameters.length > 0)
    return compilationSteps(ansatz, pipeline, experiment, hamiltonian, warn)[pipeline.length];
  const names = pipeline.map(({ entry }) => entry.name).join(', ');
  const maker = family.adaptation ? 'ADAPT grows' : `${family.name} finds`;
  warn(`${maker} its circuit without the passes ${names}; \`ritz compile\` applies them to the run's folder`);
  return ansatz;
}

/** The family that the spec names or implies, with its options. */
function settleFamily(experiment: Experiment, { electrons, spinless }: Hamiltonian): Choice<AnsatzFamily> {
  const spec = experiment.ansatz;
  const implied = writtenFamily(spec)?.name ?? (electrons ? 'uccsd' : spinless ? 'adapt' : 'hardware-efficient');
  const { entry, options } = settleChoice(spec.family, families, implied);
  // Excited states may belong to other irreducible representations than the reference.
  const leavesIrrep = searchedStates(experiment) > 1 && 'symmetry' in options && !spec.family.options.has('symmetry');
  return { entry, options: leavesIrrep ? { ...options, symmetry: false } : options };
}

function writtenFamily({ gates, file }: AnsatzSpec): Pick<AnsatzFamily, 'name' | 'width'> | undefined {
  return gates ? writtenCircuit : file && qasmCircuit;
}

/** The Hamiltonian, or where an experiment has only gates, the zero operator on as many qubits as they need. */
export async function buildRegister(
  experiment: Experiment,
  warn: Warn,
  progress?: ReportProgress,
): Promise<Hamiltonian> {
  const { hamiltonian, ansatz: spec } = experiment;
  const width = hamiltonian.value ? undefined : await writtenFamily(spec)?.width?.(spec, warn);
  if (width === undefined) return (await buildProblem(experiment, { warn, progress })).hamiltonian;
  const state = canonicalState(spec.initialState.value ?? '');
  return hamiltonianOf({ qubits: Math.max(width, isSpeltOut(state) ? state.length : 0), terms: [] });
}
