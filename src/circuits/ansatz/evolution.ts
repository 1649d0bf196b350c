// What hva and qaoa share: layers that evolve under one commuting part of a Hamiltonian after another.
import type { PauliTerm } from '../../pauli/sentence.js';
import { letterAt, supportOf } from '../../pauli/word.js';
import { type Angle, namedAngle } from '../angle.js';
import { type Ansatz, type AnsatzContext, limitOperations } from '../ansatz.js';
import { circuitOf, type Operation } from '../circuit.js';
import { warnOfUnkeptNumber } from './electrons.js';

export type EvolutionSettings = { readonly layers: number; readonly shared: boolean };

export const evolutionOptions = (layers: number) => ({
  layers: { type: 'integer', minimum: 1, default: layers, description: 'The number of layers.' },
  shared: {
    type: 'boolean',
    default: true,
    description: 'One parameter for each part of a layer; false gives every term its own.',
  },
});

/** Commuting terms that a layer applies as exp(-i t sum). */
export interface CommutingPart {
  readonly name: string;
  readonly terms: readonly PauliTerm[];
  /** The starting t, given how far along the circuit the layer lies, between 0 and 1. */
  start(progress: number): number;
}

const NAMED_GATES: Readonly<Record<string, string>> = {
  X: 'RX',
  Y: 'RY',
  Z: 'RZ',
  XX: 'IsingXX',
  YY: 'IsingYY',
  ZZ: 'IsingZZ',
};

export const isDiagonal = ({ word }: PauliTerm): boolean => word.x === 0n;

export const isFieldAlongX = ({ word: { x, z } }: PauliTerm): boolean => z === 0n && x !== 0n && (x & (x - 1n)) === 0n;

export function largestCoefficient(terms: readonly PauliTerm[]): number {
  return terms.reduce((largest, { coefficient }) => Math.max(largest, Math.abs(coefficient)), 0);
}

function gateOf({ word }: PauliTerm): Omit<Operation, 'params'> {
  const wires = supportOf(word);
  const letters = wires.map((wire) => letterAt(word, wire)).join('');
  return letters in NAMED_GATES ? { gate: NAMED_GATES[letters], wires } : { gate: 'PauliRot', wires, word: letters };
}

export function evolutionAnsatz(
  context: AnsatzContext,
  parts: readonly CommutingPart[],
  { layers, shared }: EvolutionSettings,
): Ansatz {
  const { hamiltonian, preparation } = context;
  warnOfUnkeptNumber(context);
  limitOperations(layers * parts.reduce((sum, { terms }) => sum + terms.length, 0), 'the ansatz');
  const gates = parts.map(({ terms }) => terms.map(gateOf));
  const operations = [...preparation];
  const starts = new Map<string, number>();
  for (let layer = 0; layer < layers; layer++) {
    for (const [index, { name, terms, start }] of parts.entries()) {
      let params: Angle[] = [];
      for (const [term, { coefficient }] of terms.entries()) {
        // Gates with the same angle share it, since a wide lattice can have millions.
        if (!shared || coefficient !== terms[term - 1]?.coefficient) {
          const parameter = shared ? `${name}_${layer}` : `${name}_${layer}_${term}`;
          starts.set(parameter, start((layer + 0.5) / layers));
          params = [namedAngle(parameter, 2 * coefficient)];
        }
        const { gate, wires, word } = gates[index][term];
        operations.push(word ? { gate, wires, word, params } : { gate, wires, params });
      }
    }
  }
  return { circuit: circuitOf(hamiltonian.qubits, operations), start: Float64Array.from(starts.values()) };
}
