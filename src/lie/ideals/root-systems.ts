// From roots, as vectors, to the simple algebras that they belong to.
import { dot, largestMagnitude, norm, projectOut } from '../../linalg/vectors.js';
import { dimensionOf, type Ideal } from './ideal.js';

/** Four times the squared cosine between two roots is a whole number, to within this. */
const ROOT_TOLERANCE = 1e-3;

/** The roots' indices in groups that are orthogonal to each other; undefined if an angle is none that roots make. */
export function connectedRoots(roots: readonly Float64Array[]): number[][] | undefined {
  const squares = roots.map((root) => dot(root, root));
  const left = new Set(roots.keys());
  const groups: number[][] = [];
  for (const first of left) {
    left.delete(first);
    const group = [first];
    for (const member of group) {
      for (const other of left) {
        const bonds = (4 * dot(roots[member], roots[other]) ** 2) / (squares[member] * squares[other]);
        if (!(Math.abs(bonds - Math.round(bonds)) < ROOT_TOLERANCE)) return undefined;
        if (bonds > 0.5 && left.delete(other)) group.push(other);
      }
    }
    groups.push(group);
  }
  return groups;
}

/** An orthonormal basis of what the vectors add to the orthonormal `known`. ml-matrix's QR does not reveal rank. */
export function orthonormalised(vectors: readonly Float64Array[], known: readonly Float64Array[]): Float64Array[] {
  const units = [...known];
  for (const vector of vectors) {
    const rest = vector.slice();
    projectOut(rest, units);
    const length = norm(rest);
    if (length > ROOT_TOLERANCE * norm(vector)) units.push(rest.map((value) => value / length));
  }
  return units.slice(known.length);
}

/**
 * The simple algebra with this rank and these lengths of positive roots. The count of short roots tells so(2r + 1)
 * from sp(r), and both from e6.
 */
export function idealOf(rank: number, lengths: readonly number[]): Ideal | undefined {
  const longest = largestMagnitude(lengths);
  const short = lengths.filter((length) => length < 0.85 * longest).length;
  const candidates: [Ideal['family'], n: number, short: number, possible: boolean][] = [
    ['su', rank + 1, 0, true],
    ['so', 2 * rank, 0, rank > 3],
    ['so', 2 * rank + 1, rank, true],
    ['sp', rank, rank * (rank - 1), true],
    ['g', 2, 3, rank === 2],
    ['f', 4, 12, rank === 4],
    ['e', rank, 0, rank >= 6 && rank <= 8],
  ];
  return candidates
    .filter(([, , count, possible]) => possible && count === short)
    .map(([family, n]) => ({ family, n: BigInt(n), copies: 1n }))
    .find((ideal) => dimensionOf(ideal) === BigInt(rank + 2 * lengths.length));
}
