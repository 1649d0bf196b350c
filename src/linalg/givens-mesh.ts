// A unitary as n layers of rotations between neighbouring rows (Clements et al., arXiv:1603.08788).
import { type Complex, ComplexMatrix, cis, complexProduct, conjugate } from './complex-matrix.js';
import { range } from './vectors.js';

/** The rotation [[cos, -sin], [sin, cos]] of rows `first` and `first + 1`, and then exp(i phase) on row `first`. */
export interface MeshRotation {
  readonly first: number;
  readonly angle: number;
  readonly phase: number;
}

/** `diagonal` acts first, and then each layer. Where the rotations lie depends on the size alone. */
export interface GivensMesh {
  readonly diagonal: readonly Complex[];
  readonly layers: readonly (readonly MeshRotation[])[];
}

/** A unitary of size 2 on rows `first` and `first + 1`. */
interface Block {
  readonly first: number;
  readonly matrix: ComplexMatrix;
}

const NEGLIGIBLE = 1e-14;

const sizeOf = ([re, im]: Complex): number => Math.hypot(re, im);
const scaled = ([re, im]: Complex, factor: number): Complex => [factor * re, factor * im];

/** The mesh of a real matrix has no phases, and signs on its diagonal. */
export function givensMesh(unitary: ComplexMatrix): GivensMesh {
  const { before, middle, after } = eliminated(unitary);
  const diagonal = range(unitary.size).map((): Complex => [1, 0]);
  const late = after.map((block) => passedThrough(block, diagonal));
  for (const p of diagonal.keys()) diagonal[p] = complexProduct(diagonal[p], middle.get(p, p));
  const early = before.toReversed().map((block) => passedThrough(block, diagonal));

  const layers: MeshRotation[][] = [];
  const depths = diagonal.map(() => 0);
  for (const rotation of [...late, ...early].reverse()) {
    const depth = Math.max(depths[rotation.first], depths[rotation.first + 1]);
    layers[depth] = [...(layers[depth] ?? []), rotation].sort((a, b) => a.first - b.first);
    depths.fill(depth + 1, rotation.first, rotation.first + 2);
  }
  return { diagonal, layers };
}

/** Clears the lower triangle, from the right and the left by turns. Both lists begin farthest from the diagonal `middle`. */
function eliminated(unitary: ComplexMatrix): { before: Block[]; middle: ComplexMatrix; after: Block[] } {
  const { size } = unitary;
  const [before, after]: Block[][] = [[], []];
  let middle = unitary;
  for (let band = 0; band < size - 1; band++) {
    for (let step = 0; step <= band; step++) {
      if (band % 2 === 0) {
        const [row, first] = [size - 1 - step, band - step];
        const matrix = withFirstColumn(middle.get(row, first + 1), scaled(middle.get(row, first), -1)).adjoint();
        before.push({ first, matrix });
        middle = mixed(middle.adjoint(), first, matrix).adjoint();
      } else {
        const first = size - 2 - band + step;
        const matrix = withFirstColumn(middle.get(first, step), middle.get(first + 1, step));
        after.push({ first, matrix });
        middle = mixed(middle, first, matrix.adjoint());
      }
    }
  }
  return { before, middle, after };
}

/** A unitary whose first column lies along (x, y). */
function withFirstColumn(x: Complex, y: Complex): ComplexMatrix {
  const length = Math.hypot(...x, ...y);
  if (length < NEGLIGIBLE) return ComplexMatrix.identity(2);
  return ComplexMatrix.fromRows([
    [scaled(x, 1 / length), scaled(conjugate(y), -1 / length)],
    [scaled(y, 1 / length), scaled(conjugate(x), 1 / length)],
  ]);
}

/** The matrix with two of its rows multiplied by `block`. */
function mixed(matrix: ComplexMatrix, first: number, block: ComplexMatrix): ComplexMatrix {
  const left = ComplexMatrix.identity(matrix.size);
  for (const row of [0, 1])
    left.data.set(block.data.subarray(4 * row, 4 * row + 4), 2 * ((first + row) * matrix.size + first));
  return left.times(matrix);
}

/** The rotation R for which D block = R D', where `diagonal` is D and becomes D'. */
function passedThrough({ first, matrix }: Block, diagonal: Complex[]): MeshRotation {
  const [[a, b], [c, d]] = matrix
    .toRows()
    .map((row, at) => row.map((entry) => complexProduct(diagonal[first + at], entry)));
  const [re, im] = complexProduct(a, conjugate(c));
  const phase = Math.abs(im) < NEGLIGIBLE * Math.hypot(re, im) || im === 0 ? 0 : Math.atan(im / re);
  const [upper, right] = [a, b].map((entry) => complexProduct(entry, cis(-phase)));
  const larger = sizeOf(upper) > sizeOf(c) ? upper : c;
  diagonal[first] = scaled(larger, 1 / sizeOf(larger));
  const [cos, sin] = [upper, c].map((entry) => complexProduct(entry, conjugate(diagonal[first]))[0]);
  diagonal[first + 1] = [cos * d[0] - sin * right[0], cos * d[1] - sin * right[1]];
  return { first, angle: Math.atan2(sin, cos), phase };
}
