import type { Options } from '../catalog.js';
import type { Ansatz } from '../circuits/ansatz.js';
import { unusedParameters } from '../circuits/circuit.js';
import { type CircuitCost, costOf, isDecomposed } from '../circuits/cost.js';
import { byParameter } from '../circuits/parameters.js';
import { cnotCostOf } from '../circuits/passes/cnot-cost.js';
import type { ChosenPass } from '../circuits/passes/pipeline.js';
import { ansatzData } from '../config/gate-data.js';
import type { GateData } from '../config/schema/ansatz.js';
import type { Warn } from '../errors.js';
import type { ReportProgress } from '../feedback.js';
import type { Hamiltonian } from '../hamiltonians/hamiltonian.js';
import { buildRegister, uncompiledAnsatz, warnIfUnsearched } from '../vqe/ansatz.js';
import { compilationSteps } from '../vqe/compile.js';
import type { Experiment } from '../vqe/experiment.js';
import { warnOfUnusedNoise } from './shared/noise.js';

export interface Compilation {
  readonly experiment: Experiment;
  readonly hamiltonian: Hamiltonian;
  readonly pipeline: readonly ChosenPass[];
  /** The circuit as it came, then after each pass. */
  readonly versions: readonly Ansatz[];
  /** The last of the versions. */
  readonly ansatz: Ansatz;
}

export interface PassSummary {
  readonly pass: string;
  readonly stage: string | null;
  readonly options: Options;
}

export interface CompileResult {
  readonly qubits: number;
  readonly depth: number;
  readonly before: CircuitCost;
  readonly after: CircuitCost;
  readonly passes: readonly (PassSummary & { readonly after: CircuitCost })[];
  /** The CNOTs of the last circuit after decompose and cancel-inverses. Null where that is refused, or would take long. */
  readonly decomposed_cnots: number | null;
  readonly parameters: Readonly<Record<string, number>>;
  readonly unused_parameters: readonly string[];
  readonly gates: readonly GateData[];
}

export function summarisePass({ entry, stage, options }: ChosenPass): PassSummary {
  return { pass: entry.name, stage: stage ?? null, options };
}

export async function compileCircuit(
  experiment: Experiment,
  pipeline: readonly ChosenPass[],
  warn: Warn,
  progress?: ReportProgress,
): Promise<Compilation> {
  const hamiltonian = await buildRegister(experiment, warn, progress);
  warnOfUnusedNoise(experiment, 'a compiled circuit holds its gates alone, and a device adds its own noise', warn);
  warnIfUnsearched(experiment, hamiltonian, warn);
  const input = await uncompiledAnsatz(experiment, hamiltonian, warn);
  const versions = compilationSteps(input, pipeline, experiment, hamiltonian, warn);
  return { experiment, hamiltonian, pipeline, versions, ansatz: versions[pipeline.length] };
}

export function summariseCompilation(compilation: Compilation): CompileResult {
  const { hamiltonian, pipeline, versions, ansatz } = compilation;
  const { circuit, start } = ansatz;
  const costs = versions.map((version) => costOf(version.circuit));
  const after = costs[pipeline.length];
  return {
    qubits: circuit.qubits,
    depth: after.depth,
    before: costs[0],
    after,
    passes: pipeline.map((pass, i) => ({ ...summarisePass(pass), after: costs[i + 1] })),
    decomposed_cnots: isDecomposed(after) ? after.cnots : (cnotCostOf(circuit)?.cnots ?? null),
    parameters: byParameter(circuit.parameters, start),
    unused_parameters: unusedParameters(circuit),
    gates: ansatzData(circuit, hamiltonian.labels).gates,
  };
}
