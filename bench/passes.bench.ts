// Passes and OpenQASM on random circuits. Parts: `time` (10,000 and 100,000 gates) and `qiskit` (same energies).

import { fixedAngle, namedAngle } from '../src/circuits/angle.js';
import { type Circuit, circuitOf, type Operation } from '../src/circuits/circuit.js';
import type { Gate } from '../src/circuits/gates/gate.js';
import { gates } from '../src/circuits/gates/table.js';
import { operationOf } from '../src/circuits/operation.js';
import { AXES } from '../src/circuits/passes/axes.js';
import { passes } from '../src/circuits/passes/passes.js';
import { applyPass } from '../src/circuits/passes/pipeline.js';
import { readQasm } from '../src/circuits/qasm/read.js';
import { writeQasm } from '../src/circuits/qasm/write.js';
import { ansatzData } from '../src/config/gate-data.js';
import { range } from '../src/linalg/vectors.js';
import { Random } from '../src/random.js';
import { sourceOf } from '../src/text/source.js';
import { evaluateCircuit } from '../src/workflows/eval/eval.js';
import { agree, type Cell, fastest, peer, ratio, type Timing, table } from './harness.js';
import { experimentOf } from './problems.js';

const parts = process.argv.slice(2).filter((word) => ['time', 'qiskit'].includes(word));
const wants = (part: string): boolean => parts.length === 0 || parts.includes(part);
const warn = (): void => {};

function randomCircuit(qubits: number, length: number): Circuit {
  const random = new Random(1, 'passes');
  const kinds = ['Hadamard', 'PauliX', 'RX', 'RZ', 'RZ', 'CNOT', 'CNOT', 'CZ', 'CRY'].map((name) => gates.get(name));
  const operations = range(length).map(() => {
    const { name, wires, params } = kinds[random.integer(kinds.length)];
    const first = random.integer(qubits - 1);
    const angles = params.map(() => fixedAngle(random.uniform(0.1, 0.2)));
    return operationOf(name, [first, first + 1].slice(0, Number(wires)), angles);
  });
  return circuitOf(qubits, operations);
}

function run(name: string, circuit: Circuit): Circuit {
  const measuredAxes = (): number[] => range(circuit.qubits).map((wire) => (wire === 0 ? AXES.Z : AXES.I));
  return applyPass(circuit, { ...passes.choose(name), where: () => ({ file: name }) }, { measuredAxes, warn });
}

async function time(): Promise<void> {
  const circuits = [10_000, 100_000].map((length) => randomCircuit(20, length));
  const pennylane = peer<{ passes: Record<string, Timing & { gates: number }> }>('passes.py', {
    task: 'time',
    gates: ansatzData(circuits[0]).gates,
  });
  const row = table(
    'CPU time in ms, 20 qubits',
    'Job',
    '10,000 gates',
    '100,000',
    'Growth',
    'PennyLane, 10,000',
    'Faster by',
    'Gates left',
    'By PennyLane',
  );
  async function measure<Input>(
    job: string,
    inputs: Input[],
    work: (input: Input) => unknown,
    ...counts: Cell[]
  ): Promise<void> {
    const large = (await fastest(() => work(inputs[1]), { seconds: 0.5 })).cpu;
    const small = (await fastest(() => work(inputs[0]), { seconds: 0.3 })).cpu;
    const theirs = pennylane?.passes[job]?.cpu;
    row(job, small, large, ratio(large, small), theirs, ratio(theirs, small), counts[0], counts[1]);
  }
  for (const name of passes.names) {
    const theirs = pennylane?.passes[name];
    const left = run(name, circuits[0]).operations.length;
    // PennyLane misses some nested pairs, so the counts need not be equal.
    if (theirs && left > theirs.gates) throw new Error(`${name} leaves ${left} gates, and the peer ${theirs.gates}`);
    await measure(name, circuits, (circuit) => run(name, circuit), left, theirs?.gates);
  }
  const write = (circuit: Circuit): string => writeQasm({ circuit, start: new Float64Array() }, { version: 3 });
  await measure('write OpenQASM', circuits, write);
  await measure('read OpenQASM', circuits.map(write), (text) => readQasm(sourceOf(text, 'bench'), { warn }));
}

/** Every gate that needs no data, on five of six wires; in the second round inverted, in the third controlled. */
function everyGate(random: Random): Operation[] {
  const fields = { word: 'XYZYX', split: 2, bits: [1, 0, 1, 1, 0], parities: [{ wires: range(5), value: 1 }] } as const;
  const placed = (gate: Gate, round: number): Operation => {
    const wires = random.shuffle(range(5)).slice(0, typeof gate.wires === 'number' ? gate.wires : 5);
    const angles = gate.params.map(() => ({
      ...namedAngle('abt'[random.integer(3)], random.uniform(-1, 1)),
      constant: 0.2,
    }));
    return operationOf(gate.name, wires, angles, {
      ...Object.fromEntries(Object.entries(fields).filter(([field]) => gate.fields?.some((own) => own === field))),
      adjoint: round === 1,
      controls: round === 2 ? [{ wire: 5, value: 0 }] : [],
    });
  };
  const simple = gates.entries.filter(({ fields }) => !fields?.includes('matrix') && !fields?.includes('vector'));
  return [operationOf('H', [5]), ...range(3).flatMap((round) => simple.map((gate) => placed(gate, round)))];
}

async function qiskit(): Promise<void> {
  const random = new Random(2, 'passes');
  const circuit = circuitOf(6, everyGate(random), ['a', 'b', 't']);
  const start = Float64Array.of(0.7, -1.9, 2.4);
  const terms = range(40).map(() => [
    random.uniform(-1, 1),
    range(6)
      .map(() => 'IXYZ'[random.integer(4)])
      .join(''),
  ]);
  const parameters = { a: start[0], b: start[1], t: start[2] };
  const experiment = await experimentOf({ hamiltonian: { terms }, ansatz: ansatzData(circuit), parameters });
  const { energy } = await evaluateCircuit(experiment, { warn });
  const texts = ([2, 3] as const).map((version) => writeQasm({ circuit, start }, { version }));
  const reply = peer<{ energies: number[] }>('passes.py', { task: 'qiskit', texts, terms, values: [...start] });
  const row = table(
    `The energy of ${circuit.operations.length} gates, as Qiskit loads them`,
    'Version',
    'ritz',
    'Qiskit',
    'Difference',
  );
  for (const [i, theirs] of (reply?.energies ?? []).entries()) {
    agree(`OpenQASM ${i + 2}`, energy, theirs, 1e-10);
    row(i + 2, energy.toFixed(12), theirs.toFixed(12), Math.abs(energy - theirs).toExponential(1));
  }
}

if (wants('time')) await time();
if (wants('qiskit')) await qiskit();
