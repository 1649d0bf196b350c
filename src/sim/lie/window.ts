// A small piece of a wide job, on which it is quick to see whether the observable spreads.
import { type Circuit, circuitOf, type Operation } from '../../circuits/circuit.js';
import { wiresOf } from '../../circuits/operation.js';
import { range } from '../../linalg/vectors.js';
import { maskOf } from '../../pauli/bits.js';
import type { PauliSentence } from '../../pauli/sentence.js';
import { isIdentity, letterAt, supportOf, wordOf } from '../../pauli/word.js';

/** The gates and the terms that lie within the `size` qubits which the circuit joins most closely to the first term. */
export function closestWindow(circuit: Circuit, { terms }: PauliSentence, size: number): [Circuit, PauliSentence] {
  const neighbours = range(circuit.qubits).map((): (readonly number[])[] => []);
  for (const operation of circuit.operations) {
    const wires = wiresOf(operation);
    if (wires.length > 1) for (const wire of wires) neighbours[wire].push(wires);
  }
  const first = terms.find(({ word }) => !isIdentity(word));
  const near = new Set(first ? supportOf(first.word).slice(0, size) : []);
  for (const wire of near) for (const other of neighbours[wire].flat()) if (near.size < size) near.add(other);

  const wires = [...near];
  const moved = (wire: number): number => wires.indexOf(wire);
  const isPlain = ({ controls, parities }: Operation): boolean => !controls && !parities;
  const operations = circuit.operations
    .filter((operation) => isPlain(operation) && operation.wires.every((wire) => near.has(wire)))
    .map((operation) => ({ ...operation, wires: operation.wires.map(moved) }));
  const outside = maskOf(range(circuit.qubits).filter((wire) => !near.has(wire)));
  const inside = terms
    .filter(({ word: { x, z } }) => ((x | z) & outside) === 0n)
    .map(({ word, coefficient }) => ({
      coefficient,
      word: wordOf(wires.map((wire) => letterAt(word, wire)).join('')),
    }));
  return [circuitOf(size, operations), { qubits: size, terms: inside }];
}
