import type { OptionSchema } from '../../catalog.js';
import { range } from '../../linalg/vectors.js';
import { bit, hasBit, positionsOf } from '../../pauli/bits.js';
import { namedAngle } from '../angle.js';
import { type Ansatz, type AnsatzContext, type AnsatzFamily, limitOperations, nearZero } from '../ansatz.js';
import { circuitOf, type Operation } from '../circuit.js';
import { place } from '../gates/gate.js';
import { referenceBits } from '../initial-state.js';
import { warnOfUnkeptNumber } from './electrons.js';

type Settings = { readonly layers: number };

const layers: OptionSchema = { type: 'integer', minimum: 1, default: 3, description: 'How many layers.' };

/** `flipName` begins the names of the angles about Y. */
function stacked(
  context: AnsatzContext,
  { layers }: Settings,
  flipName: string,
  layerOf: (layer: number, wires: readonly number[]) => Operation[],
): Ansatz {
  const { hamiltonian, preparation, random } = context;
  const { qubits } = hamiltonian;
  warnOfUnkeptNumber(context);
  const wires = range(qubits);
  limitOperations(layers * Math.max(1, layerOf(0, wires).length), `a circuit of ${layers} layers`);
  const circuit = circuitOf(qubits, [...preparation, ...range(layers).flatMap((layer) => layerOf(layer, wires))]);
  const flipped = new Set(
    flipsToReference(context, circuit.operations, layerOf(layers - 1, wires)).map(
      (wire) => `${flipName}_${layers - 1}_${wire}`,
    ),
  );
  const offsets = nearZero(circuit.parameters.length, random);
  return { circuit, start: offsets.map((offset, i) => offset + (flipped.has(circuit.parameters[i]) ? Math.PI : 0)) };
}

/**
 * The qubits that the last layer must flip for the circuit to give the Hartree-Fock state, its other angles being zero.
 * At zero a layer is its CNOTs, which permute the basis states.
 */
function flipsToReference(
  { hamiltonian, preparation, choosesAngles }: AnsatzContext,
  operations: readonly Operation[],
  lastLayer: readonly Operation[],
): number[] {
  const reference = choosesAngles ? referenceBits(hamiltonian) : undefined;
  if (reference === undefined || preparation.some(({ gate }) => gate !== 'PauliX')) return [];
  const reached = operations.reduce(permuted, 0n);
  return positionsOf(lastLayer.reduceRight(permuted, reached ^ reference));
}

function permuted(ones: bigint, { gate, wires: [first, second] }: Operation): bigint {
  if (gate === 'PauliX') return ones ^ bit(first);
  return gate === 'CNOT' && hasBit(ones, first) ? ones ^ bit(second) : ones;
}

export const hardwareEfficient: AnsatzFamily<Settings> = {
  name: 'hardware-efficient',
  summary: 'Layers of RY and RZ on every qubit, then a chain of CNOTs.',
  options: { layers },
  initialState: () => 'zero',
  build: (context, settings) =>
    stacked(context, settings, 'ry', (layer, wires) => [
      ...wires.flatMap((wire) => [
        place('RY', [wire], namedAngle(`ry_${layer}_${wire}`)),
        place('RZ', [wire], namedAngle(`rz_${layer}_${wire}`)),
      ]),
      ...wires.slice(1).map((wire) => place('CNOT', [wire - 1, wire])),
    ]),
};

/** Schuld et al., Phys. Rev. A 101, 032308 (2020), with the ranges of PennyLane's StronglyEntanglingLayers. */
export const stronglyEntangling: AnsatzFamily<Settings> = {
  name: 'strongly-entangling',
  summary: 'Layers of Rot on every qubit, then a ring of CNOTs whose reach grows by layer.',
  options: { layers },
  initialState: () => 'zero',
  build: (context, settings) =>
    stacked(context, settings, 'theta', (layer, wires) => {
      const reach = 1 + (layer % (wires.length - 1));
      const ring = wires.length > 1 ? wires.map((wire) => place('CNOT', [wire, (wire + reach) % wires.length])) : [];
      const turn = (wire: number): Operation =>
        place('Rot', [wire], ...['phi', 'theta', 'omega'].map((name) => namedAngle(`${name}_${layer}_${wire}`)));
      return [...wires.map(turn), ...ring];
    }),
};
