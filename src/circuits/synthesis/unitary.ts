import { argumentOf, type Complex, ComplexMatrix, complexProduct, conjugate } from '../../linalg/complex-matrix.js';
import { range } from '../../linalg/vectors.js';
import { fixedAngle } from '../angle.js';
import type { Bit, Control } from '../circuit.js';
import { place } from '../gates/gate.js';
import { Hadamard, PauliX } from '../gates/one-qubit.js';
import type { Unitary } from '../steps.js';
import { writeDiagonal } from './multiplexor.js';
import { type GateWriter, NEGLIGIBLE } from './writer.js';

export function writeUnitary(writer: GateWriter, step: Unitary): void {
  const { targets, controls, matrix } = step;
  if (targets.length > 1) writeByGivensRotations(writer, step);
  else if (controls.length > 0) writeControlled(writer, matrix, targets[0], controls);
  else writeOneQubit(writer, matrix, targets[0]);
}

/** The phase and the part in SU(2): matrix = exp(i phase) [[a, -b*], [b, a*]]. */
function specialPart(matrix: ComplexMatrix): { phase: number; a: Complex; b: Complex } {
  const [main, cross] = [
    complexProduct(matrix.get(0, 0), matrix.get(1, 1)),
    complexProduct(matrix.get(0, 1), matrix.get(1, 0)),
  ];
  const phase = argumentOf([main[0] - cross[0], main[1] - cross[1]]) / 2;
  const back: Complex = [Math.cos(phase), -Math.sin(phase)];
  return { phase, a: complexProduct(back, matrix.get(0, 0)), b: complexProduct(back, matrix.get(1, 0)) };
}

function writeOneQubit(writer: GateWriter, matrix: ComplexMatrix, target: number): void {
  const named = [PauliX, Hadamard].find((gate) => gate.matrix().distance(matrix) === 0);
  if (named) {
    writer.add(place(named.name, [target]));
    return;
  }
  const { a, b } = specialPart(matrix);
  writer.rotate('RZ', target, fixedAngle(-argumentOf(a) - argumentOf(b)));
  writer.rotate('RY', target, fixedAngle(2 * Math.atan2(Math.hypot(...b), Math.hypot(...a))));
  writer.rotate('RZ', target, fixedAngle(argumentOf(b) - argumentOf(a)));
}

/** Writes a controlled one-qubit gate: a phase and a rotation, whose axis two uncontrolled rotations bring to Z. */
function writeControlled(
  writer: GateWriter,
  matrix: ComplexMatrix,
  target: number,
  controls: readonly Control[],
): void {
  if (controls.length === 1 && PauliX.matrix().distance(matrix) === 0) {
    const [{ wire, value }] = controls;
    writer.add(place('CNOT', [wire, target]));
    if (value === 0) writer.add(place('PauliX', [target]));
    return;
  }
  const { phase, a, b } = specialPart(matrix);
  const [x, y, z] = [-b[1], b[0], -a[1]];
  const tilt = Math.hypot(x, y) < NEGLIGIBLE ? 0 : Math.atan2(Math.hypot(x, y), z);
  const toZ = [place('RZ', [target], fixedAngle(tilt && -Math.atan2(y, x))), place('RY', [target], fixedAngle(-tilt))];
  const angle = 2 * Math.atan2(tilt === 0 ? z : Math.hypot(x, y, z), a[0]);
  writer.around(
    toZ.filter(({ params }) => Math.abs(params[0].constant) >= NEGLIGIBLE),
    () => writer.rotate('RZ', target, fixedAngle(angle), controls),
  );
  writer.phase(fixedAngle(phase), controls);
}

/**
 * Writes a matrix on several wires.
 * Givens rotations take the adjoint to a diagonal D, so they and then D+ make the matrix. With the basis in Gray
 * code each acts on one wire, controlled by the others (Vartiainen et al., Phys. Rev. Lett. 92, 177902, 2004).
 */
function writeByGivensRotations(writer: GateWriter, { targets, controls, matrix }: Unitary): void {
  const rows = matrix.adjoint().toRows();
  const gray = range(matrix.size).map((i) => i ^ (i >> 1));
  for (const [done, column] of gray.entries()) {
    for (let i = gray.length - 1; i > done; i--) {
      const [kept, cleared] = [gray[i - 1], gray[i]];
      const givens = clearBelow(rows, kept, cleared, column);
      if (!givens) continue;
      const bitOf = (state: number, at: number): Bit => ((state >> (targets.length - 1 - at)) & 1) as Bit;
      const moved = targets.findIndex((_, at) => bitOf(kept ^ cleared, at));
      const others = targets.map((wire, at) => ({ wire, value: bitOf(kept, at) })).toSpliced(moved, 1);
      const ordered = kept < cleared ? givens : givens.map((row) => row.toReversed()).reverse();
      writeControlled(writer, ComplexMatrix.fromRows(ordered), targets[moved], [...controls, ...others]);
    }
  }
  writeDiagonal(writer, { targets, controls, entries: rows.map((row, i) => conjugate(row[i])) });
}

/** Mixes two rows so that the second is zero in `column`, and gives the mixing, unless it is zero already. */
function clearBelow(rows: Complex[][], kept: number, cleared: number, column: number): Complex[][] | undefined {
  const [upper, lower] = [rows[kept], rows[cleared]];
  if (Math.hypot(...lower[column]) < NEGLIGIBLE) return undefined;
  const scale: Complex = [1 / Math.hypot(...upper[column], ...lower[column]), 0];
  const [a, b] = [complexProduct(scale, upper[column]), complexProduct(scale, lower[column])];
  const givens = [
    [conjugate(a), conjugate(b)],
    [complexProduct([-1, 0], b), a],
  ];
  [rows[kept], rows[cleared]] = givens.map(([first, second]) =>
    upper.map((entry, at): Complex => {
      const [p, q] = [complexProduct(first, entry), complexProduct(second, lower[at])];
      return [p[0] + q[0], p[1] + q[1]];
    }),
  );
  return givens;
}
