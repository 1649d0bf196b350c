// Perfect pairing: each localised filled orbital is followed by the empty one into which its electrons most readily move.
import { symmetricEigen } from '../../linalg/symmetric-eigen.js';
import { range, totalOf } from '../../linalg/vectors.js';
import type { Determinant, Integrals } from '../electronic-structure.js';
import { Matrix, transformTensor } from '../matrix.js';

const MAX_SWEEPS = 50;
/** Relative to the orbitals' repulsion. It is only a start. */
const TOLERANCE = 1e-8;

function countsOf({ alpha, beta }: Determinant, orbitals: number) {
  const [filled, reached] = [Math.min(alpha.length, beta.length), Math.max(alpha.length, beta.length)];
  return { filled, reached, pairs: Math.min(filled, orbitals - reached) };
}

/** Whether all unpaired electrons have the same spin. */
export const isHighSpin = ({ alpha, beta }: Determinant): boolean =>
  alpha.every((p) => beta.includes(p)) || beta.every((p) => alpha.includes(p));

/** The same electrons in a row of orbitals: the pairs, then the open shells, and then whatever found no partner. */
export function pairedDeterminant(reference: Determinant, orbitals: number): Determinant {
  const { filled, reached, pairs } = countsOf(reference, orbitals);
  const after = (count: number): number[] => [
    ...range(pairs).map((pair) => 2 * pair),
    ...(count > filled ? range(reached - filled).map((k) => 2 * pairs + k) : []),
    ...range(filled - pairs).map((k) => 2 * pairs + reached - filled + k),
  ];
  return { alpha: after(reference.alpha.length), beta: after(reference.beta.length) };
}

/** The orbitals, as rows, in which `pairedDeterminant` is the reference. Without integrals, the highest filled is paired with the lowest empty. */
export function pairedOrbitals(reference: Determinant, orbitals: number, integrals?: Integrals): Matrix {
  const { filled, reached, pairs } = countsOf(reference, orbitals);
  const ranked = rankedOrbitals(reference, orbitals, integrals);
  const rows = (from: number, to: number): Matrix => ranked.pickRows(range(to).slice(from));
  const [open, virtual] = [rows(filled, reached), rows(reached, orbitals)];
  const inOrder = (...parts: Float64Array[][]): Matrix => Matrix.fromRows(parts.flat(), orbitals);
  if (!integrals || pairs === 0) {
    const [highest, lowest] = [rowsOf(rows(0, filled)).reverse(), rowsOf(virtual)];
    const paired = range(pairs).flatMap((k) => [highest[k], lowest[k]]);
    return inOrder(paired, rowsOf(open), highest.slice(pairs), lowest.slice(pairs));
  }

  const repulsion = integrals.alpha.twoBody;
  const unpaired = rowsOf(localised(rows(0, filled), repulsion));
  const exchanges = new Map(unpaired.map((orbital) => [orbital, exchangeOf(orbital, repulsion)]));
  const found: Float64Array[][] = [];
  let empty = virtual;
  while (found.length < pairs) {
    const candidates = [...exchanges].map(([orbital, exchange]) => ({
      orbital,
      ...symmetricEigen(exchange.between(empty).data, empty.rows),
    }));
    const best = candidates.reduce((a, b) => (Math.max(...b.values) > Math.max(...a.values) + TOLERANCE ? b : a));
    const turned = new Matrix(empty.rows, empty.rows, best.vectors).times(empty);
    found.push([best.orbital, turned.row(empty.rows - 1)]);
    exchanges.delete(best.orbital);
    empty = turned.pickRows(range(empty.rows - 1));
  }
  const chain = chained(found, repulsion);
  return inOrder(chain.flat(), rowsOf(open), [...exchanges.keys()].reverse(), rowsOf(empty).reverse());
}

const rowsOf = (matrix: Matrix): Float64Array[] => range(matrix.rows).map((row) => matrix.row(row));

/** The fullest first. A reference with open shells of both spins, as a lattice's is, gives way to the one-electron levels. */
function rankedOrbitals(reference: Determinant, orbitals: number, integrals?: Integrals): Matrix {
  const fill = (p: number): number => Number(reference.alpha.includes(p)) + Number(reference.beta.includes(p));
  if (integrals && !isHighSpin(reference))
    return new Matrix(orbitals, orbitals, symmetricEigen(integrals.alpha.oneBody, orbitals).vectors);
  return Matrix.identity(orbitals).pickRows(range(orbitals).sort((p, q) => fill(q) - fill(p)));
}

/** (pi|qi) for one orbital i. */
function exchangeOf(orbital: Float64Array, repulsion: Float64Array): Matrix {
  const n = orbital.length;
  const [all, one] = [Matrix.identity(n), new Matrix(1, n, orbital)];
  return new Matrix(n, n, transformTensor(repulsion, [all, one, all, one]));
}

/** Edmiston and Ruedenberg's orbitals, which have the greatest sum of (ii|ii), by Jacobi's rotations. */
function localised(orbitals: Matrix, repulsion: Float64Array): Matrix {
  const count = orbitals.rows;
  const own = transformTensor(repulsion, [orbitals, orbitals, orbitals, orbitals]);
  const turn = Matrix.identity(count);
  for (let sweep = 0, hasMoved = true; hasMoved && sweep < MAX_SWEEPS; sweep++) {
    hasMoved = false;
    for (const [i, j] of range(count).flatMap((j) => range(j).map((i) => [i, j]))) {
      const two = turn.pickRows([i, j]);
      // The index's bits are its four orbitals.
      const v = transformTensor(own, [two, two, two, two]);
      const [a, b] = [v[0b0101] - (v[0b0000] + v[0b1111] - 2 * v[0b0011]) / 4, v[0b0001] - v[0b1101]];
      if (a + Math.hypot(a, b) <= TOLERANCE * Math.abs(v[0])) continue;
      const angle = Math.atan2(b, -a) / 4;
      const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
      const turned = new Matrix(2, 2, Float64Array.of(cos, sin, -sin, cos)).times(two);
      turn.row(i).set(turned.row(0));
      turn.row(j).set(turned.row(1));
      hasMoved = true;
    }
  }
  return turn.times(orbitals);
}

/** The pairs in a row, each beside the one that it repels most. The row ends nearer the first pair, which is the strongest. */
function chained(pairs: readonly Float64Array[][], repulsion: Float64Array): Float64Array[][] {
  const count = pairs.length;
  const filled = Matrix.fromRows(
    pairs.map(([orbital]) => orbital),
    pairs[0][0].length,
  );
  const among = transformTensor(repulsion, [filled, filled, filled, filled]);
  // On a lattice, where only the sites repel, this is the overlap of two densities.
  const coulomb = Matrix.build(count, count, (i, j) => (i === j ? 0 : among[(i * count ** 2 + j) * (count + 1)]));
  const left = range(count).sort((i, j) => totalOf(coulomb.row(i)) - totalOf(coulomb.row(j)));
  const order: number[] = [];
  while (left.length > 0) {
    const [next] = left.splice(0, 1);
    order.push(next);
    left.sort((i, j) => coulomb.get(next, j) - coulomb.get(next, i));
  }
  return (2 * order.indexOf(0) < count - 1 ? order.reverse() : order).map((k) => pairs[k]);
}
