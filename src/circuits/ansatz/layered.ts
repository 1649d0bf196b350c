import type { OptionSchema } from '../../catalog.js';
import { range } from '../../linalg/vectors.js';
import { namedAngle } from '../angle.js';
import { type Ansatz, type AnsatzContext, type AnsatzFamily, limitOperations, nearZero } from '../ansatz.js';
import { circuitOf, type Operation } from '../circuit.js';
import { place } from '../gates/gate.js';
import { warnOfUnkeptNumber } from './electrons.js';

type Settings = { readonly layers: number };

const layers: OptionSchema = { type: 'integer', minimum: 1, default: 3, description: 'How many layers.' };

function stacked(
  context: AnsatzContext,
  { layers }: Settings,
  layerOf: (layer: number, wires: readonly number[]) => Operation[],
): Ansatz {
  const { hamiltonian, preparation, random } = context;
  const { qubits } = hamiltonian;
  warnOfUnkeptNumber(context);
  const wires = range(qubits);
  limitOperations(layers * Math.max(1, layerOf(0, wires).length), `a circuit of ${layers} layers`);
  const circuit = circuitOf(qubits, [...preparation, ...range(layers).flatMap((layer) => layerOf(layer, wires))]);
  return { circuit, start: nearZero(circuit.parameters.length, random) };
}

export const hardwareEfficient: AnsatzFamily<Settings> = {
  name: 'hardware-efficient',
  summary: 'Layers of RY and RZ on every qubit, then a chain of CNOTs.',
  options: { layers },
  initialState: () => 'zero',
  build: (context, settings) =>
    stacked(context, settings, (layer, wires) => [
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
    stacked(context, settings, (layer, wires) => {
      const reach = 1 + (layer % (wires.length - 1));
      const ring = wires.length > 1 ? wires.map((wire) => place('CNOT', [wire, (wire + reach) % wires.length])) : [];
      const turn = (wire: number): Operation =>
        place('Rot', [wire], ...['phi', 'theta', 'omega'].map((name) => namedAngle(`${name}_${layer}_${wire}`)));
      return [...wires.map(turn), ...ring];
    }),
};
