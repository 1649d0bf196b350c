// The gates of a two-qubit matrix, from its canonical form.
import type { ComplexMatrix } from '../../linalg/complex-matrix.js';
import { range } from '../../linalg/vectors.js';
import { fixedAngle } from '../angle.js';
import type { Operation } from '../circuit.js';
import { place } from '../gates/gate.js';
import { canonicalForm, factorsOf } from './canonical-form.js';

const QUARTER_TURN = Math.PI / 2;

/** What rounding leaves of a coordinate that is zero. */
const TOLERANCE = 1e-13;

/** The matrix up to a global phase, as one-qubit gates and the fewest possible of CNOT, CY and CZ: at most three. */
export function twoQubitCircuit(matrix: ComplexMatrix, wires: readonly number[]): Operation[] {
  const oneQubitGates = (factors: readonly ComplexMatrix[]): Operation[] =>
    factors.map((factor, at) => ({ ...place('QubitUnitary', [wires[at]]), matrix: factor }));
  const circuits = range(3).map((cycles) => {
    const { before, coordinates, after } = canonicalForm(matrix, cycles);
    const core = canonicalGate(coordinates, wires);
    if (core.length === 0) return oneQubitGates(factorsOf(matrix));
    return [...oneQubitGates(before), ...core, ...oneQubitGates(after)];
  });
  return circuits.reduce((best, each) => (each.length < best.length ? each : best));
}

/** The gates of exp(i (a XX + b YY + c ZZ)). A CNOT takes these words to XI, -XZ and IZ, and a CZ takes XZ to XI. */
function canonicalGate([a, b, c]: readonly number[], wires: readonly number[]): Operation[] {
  const isZero = (angle: number): boolean => Math.abs(angle) < TOLERANCE;
  const fixedRotation = (gate: string, at: number, angle: number): Operation =>
    place(gate, [wires[at]], fixedAngle(angle));
  const [cnot, cz] = [place('CNOT', wires), place('CZ', wires)];
  const ending = [fixedRotation('RX', 0, -2 * a), fixedRotation('RZ', 1, -2 * c), cnot];
  if (!isZero(b))
    return [place('CY', wires), fixedRotation('RZ', 0, QUARTER_TURN), fixedRotation('RX', 0, 2 * b), cz, ...ending];
  if (isZero(a) && isZero(c)) return [];
  if (isZero(a) && isZero(2 * Math.abs(c) - QUARTER_TURN))
    return [cz, fixedRotation('RZ', 0, -2 * c), fixedRotation('RZ', 1, -2 * c)];
  return [cnot, ...ending];
}
