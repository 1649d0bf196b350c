import type { Options } from '../catalog.js';
import type { Ansatz } from '../circuits/ansatz.js';
import { unusedParameters } from '../circuits/circuit.js';
import { type CircuitCost, costOf } from '../circuits/cost.js';
import { applyPass, type ChosenPass } from '../circuits/passes/pipeline.js';
import { readUncompiledAnsatz } from '../config/ansatz.js';
import { readRegister } from '../config/circuit-config.js';
import { ansatzData } from '../config/gate-data.js';
import { passContext, readPasses, selectPasses } from '../config/passes.js';
import type { GateData } from '../config/schema/ansatz.js';
import type { Config } from '../config/schema/index.js';
import type { Warn } from '../errors.js';
import type { Hamiltonian } from '../hamiltonians/hamiltonian.js';

export interface Compilation {
  readonly config: Config;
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
  readonly parameters: Readonly<Record<string, number>>;
  readonly unused_parameters: readonly string[];
  readonly gates: readonly GateData[];
}

/** The passes and stages that `names` lists, or else the config's own. */
export function pipelineOf(config: Config, names?: readonly string[]): ChosenPass[] {
  return names ? selectPasses(names, config) : readPasses(config);
}

export function summarisePass({ entry, stage, options }: ChosenPass): PassSummary {
  return { pass: entry.name, stage: stage ?? null, options };
}

export async function compileCircuit(
  config: Config,
  pipeline: readonly ChosenPass[],
  warn: Warn,
): Promise<Compilation> {
  const hamiltonian = await readRegister(config, warn);
  const context = passContext(config, hamiltonian, warn);
  let ansatz = await readUncompiledAnsatz(config, hamiltonian, warn);
  const versions = [ansatz];
  for (const pass of pipeline) {
    ansatz = { ...ansatz, circuit: applyPass(ansatz.circuit, pass, context) };
    versions.push(ansatz);
  }
  return { config, hamiltonian, pipeline, versions, ansatz };
}

export function summariseCompilation({ hamiltonian, pipeline, versions, ansatz }: Compilation): CompileResult {
  const { circuit, start } = ansatz;
  const costs = versions.map((version) => costOf(version.circuit));
  const after = costs[pipeline.length];
  return {
    qubits: circuit.qubits,
    depth: after.depth,
    before: costs[0],
    after,
    passes: pipeline.map((pass, i) => ({ ...summarisePass(pass), after: costs[i + 1] })),
    parameters: Object.fromEntries(circuit.parameters.map((name, i) => [name, start[i]])),
    unused_parameters: unusedParameters(circuit),
    gates: ansatzData(circuit, hamiltonian.labels).gates,
  };
}
