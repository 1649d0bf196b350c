// A small faithful picture of an algebra. Symmetries of the generators split the state space into parts that repeat,
// and one copy of each is enough. They need not be known: an eigenvector of a generic operator that the generators
// make lies in one part, and the copies of that part have the same eigenvalues.
import type { ReportProgress } from '../../feedback.js';
import { ComplexMatrix } from '../../linalg/complex-matrix.js';
import { addMultiple } from '../../linalg/complex-vectors.js';
import { HermitianSpectrum } from '../../linalg/hermitian-spectrum.js';
import { addScaled, largestMagnitude, range } from '../../linalg/vectors.js';
import { BinarySpan } from '../../pauli/gf2.js';
import type { PauliSentence } from '../../pauli/sentence.js';
import { hasOddYs } from '../../pauli/word.js';
import { Random } from '../../random.js';
import type { Representation } from '../ideals/generic-elements.js';
import { BasisStates, generatorBands } from './basis-states.js';
import { invariantSubspace } from './invariant-subspace.js';
import { SparseOperator } from './sparse-operator.js';

export const MAX_MATRIX_QUBITS = 12;

/** The limit on the sum of the cubes of the sectors' sizes: two sectors of 512 states, or those of 11 spins. */
const MAX_SECTOR_WORK = 3e8;

/** Eigenvalues this close, beside the largest, are the same. */
const SAME_VALUE = 1e-10;

/** About how far rounding turns the eigenvector of a level that stands apart. */
const EIGENVECTOR_ERROR = 1e-12;

/** The generators on one copy of each irreducible part. Undefined if that is too long to find, or rounding hides it. */
export function irreducibleParts(
  generators: readonly PauliSentence[],
  qubits: number,
  progress?: ReportProgress,
): Representation | undefined {
  const sectors = qubits <= MAX_MATRIX_QUBITS && sectorsOf(generators, qubits);
  if (!sectors) return undefined;
  const random = new Random(0, 'irreducibles');
  const weights = range(4).map(() => sectors[0].randomWeights(random));
  const parts: { sector: BasisStates; basis: readonly Float64Array[] }[] = [];
  const covered: number[] = [];
  for (const sector of sectors) {
    const generic = genericOperator(sector, weights);
    const total = sector.size;
    const spectrum = new HermitianSpectrum(generic, (done) =>
      progress?.({ stage: 'Splitting the states', done, total }),
    );
    const tolerance = SAME_VALUE * largestMagnitude(spectrum.values);
    for (const level of levelsOf(spectrum.values, tolerance)) {
      if (covered.some((value) => Math.abs(value - spectrum.values[level[0]]) <= tolerance)) continue;
      const vector = new Float64Array(2 * sector.size);
      for (const index of level) addScaled(vector, random.uniform(1, 2), spectrum.vector(index));
      const found = invariantSubspace(sector, { vector, error: EIGENVECTOR_ERROR }, sector.size, progress);
      if (found.kind !== 'found') return undefined;
      parts.push({ sector, basis: found.basis });
      covered.push(...(found.basis.length === total ? spectrum : spectrumOn(generic, found.basis)).values);
    }
  }
  return {
    sizes: parts.map(({ basis }) => basis.length),
    draw() {
      const drawn = sectors[0].randomWeights(random);
      return parts.map(({ sector, basis }) =>
        sector.combination(drawn).on(basis.length < sector.size ? basis : undefined),
      );
    },
  };
}

function spectrumOn(operator: ComplexMatrix, basis: readonly Float64Array[]): HermitianSpectrum {
  return new HermitianSpectrum(SparseOperator.fromDense(operator).on(basis));
}

/** The sets of basis states that the generators connect, with X and Z exchanged if that gives more of them. */
function sectorsOf(generators: readonly PauliSentence[], qubits: number): BasisStates[] | undefined {
  const words = generators.flatMap(({ terms }) => terms.map(({ word }) => word));
  const exchanges = new BinarySpan(words.map(({ z }) => z)).rank < new BinarySpan(words.map(({ x }) => x)).rank;
  const bands = generatorBands(exchanges ? generators.map(afterHadamards) : generators, qubits);
  const left = new Set(range(2 ** qubits));
  const sectors: BasisStates[] = [];
  let work = 0;
  for (const first of left) {
    const sector = new BasisStates(bands, [BigInt(first)], (size) => size ** 3 > MAX_SECTOR_WORK);
    work += sector.size ** 3;
    if (!sector.isComplete || work > MAX_SECTOR_WORK) return undefined;
    for (let index = 0; index < sector.size; index++) left.delete(Number(sector.ones(index)));
    sectors.push(sector);
  }
  return sectors;
}

function afterHadamards({ qubits, terms }: PauliSentence): PauliSentence {
  return {
    qubits,
    terms: terms.map(({ word, coefficient }) => ({
      word: { x: word.z, z: word.x },
      coefficient: hasOddYs(word) ? -coefficient : coefficient,
    })),
  };
}

/** The Hermitian part of a + (1 + i) b (1 + c (1 + d)), for combinations that are scaled to about size 1. */
function genericOperator(sector: BasisStates, weights: readonly Float64Array[]): ComplexMatrix {
  const { size } = sector;
  const [a, b, c, d] = weights.map((each) => sector.combination(each.map((weight) => weight / 4)));
  const transposed = new ComplexMatrix(size);
  for (let column = 0; column < size; column++) {
    const unit = new Float64Array(2 * size).fill(1, 2 * column, 2 * column + 1);
    const nested = [d, c].reduce((vector: Float64Array, factor) => {
      const image = factor.times(vector);
      image[2 * column] += 1;
      return image;
    }, unit);
    const image = a.times(unit, transposed.data.subarray(2 * column * size, 2 * (column + 1) * size));
    addMultiple(image, 1, 1, b.times(nested));
  }
  const { data } = transposed;
  const sum = new ComplexMatrix(size);
  for (let row = 0; row < size; row++) {
    for (let column = 0; column < size; column++) {
      const [at, mirror] = [2 * (row * size + column), 2 * (column * size + row)];
      sum.data[at] = data[mirror] + data[at];
      sum.data[at + 1] = data[mirror + 1] - data[at + 1];
    }
  }
  return sum;
}

/**
 * The indices of equal eigenvalues. Levels far from their neighbours come first, since their vectors are the
 * purest.
 */
function levelsOf(values: Float64Array, tolerance: number): number[][] {
  const levels: number[][] = [];
  for (const [index, value] of values.entries()) {
    if (value - values[index - 1] <= tolerance) levels[levels.length - 1].push(index);
    else levels.push([index]);
  }
  const isolation = ([first, ...others]: number[]): number =>
    Math.min(
      values[first] - (values[first - 1] ?? Number.NEGATIVE_INFINITY),
      (values[first + others.length + 1] ?? Number.POSITIVE_INFINITY) - values[first],
    );
  return levels.sort((a, b) => isolation(b) - isolation(a));
}
