// A small piece of a wide job, on which it is quick to see whether the observable spreads.
import { type Circuit, circuitOf, type Operation } from '../../circuits/circuit.js';
import { wiresOf } from '../../circuits/operation.js';
import { range } from '../../linalg/vectors.js';
import { maskOf } from '../../pauli/bits.js';
import type { PauliSentence } from '../../pauli/sentence.js';
import { letterAt, type PauliWord, supportOf, wordOf } from '../../pauli/word.js';

/** For each word, the gates and the terms within the `size` qubits that the circuit joins most closely to it. */
export function* windowsAround(
  words: readonly PauliWord[],
  circuit: Circuit,
  sentence: PauliSentence,
  size: number,
): Generator<[Circuit, PauliSentence]> {
  const neighbours = range(circuit.qubits).map((): (readonly number[])[] => []);
  for (const operation of circuit.operations) {
    const wires = wiresOf(operation);
    if (wires.length > 1) for (const wire of wires) neighbours[wire].push(wires);
  }
  for (const word of words) {
    const near = new Set(supportOf(word).slice(0, size));
    for (const wire of near) for (const other of neighbours[wire].flat()) if (near.size < size) near.add(other);
    yield windowOn(near, circuit, sentence);
  }
}

function windowOn(near: ReadonlySet<number>, circuit: Circuit, { terms }: PauliSentence): [Circuit, PauliSentence] {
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
  return [circuitOf(near.size, operations), { qubits: near.size, terms: inside }];
}
