// The circuits and Hamiltonians that the state-vector benchmark runs.

import { namedAngle } from '../../src/circuits/angle.js';
import { hardwareEfficient, stronglyEntangling } from '../../src/circuits/ansatz/layered.js';
import { uccsd } from '../../src/circuits/ansatz/uccsd.js';
import type { AnsatzFamily } from '../../src/circuits/ansatz.js';
import { type Circuit, circuitOf, type Operation } from '../../src/circuits/circuit.js';
import { gates } from '../../src/circuits/gates/table.js';
import { operationOf } from '../../src/circuits/operation.js';
import { type Hamiltonian, hamiltonianOf } from '../../src/hamiltonians/hamiltonian.js';
import { ComplexMatrix } from '../../src/linalg/complex-matrix.js';
import { norm, projectOut, range } from '../../src/linalg/vectors.js';
import { parseSentence } from '../../src/pauli/parse.js';
import { Random } from '../../src/random.js';
import { hamiltonianFor } from '../problems.js';

export interface Workload {
  readonly name: string;
  readonly hamiltonian: Hamiltonian;
  readonly circuit: Circuit;
  readonly values: Float64Array;
}

const LAYERS = 4;
const RANDOM_GATES = 400;
const MIXED_GATES = 'Hadamard S T RX RY RZ CNOT CZ SWAP CRY IsingXX IsingZZ Toffoli'.split(' ');

function workloadOf(name: string, hamiltonian: Hamiltonian, circuit: Circuit): Workload {
  const random = new Random(1, 'values');
  const values = Float64Array.from(circuit.parameters, () => random.uniform(-Math.PI, Math.PI));
  return { name, hamiltonian, circuit, values };
}

function isingChain(qubits: number): Hamiltonian {
  const terms = range(qubits).map((q) => `- X${q}${q > 0 ? ` - Z${q - 1} Z${q}` : ''}`);
  return hamiltonianOf(parseSentence(terms.join(' ')));
}

function layered(family: AnsatzFamily<{ layers: number }>, qubits: number): Workload {
  const hamiltonian = isingChain(qubits);
  const context = { hamiltonian, preparation: [], random: new Random(0), warn: console.warn };
  return workloadOf(family.name, hamiltonian, family.build(context, { layers: LAYERS }).circuit);
}

export const hardwareEfficientLayers = (qubits: number): Workload => layered(hardwareEfficient, qubits);

export const stronglyEntanglingLayers = (qubits: number): Workload => layered(stronglyEntangling, qubits);

const plusState = (qubits: number): Operation[] => range(qubits).map((wire) => operationOf('Hadamard', [wire]));

/** MaxCut on a cubic graph: a ring with its diameters, the vertices in random order. */
export function qaoaLayers(qubits: number): Workload {
  const vertices = new Random(2).shuffle(range(qubits));
  const edges = [
    ...range(qubits).map((i) => [vertices[i], vertices[(i + 1) % qubits]]),
    ...range(qubits / 2).map((i) => [vertices[i], vertices[i + qubits / 2]]),
  ];
  const layers = range(LAYERS).flatMap((layer) => [
    ...edges.map((edge) => operationOf('IsingZZ', edge, [namedAngle(`gamma${layer}`)])),
    ...range(qubits).map((wire) => operationOf('RX', [wire], [namedAngle(`beta${layer}`)])),
  ]);
  const cost = parseSentence(edges.map(([a, b]) => `0.5 Z${a} Z${b}`).join(' + '));
  return workloadOf('qaoa', hamiltonianOf(cost), circuitOf(qubits, [...plusState(qubits), ...layers]));
}

export function randomCircuit(qubits: number): Workload {
  const random = new Random(3);
  const operations = range(RANDOM_GATES).map((index) => {
    const { name, wires, params } = gates.get(MIXED_GATES[random.integer(MIXED_GATES.length)]);
    const angles = params.map(() => namedAngle(`angle${index}`));
    return operationOf(name, random.shuffle(range(qubits)).slice(0, Number(wires)), angles);
  });
  return workloadOf('random', isingChain(qubits), circuitOf(qubits, [...plusState(qubits), ...operations]));
}

/** The pairs of neighbours that begin on the even wires, or in an odd layer on the odd ones. */
const bricks = (qubits: number, layer: number): number[][] =>
  range(qubits - 1).flatMap((wire) => (wire % 2 === layer % 2 ? [[wire, wire + 1]] : []));

/** Twenty layers of RY and RZ on every wire, each followed by CZ on every second pair. */
export function brickwork(qubits: number): Workload {
  const operations = range(20).flatMap((layer) => [
    ...range(qubits).flatMap((wire) =>
      ['RY', 'RZ'].map((gate) => operationOf(gate, [wire], [namedAngle(`${gate} ${layer} ${wire}`)])),
    ),
    ...bricks(qubits, layer).map((pair) => operationOf('CZ', pair)),
  ]);
  return workloadOf('brickwork', isingChain(qubits), circuitOf(qubits, operations));
}

/** Sixteen half-layers of XX, YY and ZZ on a chain. It starts from a product state that conserves no parity. */
export function trotterSteps(qubits: number): Workload {
  const start = range(qubits).map((wire) => operationOf('RY', [wire], [namedAngle(`start ${wire}`)]));
  const steps = range(16).flatMap((layer) =>
    bricks(qubits, layer).flatMap((pair) =>
      ['IsingXX', 'IsingYY', 'IsingZZ'].map((gate) =>
        operationOf(gate, pair, [namedAngle(`${gate} ${layer} ${pair}`)]),
      ),
    ),
  );
  return workloadOf('Trotter', isingChain(qubits), circuitOf(qubits, [...start, ...steps]));
}

/** As many layers as qubits, each of random two-qubit matrices on random pairs, as in a quantum-volume circuit. */
export const denseLayers = (qubits: number): Workload =>
  randomMatrices('dense, random pairs', qubits, (_, random) => {
    const wires = random.shuffle(range(qubits));
    return bricks(qubits, 0).map((pair) => pair.map((at) => wires[at]));
  });

export const denseBrickwork = (qubits: number): Workload =>
  randomMatrices('dense, neighbours', qubits, (layer) => bricks(qubits, layer));

/** A uniformly random unitary, by Gram-Schmidt on Gaussian rows. */
function haarMatrix(size: number, random: Random): ComplexMatrix {
  const data = new Float64Array(2 * size * size).map(() => random.normal());
  const units: Float64Array[] = [];
  for (const row of range(size).map((i) => data.subarray(2 * size * i, 2 * size * (i + 1)))) {
    // The second time removes what rounding left of the first.
    for (const _ of range(2)) projectOut(row, units);
    const length = norm(row);
    row.set(row.map((part) => part / length));
    units.push(
      row,
      row.map((_, k) => (k % 2 ? row[k - 1] : -row[k + 1])),
    );
  }
  return new ComplexMatrix(size, data);
}

function randomMatrices(
  name: string,
  qubits: number,
  pairsOf: (layer: number, random: Random) => number[][],
): Workload {
  const random = new Random(4);
  const operations = range(qubits).flatMap((layer) =>
    pairsOf(layer, random).map((pair) => operationOf('QubitUnitary', pair, [], { matrix: haarMatrix(4, random) })),
  );
  return workloadOf(name, isingChain(qubits), circuitOf(qubits, operations));
}

/** In STO-3G: 12 qubits and 631 terms. With `symmetry`, the excitations that it forbids are left out. */
export async function lithiumHydride(symmetry: boolean): Promise<Workload> {
  const config = { hamiltonian: { molecule: { atoms: 'Li 0 0 0; H 0 0 1.5949' } } };
  const hamiltonian = await hamiltonianFor(config);
  const preparation = range(4).map((wire) => operationOf('PauliX', [wire]));
  const context = { hamiltonian, preparation, random: new Random(0), warn: console.warn };
  return workloadOf('LiH', hamiltonian, uccsd.build(context, { symmetry }).circuit);
}
