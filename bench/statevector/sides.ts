// The two sides of each comparison: ritz in this process, and a peer in Python that must give the same numbers.
import { AngleMap } from '../../src/circuits/angle.js';
import type { Operation } from '../../src/circuits/circuit.js';
import { operationOf } from '../../src/circuits/operation.js';
import { denseText } from '../../src/pauli/word.js';
import type { Need, Slope } from '../../src/sim/backend.js';
import type { Dtype } from '../../src/sim/dtype.js';
import { required } from '../../src/sim/required.js';
import { statevectorBackend } from '../../src/sim/statevector/backend.js';
import { agree, fastest, peer, type Timing } from '../harness.js';
import type { Workload } from './workloads.js';

export type Peer = 'Lightning' | 'Qulacs' | 'Aer';

export interface Timings {
  readonly forward: Timing;
  readonly gradient?: Timing;
}

/** The two things that are timed: making the state, and the energy with its gradient. */
export async function open({ hamiltonian, circuit, values }: Workload, threads: number, dtype?: Dtype) {
  const needs = new Set<Need>(['energy', 'gradient']);
  const job = { hamiltonian, circuit, needs, evaluations: 1, threads, warn: console.warn };
  const engine = await statevectorBackend.open(job, { dtype });
  const program = await engine.compile(circuit);
  return {
    forward: () => program.prepare(values),
    gradient: () => required(program, 'gradient')(values),
    close: () => engine.close(),
  };
}

export async function timeRitz(workload: Workload, threads = 1): Promise<Required<Timings> & { slope: Slope }> {
  const { forward, gradient, close } = await open(workload, threads);
  const slope = await gradient();
  const timings = { forward: await fastest(forward), gradient: await fastest(gradient) };
  await close();
  return { slope, ...timings };
}

/** A fermionic excitation as one native gate between CZs, which is many times faster than PennyLane's template. */
function nativeGates(operation: Operation): Operation[] {
  const { gate, wires, params, split = wires.length } = operation;
  if (!gate.startsWith('Fermionic')) return [operation];
  const runs = [wires.slice(0, split), wires.slice(split)].filter((run) => run.length > 0);
  const ends = runs.flatMap((run) => [run[0], run[run.length - 1]]);
  const signs = runs.flatMap((run) => run.slice(1, -1)).map((wire) => operationOf('CZ', [wire, ends[0]]));
  const core =
    ends.length === 2
      ? operationOf('SingleExcitation', ends.reverse(), params)
      : operationOf('DoubleExcitation', ends, params);
  return [...signs, core, ...signs];
}

const angleMapOf = (operations: readonly Operation[], parameters: readonly string[]): AngleMap =>
  new AngleMap(
    operations.flatMap(({ params }) => params),
    parameters,
  );

/** Operations as the peers read them: a name, wires, and the angles or the entries of the matrix. */
export function gatesOf(operations: readonly Operation[], { circuit, values }: Workload): unknown[] {
  const angles = [...angleMapOf(operations, circuit.parameters).angles(values)];
  return operations.map(({ gate, wires, params, matrix }) => [
    gate,
    wires,
    matrix ? [...matrix.data] : angles.splice(0, params.length),
  ]);
}

/** Undefined where the peers are not installed. */
export function timePeer(name: Peer, workload: Workload, ours: Slope, threads = 1): Timings | undefined {
  const { qubits, parameters } = workload.circuit;
  const operations = workload.circuit.operations.flatMap(nativeGates);
  const map = angleMapOf(operations, parameters);
  const request = {
    peer: name,
    qubits,
    threads,
    gates: gatesOf(operations, workload),
    terms: workload.hamiltonian.sentence().terms.map(({ coefficient, word }) => [coefficient, denseText(word, qubits)]),
    seconds: 0.5,
    rounds: qubits > 20 ? 1 : 2,
  };
  const reply = peer<Timings & { energy: number; slopes?: number[] }>('statevector.py', request, { threads });
  if (!reply) return undefined;
  agree(`${workload.name}, energy by ${name}`, ours.value, reply.energy);
  if (reply.slopes) {
    for (const [index, slope] of map.gradient(reply.slopes).entries())
      agree(`${workload.name}, slope of ${parameters[index]} by ${name}`, ours.gradient[index], slope);
  }
  return reply;
}
