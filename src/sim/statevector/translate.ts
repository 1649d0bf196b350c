// From one step to moves. Fixed gates are known by the shape of their matrices, never by name.
import { type Angle, fixedAngle, scaleAngle } from '../../circuits/angle.js';
import type { Control } from '../../circuits/circuit.js';
import type { Diagonal, Rotation, Unitary } from '../../circuits/steps.js';
import { argumentOf, type Complex, ComplexMatrix } from '../../linalg/complex-matrix.js';
import { range } from '../../linalg/vectors.js';
import { lowestBit32, popcount32 } from '../../pauli/bits.js';
import { AMPLITUDE_BYTES } from '../operators/space.js';
import { combine, isOdd, kernelOf, MaskSpan, maskOfQubits, NOT, outcomes, unitMasks } from './masks.js';
import { axisRotation, exchange, type Move, phaseMove, relabelledMove } from './moves.js';

/** A diagonal gate on this many wires or fewer becomes plain phases, which share sweeps with their neighbours. */
const MAX_EXPANDED_WIRES = 3;

/** A matrix further than this from unitary is applied as it is, since factors would change it. */
const ROUNDING = 1e-14;

const EVERY_SECOND_BIT = 0x55555555;

const maskOfWire = (wire: number, qubits: number): number => AMPLITUDE_BYTES << (qubits - 1 - wire);

/** The masks of a gate's targets, beginning with the lowest bit of its matrix. */
export function masksOfTargets(targets: readonly number[], qubits: number): number[] {
  return targets.map((wire) => maskOfWire(wire, qubits)).reverse();
}

export function movesOf(step: Rotation | Unitary | Diagonal, qubits: number): Move[] {
  if (step.kind === 'rotation') return rotationMoves(step, qubits);
  const bits = masksOfTargets(step.targets, qubits);
  const conditions = step.controls.map(({ wire, value }: Control) => maskOfWire(wire, qubits) | value);
  if (step.kind === 'diagonal') return diagonalMoves(step.entries, bits, conditions);
  const masks = [...bits, ...conditions];
  const place = (mask: number): number => combine(masks, mask >> 4) ^ (mask & NOT);
  return unitaryMoves(step).map((move) => relabelledMove(move, { flip: place, test: place }));
}

/** The moves of each matrix, by the number of controls. Circuits use the same few matrices over and over. */
const knownUnitaries = new WeakMap<ComplexMatrix, Move[][]>();

/** The moves of a gate whose targets are the lowest bits, and whose conditions are the next. */
function unitaryMoves({ matrix, targets, controls }: Unitary): readonly Move[] {
  const known = knownUnitaries.get(matrix) ?? [];
  knownUnitaries.set(matrix, known);
  if (!known[controls.length]) {
    const bits = unitMasks(targets.length + controls.length);
    const conditions = bits.splice(targets.length);
    known[controls.length] = permutationMoves(matrix, bits, conditions) ?? denseMoves(matrix, bits, conditions);
  }
  return known[controls.length];
}

/** Whether a gate has no shape that would make it cheaper than its whole matrix. */
export const isDense = (step: Unitary): boolean =>
  unitaryMoves(step).some(({ kind, flips }) => kind === 'dense' && flips.length === step.targets.length);

function rotationMoves({ word, parities, angle }: Rotation, qubits: number): Move[] {
  const flip = maskOfQubits(word.x, qubits);
  const signs = maskOfQubits(word.z, qubits);
  const conditions = parities.map(({ wires, value }) =>
    wires.reduce<number>((test, wire) => test ^ maskOfWire(wire, qubits), value),
  );
  if (flip === 0) return phaseMoves(signs, angle, conditions);

  // The word is i^ys X^flip Z^signs. With an odd number of Ys that is the Y of a virtual qubit.
  const ys = popcount32(flip & signs);
  const test = ys & 2 ? signs ^ NOT : signs;
  if (ys & 1) return [axisRotation('y', flip, test, angle, conditions)];

  // Otherwise it is an X with a sign. Between two quarter phases it is a Y, which pays in a shared sweep.
  // Along a chain every second qubit is the pivot of both its bonds, so the phases between them cancel.
  const pivot = lowestBit32(flip & EVERY_SECOND_BIT || flip);
  if (conditions.length === 0 && popcount32(flip) <= 2) {
    const [before, after] = [Math.PI / 2, -Math.PI / 2].map((quarter) => phaseMove(pivot, fixedAngle(quarter)));
    return [before, axisRotation('y', flip, test ^ pivot, angle), after];
  }
  if (signs === 0) return [axisRotation('x', flip, pivot, angle, conditions)];
  return [
    axisRotation('x', flip, pivot, angle, [...conditions, test]),
    axisRotation('x', flip, pivot, scaleAngle(angle, -1), [...conditions, test ^ NOT]),
  ];
}

/** A condition is the projector (1 + Z)/2, so a few of them multiply out into plain phases. */
function phaseMoves(test: number, angle: Angle, conditions: readonly number[]): Move[] {
  if (conditions.length + Number(test !== 0) > MAX_EXPANDED_WIRES) return [phaseMove(test, angle, conditions)];
  const count = 2 ** conditions.length;
  const share = scaleAngle(angle, 1 / count);
  return range(count).map((choice) => phaseMove(test ^ combine(conditions, choice), share));
}

const modulus = ([re, im]: Complex): number => Math.hypot(re, im);

function diagonalMoves(entries: readonly Complex[], bits: readonly number[], conditions: readonly number[]): Move[] {
  if (entries.every(([re, im]) => re === 1 && im === 0)) return [];
  const narrow = bits.length + conditions.length <= MAX_EXPANDED_WIRES;
  if (!narrow || entries.some((entry) => Math.abs(modulus(entry) - 1) > ROUNDING))
    return [{ kind: 'lookup', flips: [], tests: bits, conditions, entries }];
  const angles = entries.map(argumentOf);
  return angles.flatMap((_, choice) => {
    const walsh = angles.reduce((sum, angle, index) => sum + (isOdd(choice, index) ? -angle : angle), 0);
    return walsh === 0 ? [] : phaseMoves(combine(bits, choice), fixedAngle((-2 * walsh) / angles.length), conditions);
  });
}

/** The conditions that hold on just these indices of a matrix, if there are any such. */
function conditionsFor(indices: readonly number[], bits: readonly number[]): number[] | undefined {
  const differences = new MaskSpan(indices.map((index) => index ^ indices[0]));
  if (2 ** differences.rank !== indices.length) return undefined;
  const units = bits.map((_, j) => 1 << j);
  const { kernel } = kernelOf(units, (choice) => outcomes(differences.basis, choice));
  return kernel.map((choice) => combine(bits, choice) | Number(isOdd(choice, indices[0])));
}

/** The rows in which a column is not zero. */
function rowsOf({ size, data }: ComplexMatrix, column: number): number[] {
  return range(size).filter(
    (row) => data[2 * (row * size + column)] !== 0 || data[2 * (row * size + column) + 1] !== 0,
  );
}

/** Phases and then one exchange, as in Y, CNOT, ISWAP and Toffoli; undefined for any other matrix. */
function permutationMoves(
  matrix: ComplexMatrix,
  bits: readonly number[],
  conditions: readonly number[],
): Move[] | undefined {
  const images: number[] = [];
  for (let column = 0; column < matrix.size; column++) {
    const rows = rowsOf(matrix, column);
    if (rows.length !== 1) return undefined;
    images.push(rows[0]);
  }
  const entries = images.map((row, column) => matrix.get(row, column));
  const phases = diagonalMoves(entries, bits, conditions);
  const moved = range(matrix.size).filter((index) => images[index] !== index);
  if (moved.length === 0) return phases;
  const flip = moved[0] ^ images[moved[0]];
  const where = moved.every((index) => images[index] === (index ^ flip)) && conditionsFor(moved, bits);
  return where ? [...phases, exchange(combine(bits, flip), [...conditions, ...where])] : undefined;
}

function denseMoves(matrix: ComplexMatrix, bits: readonly number[], conditions: readonly number[]): Move[] {
  if (matrix.size === 2 && conditions.length === 0 && isUnitary(matrix)) return oneQubitMoves(matrix, bits[0]);
  const mixed = range(matrix.size).filter((index) => {
    const [re, im] = matrix.get(index, index);
    return re !== 1 || im !== 0 || rowsOf(matrix, index).length > 1;
  });
  const where = mixed.length === 2 && isUnitary(matrix) && conditionsFor(mixed, bits);
  if (!where) return [{ kind: 'dense', flips: bits, tests: bits, conditions, matrix }];
  const difference = mixed[0] ^ mixed[1];
  const test = combine(bits, lowestBit32(difference)) | Number(isOdd(lowestBit32(difference), mixed[0]));
  const core = ComplexMatrix.build(2, (row, column) => matrix.get(mixed[row], mixed[column]));
  const flips = [combine(bits, difference)];
  return [{ kind: 'dense', flips, tests: [test], conditions: [...conditions, ...where], matrix: core }];
}

function isUnitary(matrix: ComplexMatrix): boolean {
  return matrix.times(matrix.adjoint()).distance(ComplexMatrix.identity(matrix.size)) <= ROUNDING;
}

/** A gate such as H is an RY and then an X, which costs nothing, where its Euler angles would take phases too. */
function oneQubitMoves(matrix: ComplexMatrix, bit: number): Move[] {
  const plain = eulerMoves(matrix, bit);
  const flipped = eulerMoves(
    ComplexMatrix.build(2, (row, column) => matrix.get(1 - row, column)),
    bit,
  );
  return flipped.length === 1 && plain.length > 1 ? [...flipped, exchange(bit)] : plain;
}

/** A one-qubit gate as phases, RY, phases. */
function eulerMoves(matrix: ComplexMatrix, bit: number): Move[] {
  const [[a, b], [c, d]] = matrix.toRows();
  // The larger entries have the surer arguments.
  const inner = modulus(a) >= modulus(c) ? argumentOf(d) - argumentOf(c) : argumentOf([-b[0], -b[1]]) - argumentOf(a);
  const phases = [
    phaseMove(bit, fixedAngle(inner)),
    axisRotation('y', bit, bit, fixedAngle(2 * Math.atan2(modulus(c), modulus(a)))),
    phaseMove(bit, fixedAngle(argumentOf(c) - argumentOf(a))),
    phaseMove(0, fixedAngle(-inner - argumentOf(a) - argumentOf(c))),
  ];
  return phases.filter(({ angle }) => angle.constant !== 0);
}
