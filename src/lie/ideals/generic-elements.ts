// Random elements of an algebra of matrices, found without a basis of it.
import type { ReportProgress } from '../../feedback.js';
import type { ComplexMatrix } from '../../linalg/complex-matrix.js';
import { addMultiple, inner, matrixBetween } from '../../linalg/complex-vectors.js';
import { HermitianSpectrum } from '../../linalg/hermitian-spectrum.js';
import { addScaled, range } from '../../linalg/vectors.js';

/** A block-diagonal matrix. */
export type BlockMatrix = readonly ComplexMatrix[];

/** Generators as Hermitian matrices with the same blocks. */
export interface Representation {
  readonly sizes: readonly number[];
  /** A new random combination of the generators. */
  draw(): BlockMatrix;
}

/** A unitary matrix as its columns. */
export type UnitaryColumns = readonly Float64Array[];

/** The largest phase of a random rotation. Larger ones mix better, and magnify rounding. */
const MAX_PHASE = 20;

/** Each round lengthens the product of rotations, and so its rounding, by the golden ratio. */
const MAX_ROUNDS = 18;

const rowsOf = ({ size, data }: ComplexMatrix): Float64Array[] =>
  range(size).map((row) => data.subarray(2 * row * size, 2 * (row + 1) * size));

/** U V. */
function product(u: UnitaryColumns, v: UnitaryColumns): UnitaryColumns {
  return v.map((column) => {
    const sum = new Float64Array(column.length);
    for (let k = 0; k < u.length; k++) addMultiple(sum, column[2 * k], column[2 * k + 1], u[k]);
    return sum;
  });
}

/** U* H U, for a Hermitian H. */
export function inBasis(hermitian: ComplexMatrix, u: UnitaryColumns): ComplexMatrix {
  const columns = rowsOf(hermitian).map((row) => row.map((value, at) => (at % 2 ? -value : value)));
  return matrixBetween(u, product(columns, u));
}

/** The eigenvalues of a Hermitian matrix, ascending, and its eigenvectors. */
export function diagonaliseHermitian(hermitian: ComplexMatrix): { values: Float64Array; vectors: UnitaryColumns } {
  const spectrum = new HermitianSpectrum(hermitian);
  return { values: spectrum.values, vectors: range(hermitian.size).map((index) => spectrum.vector(index)) };
}

/** exp(i t H) in each block, with one t for all. */
function rotationAbout(blocks: BlockMatrix): UnitaryColumns[] {
  const systems = blocks.map(diagonaliseHermitian);
  const widest = Math.max(...systems.map(({ values }) => values[values.length - 1] - values[0]));
  const time = widest > 1e-9 ? MAX_PHASE / widest : 0;
  return systems.map(({ values, vectors }) =>
    product(
      vectors,
      vectors.map((_, column) => {
        const turned = new Float64Array(2 * values.length);
        for (const [k, vector] of vectors.entries()) {
          const phase = Float64Array.of(Math.cos(time * values[k]), Math.sin(time * values[k]));
          turned.set(inner(vector.subarray(2 * column, 2 * column + 2), phase), 2 * k);
        }
        return turned;
      }),
    ),
  );
}

/**
 * Two elements that are generic if `effort` is enough. Sums of generators are conjugated by ever longer products of
 * rotations. Unlike nested brackets, that keeps the size of each ideal's part, so none is lost in the others' rounding.
 */
export function genericPair(
  { draw }: Representation,
  effort: number,
  progress?: ReportProgress,
): [BlockMatrix, BlockMatrix] {
  const rounds = Math.min(3 + 3 * effort, MAX_ROUNDS);
  const total = 2 * 2 ** effort + rounds;
  let done = 0;
  const step = (): void => progress?.({ stage: 'Finding roots', done: done++, total });
  const times = (u: UnitaryColumns[], v: UnitaryColumns[]): UnitaryColumns[] =>
    u.map((block, at) => product(block, v[at]));
  const rotation = (): UnitaryColumns[] => {
    step();
    return rotationAbout(draw());
  };
  const longRotation = (): UnitaryColumns[] =>
    range(2 ** effort - 1).reduce((all) => times(all, rotation()), rotation());
  let [u, v] = [longRotation(), longRotation()];
  const x = draw();
  const conjugated = (): BlockMatrix => {
    [u, v] = [times(v, u), u];
    return x.map((block, at) => inBasis(block, u[at]));
  };
  for (let round = 0; round < rounds; round++) {
    step();
    const [turned, fresh] = [conjugated(), draw()];
    for (const [at, { data }] of x.entries()) {
      addScaled(data, 0.9, turned[at].data);
      addScaled(data, 0.5, fresh[at].data);
      for (let i = 0; i < data.length; i++) data[i] *= 0.7;
    }
  }
  return [x, conjugated()];
}
