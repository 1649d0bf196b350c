import { range } from '../../linalg/vectors.js';
import type { Polynomial } from '../basis/polynomials.js';
import type { Shell } from '../basis/shells.js';
import { Matrix } from '../matrix.js';
import { AxisExpansion } from './hermite.js';

/** The matrices of x, y and z between the basis functions, in bohr. */
export function positionMatrices(shells: readonly Shell[]): Matrix[] {
  const size = shells.reduce((sum, { functions }) => sum + functions.length, 0);
  const matrices = range(3).map(() => new Matrix(size, size));
  for (const first of shells) for (const second of shells) addShellPair(matrices, first, second);
  return matrices;
}

function addShellPair(matrices: readonly Matrix[], first: Shell, second: Shell): void {
  const axes = range(3).map(() => new AxisExpansion(first.l, second.l));
  const span = range(3).map((axis) => second.centre[axis] - first.centre[axis]);
  for (const [i, a] of first.exponents.entries()) {
    for (const [j, b] of second.exponents.entries()) {
      const share = b / (a + b);
      const scale = (Math.PI / (a + b)) ** 1.5 * Math.exp(-a * share * Math.hypot(...span) ** 2);
      const centre = span.map((length, axis) => first.centre[axis] + share * length);
      for (const [axis, length] of span.entries()) axes[axis].fill(a + b, share * length, (share - 1) * length);
      for (const [m, left] of first.functions.entries()) {
        for (const [n, right] of second.functions.entries()) {
          const weight = scale * left.coefficients[i] * right.coefficients[j];
          if (weight === 0) continue;
          const moments = momentsOf(left.polynomial, right.polynomial, axes, centre);
          for (const [axis, matrix] of matrices.entries())
            matrix.row(first.offset + m)[second.offset + n] += weight * moments[axis];
        }
      }
    }
  }
}

/** Along one axis, the overlap of a product about P is E_0, and its first moment is E_1 + P E_0. */
function momentsOf(
  left: Polynomial,
  right: Polynomial,
  axes: readonly AxisExpansion[],
  centre: readonly number[],
): number[] {
  const moments = [0, 0, 0];
  for (const a of left) {
    for (const b of right) {
      const starts = axes.map((expansion, axis) => expansion.start(a.powers[axis], b.powers[axis]));
      const overlaps = axes.map(({ values }, axis) => values[starts[axis]]);
      for (const [axis, { values }] of axes.entries()) {
        const along = values[starts[axis] + 1] + centre[axis] * overlaps[axis];
        moments[axis] += a.weight * b.weight * along * overlaps[(axis + 1) % 3] * overlaps[(axis + 2) % 3];
      }
    }
  }
  return moments;
}
