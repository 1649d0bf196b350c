// A compiled circuit as text and files.

import { existsSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { appended } from '../circuits/circuit.js';
import { writeQasm } from '../circuits/qasm/write.js';
import { decomposed } from '../circuits/synthesis/decompose.js';
import type { ConfigWriter } from '../config/circuit-config.js';
import { InputError, refuse, type Warn } from '../errors.js';
import { planMeasurement } from '../estimation/plan.js';
import { settlePlan, settleSampling } from '../estimation/settings.js';
import { plannedShots } from '../estimation/shots/allocate.js';
import type { ReportProgress } from '../feedback.js';
import { denseText } from '../pauli/word.js';
import { jsonText } from '../text/json.js';
import { writeOutputs } from '../text/write.js';
import type { Compilation } from './compile.js';
import { slugOf } from './folder/run-folder.js';
import { FORMAT_VERSIONS } from './folder/stored.js';

export const CIRCUIT_FORMATS = ['qasm2', 'qasm3', 'yaml'] as const;

export type CircuitFormat = (typeof CIRCUIT_FORMATS)[number];

interface ExportStyle {
  readonly format: CircuitFormat;
  /** Values in place of the parameters' names. */
  readonly bind?: boolean;
}

/** A file's text is made only when it is needed, since there may be thousands of long ones. */
interface PlannedFile {
  readonly path: string;
  text(): string;
}

const versionOf = (format: CircuitFormat): 2 | 3 => (format === 'qasm3' ? 3 : 2);

/** Fixed angles look final, so the user is told where they are only the ones that a run would start from. */
export function warnOfStartingValues(
  { experiment, ansatz }: Compilation,
  { format, bind }: ExportStyle,
  warn: Warn,
): void {
  if ((format === 'qasm2' || bind) && ansatz.start.length > 0 && experiment.ansatz.parameters.value.kind === 'default')
    warn('the angles written are starting values; for optimised ones, compile the folder of a run or set "parameters"');
}

/** `folder` is where the text will be stored. */
export function circuitText(
  { hamiltonian, ansatz }: Compilation,
  { format, bind }: ExportStyle,
  folder: string,
  configText: ConfigWriter,
): string {
  if (format !== 'yaml') return writeQasm(ansatz, { version: versionOf(format), bind });
  if (bind) throw new InputError('--bind is for OpenQASM; a config keeps the values under "parameters"');
  return configText({ ansatz, labels: hamiltonian.labels, pending: [], folder });
}

/** A config for the circuit as it came and after each pass. Each lists the passes that remain, and so goes on from there. */
export function stageFiles(
  { hamiltonian, pipeline, versions }: Compilation,
  folder: string,
  configText: ConfigWriter,
): PlannedFile[] {
  return versions.map((ansatz, done) => ({
    path: join(
      folder,
      `${numbered(done, versions.length)}-${done === 0 ? 'input' : slugOf(pipeline[done - 1].entry.name)}.yaml`,
    ),
    text: () => configText({ ansatz, labels: hamiltonian.labels, pending: pipeline.slice(done), folder }),
  }));
}

/** A measured circuit for each group of the Hamiltonian's terms, and their plan as groups.json, which turns their counts into the energy. */
export async function groupFiles(
  { experiment, hamiltonian, ansatz }: Compilation,
  { format, bind }: ExportStyle,
  folder: string,
  progress?: ReportProgress,
): Promise<PlannedFile[]> {
  if (!experiment.hamiltonian.value) refuse(experiment, '--groups needs a hamiltonian, whose terms it groups');
  if (format === 'yaml') throw new InputError('--groups writes OpenQASM; use --to qasm2 or --to qasm3');
  const sampling = settleSampling(experiment.estimation);
  const plan = await planMeasurement(hamiltonian, settlePlan(experiment.estimation), { progress });
  const shots = sampling && plannedShots(plan, sampling);
  const nameOf = (group: number): string => `group-${numbered(group, plan.circuits.length)}.qasm`;
  const circuits = plan.circuits.map(({ basis }, group) => ({
    path: join(folder, nameOf(group)),
    text: () =>
      writeQasm(
        { ...ansatz, circuit: appended(ansatz.circuit, decomposed(basis)) },
        { version: versionOf(format), bind, measure: true },
      ),
  }));
  const index = {
    format_version: FORMAT_VERSIONS.groups,
    energy:
      'constant + the sum over all terms of coefficient * mean over shots of (-1)^(the sum of bit q for each q where letter q of the word is Z)',
    bit_order: "Letter 0 is the leftmost, and bit q is meas[q]. Qiskit's counts have bit 0 rightmost.",
    qubits: plan.qubits,
    method: plan.method,
    relation: plan.relation,
    allocation: plan.allocation,
    constant: plan.constant,
    groups: plan.circuits.map(({ diagonal, share }, group) => ({
      file: nameOf(group),
      share,
      shots: shots?.[group] ?? null,
      terms: diagonal.map(({ coefficient, word }) => [coefficient, denseText(word, plan.qubits)]),
    })),
  };
  return [...circuits, { path: join(folder, 'groups.json'), text: () => `${jsonText(index)}\n` }];
}

const numbered = (index: number, count: number): string =>
  String(index).padStart(Math.max(2, String(count - 1).length), '0');

/** Writes all of them, or none if one would replace something else. */
export function writeFiles(files: readonly PlannedFile[], force = false): void {
  const isWritten = ({ path, text }: PlannedFile): boolean =>
    statSync(path).isFile() && readFileSync(path, 'utf8') === text();
  const pending = files.filter((file) => !existsSync(file.path) || !isWritten(file));
  const taken = pending.find(({ path }) => existsSync(path));
  if (taken && !force)
    throw new InputError(`${taken.path} holds something else; choose another folder, or replace it with --force`);
  writeOutputs(pending.map(({ path, text }) => [path, text()]));
}
