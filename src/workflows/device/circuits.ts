// All that a device must run to measure an energy, as OpenQASM files and their index.
import { join } from 'node:path';
import type { Ansatz } from '../../circuits/ansatz.js';
import { appended, circuitOf, type Operation } from '../../circuits/circuit.js';
import { freeze } from '../../circuits/freeze.js';
import { type QasmStyle, writeQasm } from '../../circuits/qasm/write.js';
import { decomposed } from '../../circuits/synthesis/decompose.js';
import { InputError, locating, refuse } from '../../errors.js';
import { variantsOf } from '../../estimation/mitigation/combine.js';
import { foldedParts } from '../../estimation/mitigation/fold.js';
import { calibrationGates, type MitigatedPlan, roleOf } from '../../estimation/mitigation/plan.js';
import { planShots, recipeOf } from '../../estimation/mitigation/prepare.js';
import { type MeasurementPlan, planMeasurement } from '../../estimation/plan.js';
import { settleEstimation, settlePlan, settleSampling } from '../../estimation/settings.js';
import { plannedShots } from '../../estimation/shots/allocate.js';
import type { Feedback } from '../../feedback.js';
import { range } from '../../linalg/vectors.js';
import { jsonText } from '../../text/json.js';
import type { Compilation } from '../compile.js';
import { type ExportStyle, numbered, type PlannedFile, qasmVersionOf } from '../export.js';
import { INDEX_FILE, indexOf } from './index-file.js';

/** A measured circuit for each group of the Hamiltonian's terms, those that a mitigation adds, and their index. */
export async function groupFiles(
  compilation: Compilation,
  { format, bind }: ExportStyle,
  folder: string,
  { warn, progress }: Pick<Feedback, 'warn' | 'progress'>,
): Promise<PlannedFile[]> {
  const { experiment, hamiltonian, ansatz } = compilation;
  if (!experiment.hamiltonian.value) refuse(experiment, '--groups needs a hamiltonian, whose terms it groups');
  if (format === 'yaml') throw new InputError('--groups writes OpenQASM; use --to qasm2 or --to qasm3');
  const sampling = settleSampling(experiment.estimation);
  const plan = await planMeasurement(hamiltonian, settlePlan(experiment.estimation), { progress });
  const free = freeze(ansatz, new Set(experiment.ansatz.frozen.map(({ value }) => value)));
  const mitigated = await planMitigation(compilation, free, plan, warn);
  const style = { version: qasmVersionOf(format), bind, measure: true };
  const circuits = mitigated
    ? mitigatedCircuits(mitigated, ansatz, new Set(free.circuit.parameters), style)
    : plan.circuits.map(({ basis }, group) => ({
        name: `group-${numbered(group, plan.circuits.length)}`,
        text: () => writeQasm({ ...ansatz, circuit: appended(ansatz.circuit, decomposed(basis)) }, style),
      }));
  const files = circuits.map(({ name }) => `${name}.qasm`);
  const shots = sampling && plannedShots(mitigated ?? plan, sampling);
  const index = indexOf({ plan, mitigated, files, unit: hamiltonian.unit ?? null }, shots);
  return [
    ...circuits.map(({ text }, i) => ({ path: join(folder, files[i]), text })),
    { path: join(folder, INDEX_FILE), text: () => `${jsonText(index)}\n` },
  ];
}

async function planMitigation(
  { experiment: { estimation }, hamiltonian }: Compilation,
  { circuit }: Ansatz,
  plan: MeasurementPlan,
  warn: Feedback['warn'],
): Promise<MitigatedPlan | undefined> {
  const settings = estimation.mitigation && settleEstimation(estimation);
  if (!settings?.mitigation) return undefined;
  const { value: methods, where } = settings.mitigation;
  const subject = { settings, job: { hamiltonian, circuit, needs: new Set([]), evaluations: 1, warn } };
  return locating(where, async () => planShots(subject, plan, await recipeOf(subject, methods)));
}

function mitigatedCircuits(plan: MitigatedPlan, ansatz: Ansatz, free: ReadonlySet<string>, style: QasmStyle) {
  const { recipe, groups, qubits } = plan;
  const variants = variantsOf(recipe);
  const { parameters } = ansatz.circuit;
  const zeros = ansatz.start.map((value, i) => (free.has(parameters[i]) ? 0 : value));
  const vanishes = ({ params }: Operation): boolean =>
    recipe.reference && params.some(({ terms }) => terms.some(([name]) => free.has(name)));

  return plan.circuits.map((_, circuit) => {
    const role = roleOf(plan, circuit);
    if (role.kind === 'calibration') {
      const calibration = circuitOf(qubits, calibrationGates(qubits, role.prepared));
      const text = (): string => writeQasm({ circuit: calibration, start: new Float64Array(0) }, style);
      return { name: `calibration-${role.prepared}`, text };
    }
    const { scale, isReference } = variants[role.variant];
    const { basis } = groups[role.group];
    const stem = `${isReference ? 'reference' : 'group'}-${numbered(role.group, groups.length)}`;
    function text(): string {
      const parts = [ansatz.circuit.operations, basis].flatMap((part) => foldedParts(part, scale));
      const { operations, barriers } = withBarriers(parts, qubits, recipe.zne !== undefined, vanishes);
      return writeQasm(
        { circuit: { ...ansatz.circuit, operations }, start: isReference ? zeros : ansatz.start },
        { ...style, barriers, bind: style.bind || isReference },
      );
    }
    return { name: scale > 1 ? `${stem}-scale-${scale}` : stem, text };
  });
}

/**
 * A device's compiler would cancel a part against its inverse, and the CNOTs around a rotation by zero. Barriers keep it
 * from that. The circuit itself gets those of its reference too, so that both are compiled to the same gates.
 */
function withBarriers(
  parts: readonly (readonly Operation[])[],
  qubits: number,
  isFolded: boolean,
  vanishes: (operation: Operation) => boolean,
): { operations: Operation[]; barriers: QasmStyle['barriers'] } {
  const operations: Operation[] = [];
  const barriers = new Map<number, readonly number[]>();
  for (const part of parts) {
    if (isFolded && part.length > 0) barriers.set(operations.length - 1, range(qubits));
    for (const operation of part) {
      if (vanishes(operation)) barriers.set(operations.length, operation.wires);
      operations.push(operation);
    }
  }
  return { operations, barriers };
}
