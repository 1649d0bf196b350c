// Tries a backend against `reference`, on every gate and with every method that it offers. One that applies noise is
// also tried against `density`, on every channel.
import type { Choice } from '../catalog.js';
import { addAngles, fixedAngle, namedAngle } from '../circuits/angle.js';
import { type Circuit, circuitOf, type Operation } from '../circuits/circuit.js';
import { gates } from '../circuits/gates/table.js';
import { channels, isChannel } from '../circuits/noise/channels.js';
import { dampingKraus } from '../circuits/noise/kraus.js';
import { inverted, type OperationFields, operationOf } from '../circuits/operation.js';
import { messageOf } from '../errors.js';
import { hamiltonianOf } from '../hamiltonians/hamiltonian.js';
import { ComplexMatrix, cis } from '../linalg/complex-matrix.js';
import { range } from '../linalg/vectors.js';
import { parseSentence } from '../pauli/parse.js';
import { Random } from '../random.js';
import { isRefusal } from './assessment.js';
import type { Backend, Engine, Job, Need, Program } from './backend.js';
import { densityBackend } from './density/backend.js';
import { refusalOfMixed } from './mixed-states.js';
import { referenceEngine } from './reference/engine.js';
import { required } from './required.js';
import { sampleOutcomes } from './sampling/samplers.js';

export interface Finding {
  readonly need: Need;
  readonly circuit: string;
  readonly outcome: 'passed' | 'refused' | 'failed';
  readonly detail?: string;
}

const QUBITS = 5;
const VALUES = Float64Array.of(0.7, -1.9);
const OTHER_VALUES = Float64Array.of(0.2, -1.1);
const WIRES = [3, 0, 4];
const SHOTS = 4000;
const EXACT = 1e-8;
/** Five standard deviations of a frequency, at their largest. */
const STATISTICAL = 2.5 / Math.sqrt(SHOTS);

type Probe = (program: Program) => Promise<ArrayLike<number>>;

function probes(): Record<Exclude<Need, 'channels'>, Probe> {
  const observable = parseSentence('0.5 + Y0 Z3 - 0.3 X1 X4', { qubits: QUBITS });
  const basis = [operationOf('Hadamard', [0]), operationOf('CNOT', [0, 3]), operationOf('SX', [4])];
  const frequencies =
    (rotation: readonly Operation[]): Probe =>
    async (program) => {
      const [state, random] = [await program.prepare(VALUES), new Random(1)];
      const outcomes = state.sample
        ? await state.sample(SHOTS, random, WIRES, rotation)
        : sampleOutcomes(await required(state, 'probabilities')(WIRES, rotation), SHOTS, random);
      return range(2 ** WIRES.length).map(
        (outcome) => Array.from(outcomes).filter((each) => each === outcome).length / SHOTS,
      );
    };
  return {
    energy: async (program) => [
      await required(program, 'energy')(VALUES),
      await required(await program.prepare(VALUES), 'expectation')(),
    ],
    async gradient(program) {
      const { value, gradient } = await required(program, 'gradient')(VALUES);
      return [value, ...gradient];
    },
    observables: async (program) => [await required(await program.prepare(VALUES), 'expectation')(observable)],
    probabilities: async (program) => required(await program.prepare(VALUES), 'probabilities')(WIRES),
    amplitudes: async (program) => (await required(await program.prepare(VALUES), 'amplitudes')()).slice(),
    samples: frequencies([]),
    bases: frequencies(basis),
    async overlaps(program) {
      const kept = await required(await program.prepare(OTHER_VALUES), 'keep')();
      return [await required(await program.prepare(VALUES), 'overlap')(kept)];
    },
  };
}

/** What the gates that need more than wires and angles are given. */
function examples(): Record<string, { wires: number; fields: OperationFields }> {
  const matrix = ComplexMatrix.fromRows([
    [0.6, [0, 0.8]],
    [0.8, [0, -0.6]],
  ]);
  return {
    PauliRot: { wires: 3, fields: { word: 'YXZ' } },
    SubspaceRot: { wires: 3, fields: { word: 'YXZ', parities: [{ wires: [4, 1], value: 1 }] } },
    MultiControlledX: { wires: 3, fields: { controlValues: [0, 1] } },
    BasisState: { wires: 2, fields: { bits: [1, 0] } },
    StatePrep: {
      wires: 1,
      fields: {
        vector: [
          [0.6, 0],
          [0, 0.8],
        ],
      },
    },
    QubitUnitary: { wires: 1, fields: { matrix } },
    ControlledQubitUnitary: { wires: 2, fields: { matrix } },
    DiagonalQubitUnitary: { wires: 2, fields: { vector: [0.3, 1.1, -2, 0].map(cis) } },
  };
}

const scramble = range(QUBITS).flatMap((wire) => [
  operationOf('RY', [wire], [namedAngle('a', 0.5 + wire)]),
  operationOf('RZ', [wire], [0.4 + wire]),
]);
const last = operationOf('RX', [4], [namedAngle('b', 0.6)]);

/** Each gate on scattered wires of an entangled state, and some of them inverted and controlled. */
function* gateCircuits(): Generator<[string, Circuit]> {
  const entangled = [...scramble, ...range(QUBITS - 1).map((wire) => operationOf('CNOT', [wire, wire + 1]))];
  const given = examples();
  for (const { name, wires: arity, params } of gates.entries) {
    const { wires = typeof arity === 'number' ? arity : Math.max(3, arity.atLeast), fields } = given[name] ?? {};
    const angles = params.map((_, k) => addAngles(namedAngle('b', k + 1), fixedAngle(0.3)));
    const place = (more?: OperationFields): Operation =>
      operationOf(name, [4, 1, 2, 0].slice(0, wires), angles, { ...fields, ...more });
    const prepares = name === 'StatePrep' || name === 'BasisState';
    yield [name, circuitOf(QUBITS, prepares ? [place(), ...entangled] : [...entangled, place(), last], ['a', 'b'])];
    if (['T', 'Rot', 'GlobalPhase', 'IsingXY'].includes(name)) {
      const modified = place({ adjoint: true, controls: [{ wire: 3, value: 0 }] });
      yield [`${name}, inverted and controlled`, circuitOf(QUBITS, [...entangled, modified, last], ['a', 'b'])];
    }
  }
}

/** Each channel between gates and their inverse, and so strong that even shots show if it is left out. */
function* channelCircuits(): Generator<[string, Circuit]> {
  const given: Record<string, { wires?: number[]; values?: number[]; fields?: OperationFields }> = {
    DepolarizingError: { wires: [3, 0] },
    PauliError: { wires: [3, 0], fields: { word: 'YZ' } },
    ThermalRelaxationError: { values: [0.1, 2, 3, 4] },
    QubitChannel: { fields: { kraus: dampingKraus(0.8, 0.1) } },
  };
  for (const { name, params } of channels.entries) {
    const { wires = [3], values = [0.8, 0.1].slice(0, params.length), fields } = given[name] ?? {};
    const channel = operationOf(name, wires, values, fields);
    yield [name, circuitOf(QUBITS, [...scramble, channel, ...inverted(scramble), last], ['a', 'b'])];
  }
}

async function readOn(engine: Engine, circuit: Circuit, read: Probe): Promise<ArrayLike<number>> {
  try {
    return await read(await engine.compile(circuit));
  } finally {
    await engine.close();
  }
}

/** Tries each need on each circuit. A refusal is no fault: a backend conforms if all that it accepts is right. */
export async function checkBackend({ entry, options }: Choice<Backend>): Promise<Finding[]> {
  const hamiltonian = hamiltonianOf(parseSentence('0.7 XZIYI - 1.1 ZZXII + 0.4 IYYXZ + IIZIX - 0.6 XIIZY - 2'));
  const cases = [...gateCircuits(), ...(entry.appliesChannels ? channelCircuits() : [])];
  const findings: Finding[] = [];
  for (const [need, read] of Object.entries(probes()) as [Need, Probe][]) {
    const sampled = need === 'samples' || need === 'bases';
    for (const [name, circuit] of cases) {
      const isNoisy = circuit.operations.some(isChannel);
      const needs = new Set<Need>(sampled ? ['samples', need] : [need]);
      if (isNoisy) needs.add('channels');
      const job: Job = { hamiltonian, circuit, needs, evaluations: 1, keptStates: 1, warn() {} };
      if (isNoisy && refusalOfMixed(job)) continue;
      const note = (outcome: Finding['outcome'], detail?: string): number =>
        findings.push({ need, circuit: name, outcome, detail });
      try {
        const assessment = await entry.assess(job, options);
        if (isRefusal(assessment)) {
          note('refused', assessment.refusal);
          continue;
        }
        const engine = await entry.open(job, options);
        const actual = await readOn(engine, circuit, read);
        // Means over trajectories are not exact, so only their shots are compared.
        if (isNoisy && engine.isStochastic && !sampled) continue;
        const oracle = isNoisy ? await densityBackend.open(job, {}) : referenceEngine(hamiltonian);
        const expected = await readOn(oracle, circuit, read);
        const wrong = range(expected.length).find(
          (i) => !(Math.abs(actual[i] - expected[i]) <= (sampled ? Math.SQRT2 * STATISTICAL : EXACT)),
        );
        if (wrong === undefined) note('passed');
        else note('failed', `number ${wrong} is ${actual[wrong]}, and should be ${expected[wrong]}`);
      } catch (error) {
        note('failed', messageOf(error));
      }
    }
  }
  return findings;
}
