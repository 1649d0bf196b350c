// The roots of an algebra of matrices, with no closure. In the eigenbasis of a generic element x the Cartan subalgebra
// is diagonal, and the entries of another generic element y that have one gap between their eigenvalues make up one
// root vector. The time grows as the cube of the matrices' size, whatever the algebra's dimension.
import type { ReportProgress } from '../../feedback.js';
import { addScaled, dot, largestMagnitude, norm, range } from '../../linalg/vectors.js';
import { type SparseVector, scatter, sparseDot, sparseOf } from '../sparse/vector.js';
import {
  type BlockMatrix,
  diagonaliseHermitian,
  genericPair,
  inBasis,
  type Representation,
  type UnitaryColumns,
} from './generic-elements.js';
import type { Ideal } from './ideal.js';
import { connectedRoots, idealOf, orthonormalised } from './root-systems.js';

/** The limit on the sum of the cubes of the blocks' sizes: one block of 400 rows, or two of 317. */
export const MAX_ROOTS_WORK = 400 ** 3;

/** An entry of y this small beside the largest is zero. */
const ZERO_ENTRY = 1e-7;

/** Gaps this close, beside the largest eigenvalue, are the same. */
const SAME_GAP = 1e-8;

/** A generator must lie in the algebra that was found to within this share of its size. */
const MAX_OUTSIDE = 1e-8;

/** The limit on the attempts, each with twice the effort of the one before. */
const MAX_ATTEMPTS = 7;

/** An entry below the diagonal of a block. */
interface Entry {
  readonly block: number;
  /** Its place in the block's data. */
  readonly place: number;
  /** Its row and column, counted through all blocks. */
  readonly row: number;
  readonly column: number;
  readonly re: number;
  readonly im: number;
}

export interface RootVector {
  readonly entries: readonly Entry[];
  /** The sum of the squares of the entries. */
  readonly weight: number;
}

export interface SimpleIdeal {
  readonly ideal: Ideal;
  /** The vectors of its positive roots. */
  readonly roots: readonly RootVector[];
  /** An orthonormal basis of its Cartan subalgebra, as diagonals. */
  readonly cartan: readonly Float64Array[];
}

/**
 * An algebra of matrices as its simple ideals and its centre, in a basis in which the Cartan subalgebra is
 * diagonal.
 */
export interface RootDecomposition {
  readonly basis: readonly UnitaryColumns[];
  readonly simple: readonly SimpleIdeal[];
  /** An orthonormal basis of the centre, as diagonals. */
  readonly center: readonly Float64Array[];
}

/** The decomposition, unless within `maxWork` no attempt gives whole root systems that hold the generators. */
export function findRoots(
  representation: Representation,
  maxWork: number,
  progress?: ReportProgress,
): RootDecomposition | undefined {
  const work = representation.sizes.reduce((sum, size) => sum + size ** 3, 0);
  for (let effort = 0; effort < MAX_ATTEMPTS && work * 2 ** effort <= maxWork; effort++) {
    const [x, y] = genericPair(representation, effort, progress);
    const systems = x.map(diagonaliseHermitian);
    const basis = systems.map(({ vectors }) => vectors);
    const values = Float64Array.from(systems.flatMap((system) => [...system.values]));
    const roots = rootVectors(values, inEigenbasis(y, basis));
    const simple = roots && simpleIdeals(roots, values.length);
    const center = simple && centerOf(representation, basis, simple);
    if (simple && center) return { basis, simple, center };
  }
  return undefined;
}

export const inEigenbasis = (blocks: BlockMatrix, basis: readonly UnitaryColumns[]): BlockMatrix =>
  blocks.map((block, at) => inBasis(block, basis[at]));

const diagonalOf = (blocks: BlockMatrix): Float64Array =>
  Float64Array.from(blocks.flatMap(({ size, data }) => range(size).map((i) => data[2 * i * (size + 1)])));

/** Runs of items whose values follow each other within the tolerance, ascending. */
function clusters<Item>(items: Item[], valueFor: (item: Item) => number, tolerance: number): Item[][] {
  const runs: Item[][] = [];
  let last = Number.NEGATIVE_INFINITY;
  for (const item of items.sort((a, b) => valueFor(a) - valueFor(b))) {
    if (valueFor(item) - last > tolerance) runs.push([]);
    runs[runs.length - 1].push(item);
    last = valueFor(item);
  }
  return runs;
}

/** The vectors of the positive roots, by ascending value on x. Undefined if some root is zero on x. */
function rootVectors(values: Float64Array, y: BlockMatrix): RootVector[] | undefined {
  const largest = Math.max(...y.map(({ data }) => largestMagnitude(data)));
  const entries: Entry[] = [];
  let offset = 0;
  for (const [block, { size, data }] of y.entries()) {
    for (let i = 0; i < size; i++) {
      for (let j = 0, place = 2 * i * size; j < i; j++, place += 2) {
        const [re, im] = [data[place], data[place + 1]];
        if (re * re + im * im <= (ZERO_ENTRY * largest) ** 2) continue;
        entries.push({ block, place, row: offset + i, column: offset + j, re, im });
      }
    }
    offset += size;
  }
  const gapIn = (diagonal: Float64Array) => (entry: Entry) => diagonal[entry.row] - diagonal[entry.column];
  const tolerance = SAME_GAP * largestMagnitude(values);
  if (entries.some((entry) => gapIn(values)(entry) <= tolerance)) return undefined;
  // The diagonal of y is in the Cartan subalgebra too, and parts the roots that are close on x by chance.
  const second = gapIn(diagonalOf(y));
  return clusters(entries, gapIn(values), tolerance)
    .flatMap((run) => clusters(run, second, ZERO_ENTRY * largest))
    .map((own) => ({ entries: own, weight: own.reduce((sum, { re, im }) => sum + re * re + im * im, 0) }));
}

/** The root as a diagonal matrix: [e, e*] for its unit vector e. */
function rootOf({ entries, weight }: RootVector): SparseVector {
  const diagonal = new Map<number, number>();
  for (const { row, column, re, im } of entries) {
    const share = (re * re + im * im) / weight;
    diagonal.set(row, (diagonal.get(row) ?? 0) + share).set(column, (diagonal.get(column) ?? 0) - share);
  }
  return sparseOf([...diagonal]);
}

/**
 * The ideals, if the roots make whole root systems. A positive root is simple unless it makes an acute angle with a
 * lower simple root, whose ideal it then belongs to.
 */
function simpleIdeals(vectors: readonly RootVector[], size: number): SimpleIdeal[] | undefined {
  const simple: { root: Float64Array; square: number; members: RootVector[]; lengths: number[] }[] = [];
  for (const vector of vectors) {
    const root = rootOf(vector);
    let home = simple.find((other) => 2 * sparseDot(root, other.root) > 0.5 * other.square);
    if (!home) {
      if (simple.length === size) return undefined;
      home = { root: new Float64Array(size), square: dot(root.values, root.values), members: [], lengths: [] };
      scatter(root, 1, home.root);
      simple.push(home);
    }
    home.members.push(vector);
    home.lengths.push(norm(root.values));
  }
  const simpleRoots = simple.map(({ root }) => root);
  const groups = connectedRoots(simpleRoots);
  const ideals = groups?.flatMap((group) => {
    const [own, roots] = [group.map((at) => simple[at]), group.map((at) => simpleRoots[at])];
    const cartan = orthonormalised(roots, []);
    const lengths = own.flatMap((each) => each.lengths);
    const ideal = cartan.length === own.length && idealOf(own.length, lengths);
    return ideal ? { ideal, cartan, roots: own.flatMap(({ members }) => members) } : [];
  });
  return ideals?.length === groups?.length ? ideals : undefined;
}

/** A basis of the centre, from random generators until one adds nothing. Undefined if one has a part outside. */
function centerOf(
  { draw }: Representation,
  basis: readonly UnitaryColumns[],
  simple: readonly SimpleIdeal[],
): Float64Array[] | undefined {
  const center: Float64Array[] = [];
  for (;;) {
    const generator = inEigenbasis(draw(), basis);
    // Generators have size 1, unless they nearly vanish on these states.
    const floor = MAX_OUTSIDE * Math.max(1, ...generator.map(({ data }) => norm(data)));
    removeAlgebra(generator, { simple, center });
    const rest = diagonalOf(generator);
    for (const { size, data } of generator) for (let i = 0; i < size; i++) data[2 * i * (size + 1)] = 0;
    if (generator.some(({ data }) => norm(data) > floor)) return undefined;
    if (norm(rest) <= floor) return center;
    center.push(...orthonormalised([rest], center));
  }
}

/**
 * Takes from a Hermitian matrix in the eigenbasis its part in the algebra, and gives the squared length in each
 * ideal.
 */
export function removeAlgebra(blocks: BlockMatrix, { simple, center }: Omit<RootDecomposition, 'basis'>): number[] {
  const diagonal = diagonalOf(blocks);
  const removeAlong = (unit: Float64Array): number => {
    const part = dot(unit, diagonal);
    addScaled(diagonal, -part, unit);
    return part * part;
  };
  const removeRoot = ({ entries, weight }: RootVector): number => {
    let [re, im] = [0, 0];
    for (const entry of entries) {
      const { data } = blocks[entry.block];
      re += (entry.re * data[entry.place] + entry.im * data[entry.place + 1]) / weight;
      im += (entry.re * data[entry.place + 1] - entry.im * data[entry.place]) / weight;
    }
    for (const entry of entries) {
      const { data, size } = blocks[entry.block];
      const mirror = entry.place - 2 * (entry.row - entry.column) * (size - 1);
      data[mirror] = data[entry.place] -= re * entry.re - im * entry.im;
      data[entry.place + 1] -= re * entry.im + im * entry.re;
      data[mirror + 1] = -data[entry.place + 1];
    }
    return 2 * (re * re + im * im) * weight;
  };
  const weights = simple.map(({ roots, cartan }) =>
    [...roots.map(removeRoot), ...cartan.map(removeAlong)].reduce((a, b) => a + b),
  );
  for (const unit of center) removeAlong(unit);
  let index = 0;
  for (const { size, data } of blocks) for (let i = 0; i < size; i++) data[2 * i * (size + 1)] = diagonal[index++];
  return weights;
}
