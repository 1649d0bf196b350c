// The algebra as it acts on the subspace of an initial state, and what that means for an observable.
import { ComplexMatrix } from '../../linalg/complex-matrix.js';
import { addMultiple, inner, normalised } from '../../linalg/complex-vectors.js';
import { addScaled, dot, largestMagnitude, norm, projectOut, totalOf } from '../../linalg/vectors.js';
import type { PauliSentence } from '../../pauli/sentence.js';
import { Random } from '../../random.js';
import { algebraName, dimensionOf, type Ideal, mergeIdeals, withCenter } from '../ideals/ideal.js';
import { findRoots, inEigenbasis, type RootDecomposition, removeAlgebra } from '../ideals/matrix-roots.js';
import { OUTSIDE_ALGEBRA, type Prediction } from '../variance.js';
import { SparseOperator } from './sparse-operator.js';
import type { Subspace, SubspaceLimits } from './subspace.js';

/** A part this small beside the whole is rounding. */
const NEGLIGIBLE = 1e-7;

/** What a change of basis leaves of a constant, beside its size. */
const CONSTANT_ROUNDING = 1e-11;

export interface RestrictedAlgebra {
  readonly method: 'certificate' | 'roots';
  /** Its simple ideals, and its centre as copies of u(1). */
  readonly ideals: readonly Ideal[];
  /** The family that it holds all of, if it is controllable. */
  readonly full?: 'so' | 'su';
  /** The dimension of the initial state's orbit, up to phase. */
  readonly orbitDimension: number;
  readonly roots?: RootDecomposition;
}

/**
 * Names the algebra on the subspace. Undefined if there is no certificate, and its roots are not found within the
 * limit.
 */
export function restrictedAlgebra(subspace: Subspace, limits: SubspaceLimits): RestrictedAlgebra | undefined {
  const { dimension, proved, isReal } = subspace;
  const draw = drawsOn(subspace);
  if (proved === 'su' || (proved && isReal)) {
    return {
      method: 'certificate',
      ideals: withCenter([wholeFamily(proved, dimension)], Number(hasTrace(subspace))),
      full: proved,
      orbitDimension: (dimension - 1) * (proved === 'su' ? 2 : 1),
    };
  }
  const roots = findRoots({ sizes: [dimension], draw: () => [draw()] }, limits.roots, limits.progress);
  if (!roots) return undefined;
  const simple = roots.simple.map(({ ideal }) => ideal);
  const start = Float64Array.from(roots.basis[0].flatMap((vector) => inner(vector, subspace.start)));
  return {
    method: 'roots',
    ideals: withCenter(simple, roots.center.length),
    full: fullFamily(roots, start),
    orbitDimension: realRank(start, tangentsOf(roots, start)) - 1,
    roots,
  };
}

const wholeFamily = (family: 'so' | 'su', dimension: number): Ideal => ({ family, n: BigInt(dimension), copies: 1n });

/** Random combinations of the generators on the subspace. */
function drawsOn({ states, basis }: Subspace): () => ComplexMatrix {
  const random = new Random(0, 'restricted');
  return () => states.combination(states.randomWeights(random)).on(basis);
}

/** Whether a generator has a trace on the subspace, which adds the phases to su(d). */
function hasTrace({ states, basis }: Subspace): boolean {
  const sum = states.combination(states.randomWeights(new Random(0, 'trace')));
  const diagonal = basis?.map((unit) => dot(unit, sum.times(unit))) ?? [...sum.diagonal()];
  return Math.abs(totalOf(diagonal)) > NEGLIGIBLE;
}

/** The family that the algebra holds all of. `start` is the initial state in the eigenbasis. */
function fullFamily({ simple }: RootDecomposition, start: Float64Array): 'so' | 'su' | undefined {
  const size = start.length / 2;
  if (size === 1) return 'su';
  // so(2) has no roots. It is the rotation of a state with equal parts in the two eigenvectors.
  if (simple.length === 0)
    return size === 2 && Math.abs(start[0] ** 2 + start[1] ** 2 - 0.5) < NEGLIGIBLE ? 'so' : undefined;
  const name = algebraName(mergeIdeals(simple.map(({ ideal }) => ideal)));
  const isNamed = (family: 'so' | 'su'): boolean =>
    name === (family === 'so' && size === 4 ? '2 x su(2)' : algebraName(mergeIdeals([wholeFamily(family, size)])));
  if (isNamed('su')) return 'su';
  if (!isNamed('so')) return undefined;
  // Small algebras of that name can also act in parts, as su(2) does on two of three levels.
  const entries = simple.flatMap(({ roots }) => roots.flatMap((root) => root.entries));
  const joined = new Set([0]);
  for (let before = 0; before < joined.size; ) {
    before = joined.size;
    for (const { row, column } of entries) if (joined.has(row) || joined.has(column)) joined.add(row).add(column);
  }
  return joined.size === size ? 'so' : undefined;
}

/** Random elements of the algebra times a state in the eigenbasis. */
function tangentsOf({ simple, center }: RootDecomposition, state: Float64Array): () => Float64Array {
  const random = new Random(0, 'orbit');
  const diagonals = [...simple.flatMap(({ cartan }) => cartan), ...center];
  const roots = simple.flatMap((ideal) => ideal.roots);
  return () => {
    const diagonal = new Float64Array(state.length / 2);
    for (const unit of diagonals) addScaled(diagonal, random.normal(), unit);
    const image = state.map((value, at) => value * diagonal[at >> 1]);
    for (const { entries, weight } of roots) {
      const [a, b] = [random.uniform(-1, 1) / Math.sqrt(weight), random.uniform(-1, 1) / Math.sqrt(weight)];
      for (const entry of entries) {
        const [re, im, i, j] = [
          a * entry.re - b * entry.im,
          a * entry.im + b * entry.re,
          2 * entry.row,
          2 * entry.column,
        ];
        image[i] += re * state[j] - im * state[j + 1];
        image[i + 1] += re * state[j + 1] + im * state[j];
        image[j] += re * state[i] + im * state[i + 1];
        image[j + 1] += re * state[i + 1] - im * state[i];
      }
    }
    return image;
  };
}

/** The real dimension of the span of a vector and of random others, which are drawn until two in a row add nothing. */
function realRank(first: Float64Array, next: () => Float64Array): number {
  const units = [normalised(first)];
  for (let misses = 0; misses < 2; ) {
    const rest = next();
    const floor = NEGLIGIBLE * Math.max(1, norm(rest));
    projectOut(rest, units);
    misses = norm(rest) > floor ? 0 : misses + 1;
    if (misses === 0) units.push(normalised(rest));
  }
  return units.length;
}

/** A lower bound on the dimension of an algebra that was not named: its independent generators on the subspace. */
export function leastDimension({ states, basis }: Subspace): number {
  const random = new Random(0, 'least');
  const vector = new Float64Array(2 * states.size);
  if (basis) for (const unit of basis) addMultiple(vector, random.normal(), random.normal(), unit);
  else vector.set(vector.map(() => random.normal()));
  const unit = normalised(vector);
  return realRank(unit, () => states.combination(states.randomWeights(random)).times(unit)) - 1;
}

/** An observable's matrix on the subspace. */
export function restrictedObservable({ frame, states, basis }: Subspace, observable: PauliSentence): SparseOperator {
  const projected = states.project(frame.of(observable));
  return basis ? SparseOperator.fromDense(projected.on(basis)) : projected;
}

/** An observable's expectation in the initial state. */
export function initialExpectation({ frame, states, basis, start }: Subspace, observable: PauliSentence): number {
  const vector = basis?.[0] ?? start;
  return dot(vector, states.project(frame.of(observable)).times(vector));
}

/** Whether the orbit surely holds the observable's lowest state on the subspace: it is all states, or all real ones. */
export function reachesLowest(subspace: Subspace, orbitDimension: number, observable: SparseOperator): boolean {
  const steps = subspace.dimension - 1;
  return orbitDimension === 2 * steps || (orbitDimension === steps && subspace.isReal && observable.isReal);
}

/** The variance of an observable's expectation over the orbit. On a whole sphere of states any observable has one. */
export function restrictedVariance(
  subspace: Subspace,
  algebra: RestrictedAlgebra,
  observable: SparseOperator,
): Prediction {
  const { dimension: d, start, isReal } = subspace;
  const { orbitDimension, roots } = algebra;
  const { real, imaginary } = observable.spread();
  if (orbitDimension === 2 * (d - 1)) return { kind: 'known', variance: (real + imaginary) / (d * (d + 1)) };
  if (orbitDimension === d - 1 && isReal) return { kind: 'known', variance: (2 * real) / (d * (d + 2)) };
  if (!roots) return OUTSIDE_ALGEBRA;
  const density = ComplexMatrix.build(d, (row, column) =>
    inner(start.subarray(2 * column, 2 * column + 2), start.subarray(2 * row, 2 * row + 2)),
  );
  const [[rest], [purest]] = [observable.on(), density].map((matrix) => inEigenbasis([matrix], roots.basis));
  const [weights, purities] = [rest, purest].map((matrix) => removeAlgebra([matrix], roots));
  // What is left of the observable must commute with the generators, so that it only shifts the loss.
  const [generator] = inEigenbasis([drawsOn(subspace)()], roots.basis);
  const { data } = rest.times(generator);
  addScaled(data, -1, generator.times(rest).data);
  const floor = NEGLIGIBLE * Math.sqrt(real + imaginary) + CONSTANT_ROUNDING * largestMagnitude(observable.values);
  if (largestMagnitude(data) > floor * Math.max(1, largestMagnitude(generator.data))) return OUTSIDE_ALGEBRA;
  const shares = roots.simple.map(({ ideal }, at) => purities[at] / Number(dimensionOf(ideal)));
  return { kind: 'known', variance: dot(weights, shares) };
}
