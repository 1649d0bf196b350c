// Diagonals and states from rotations whose angle depends on the wires before them
// (Mottonen, Vartiainen, Bergholm and Salomaa, Quantum Inf. Comput. 5, 467, 2005).
import { argumentOf } from '../../linalg/complex-matrix.js';
import { range } from '../../linalg/vectors.js';
import { walshHadamard } from '../../linalg/walsh-hadamard.js';
import { fixedAngle } from '../angle.js';
import type { Control } from '../circuit.js';
import type { Diagonal, Preparation } from '../steps.js';
import { type GateWriter, NEGLIGIBLE, type RotationGate } from './writer.js';

/** Joins each even entry with the odd one after it. */
function pairwise(values: readonly number[], join: (zero: number, one: number) => number): number[] {
  return range(values.length / 2).map((i) => join(values[2 * i], values[2 * i + 1]));
}

/** Writes a rotation of the last of `wires` by the angle that the others select. */
function multiplex(
  writer: GateWriter,
  gate: RotationGate,
  wires: readonly number[],
  angles: readonly number[],
  controls: readonly Control[] = [],
): void {
  const target = wires[wires.length - 1];
  // angles[x] is the sum over subsets s of shares[s] (-1)^(x . s).
  const shares = Float64Array.from(angles, (angle) => angle / angles.length);
  walshHadamard(shares);
  writer.overParities(
    target,
    wires.slice(0, -1),
    (subset) => writer.rotate(gate, target, fixedAngle(shares[subset]), controls),
    (subset) => Math.abs(shares[subset]) >= NEGLIGIBLE,
  );
}

export function writeDiagonal(writer: GateWriter, { targets, controls, entries }: Omit<Diagonal, 'kind'>): void {
  let phases = entries.map(argumentOf);
  for (let count = targets.length; count > 0; count--) {
    const differences = pairwise(phases, (zero, one) => one - zero);
    multiplex(writer, 'RZ', targets.slice(0, count), differences, controls);
    phases = pairwise(phases, (zero, one) => (zero + one) / 2);
  }
  writer.phase(fixedAngle(phases[0]), controls);
}

export function writePreparation(writer: GateWriter, { targets, amplitudes }: Preparation): void {
  // RY alone can make any signs, so a real state needs no diagonal.
  const isReal = amplitudes.every(([, im]) => im === 0);
  const levels = [amplitudes.map(([re, im]) => (isReal ? re : Math.hypot(re, im)))];
  while (levels[0].length > 2) levels.unshift(pairwise(levels[0], Math.hypot));
  for (const [level, sizes] of levels.entries()) {
    const angles = pairwise(sizes, (zero, one) => 2 * Math.atan2(one, zero));
    multiplex(writer, 'RY', targets.slice(0, level + 1), angles);
  }
  if (!isReal) writeDiagonal(writer, { targets, controls: [], entries: amplitudes });
}
