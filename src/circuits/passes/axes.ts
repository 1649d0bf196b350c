// Which Pauli matrices on one wire commute with a gate. It is read from the gate's steps, so no table lists it.

import type { ComplexMatrix } from '../../linalg/complex-matrix.js';
import { range } from '../../linalg/vectors.js';
import { letterAt, type PauliWord, supportOf } from '../../pauli/word.js';
import type { Operation } from '../circuit.js';
import { gates } from '../gates/table.js';
import { stepsOf } from '../lower.js';
import { isChannel } from '../noise/channels.js';

/** A set of the Pauli matrices X, Y and Z, as bits. */
export type Axes = number;

/** The Pauli matrices that commute with each letter. */
export const AXES = { none: 0, X: 1, Y: 2, Z: 4, I: 7 } as const;

const byGate = new Map<string, readonly Axes[]>();

/** The Pauli matrices that commute with an operation, on each of `wiresOf(operation)`. */
export function axesOf(operation: Operation): readonly Axes[] {
  const { gate, wires, controls } = operation;
  if (isChannel(operation)) return wires.map(() => AXES.none);
  const own = byGate.get(gate) ?? ownAxes({ ...operation, controls: undefined });
  const record = gates.get(gate);
  if (record.wires === wires.length && !record.fields) byGate.set(gate, own);
  return controls ? [...controls.map(() => AXES.Z), ...own] : own;
}

/** For each wire, what commutes with all of these words. */
export function axesOfWords(words: Iterable<PauliWord>, qubits: number): Axes[] {
  const axes = range(qubits).map((): Axes => AXES.I);
  for (const word of words) for (const wire of supportOf(word)) axes[wire] &= AXES[letterAt(word, wire)];
  return axes;
}

function ownAxes(operation: Operation): Axes[] {
  const axes = new Map<number, Axes>();
  const narrow = (wire: number, to: Axes): unknown => axes.set(wire, (axes.get(wire) ?? AXES.I) & to);
  for (const step of stepsOf(operation)) {
    if (step.kind === 'rotation') {
      for (const wire of supportOf(step.word)) narrow(wire, AXES[letterAt(step.word, wire)]);
      for (const { wires } of step.parities) for (const wire of wires) narrow(wire, AXES.Z);
      continue;
    }
    const onTargets =
      step.kind === 'diagonal' ? AXES.Z : step.kind === 'unitary' ? axesOfMatrix(step.matrix) : AXES.none;
    for (const wire of step.targets) narrow(wire, onTargets);
    if (step.kind !== 'preparation') for (const { wire } of step.controls) narrow(wire, AXES.Z);
  }
  return operation.wires.map((wire) => axes.get(wire) ?? AXES.I);
}

function axesOfMatrix({ size, data }: ComplexMatrix): Axes {
  if (size !== 2) return AXES.none;
  const [aRe, aIm, bRe, bIm, cRe, cIm, dRe, dIm] = data;
  if (bRe === 0 && bIm === 0 && cRe === 0 && cIm === 0) return AXES.Z;
  if (aRe !== dRe || aIm !== dIm) return AXES.none;
  return bRe === cRe && bIm === cIm ? AXES.X : bRe === -cRe && bIm === -cIm ? AXES.Y : AXES.none;
}
