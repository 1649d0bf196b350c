// A proof that generators give all of so(d) or su(d) on a subspace, from a few products of sparse matrices and vectors.
//
// Take elements x and y of the algebra, and eigenvalues a and b of x. If no other pair of eigenvalues differs by a - b,
// the entry of y between the two eigenvectors is by itself an eigenvector of ad x, and so lies in the complexified
// algebra. An irreducible algebra with such a nilpotent of rank one holds sl(d) or is sp(d), and in sp(d) a and b would
// lie symmetrically about the mean. In so(d) the pair (-b, -a) goes with (a, b), the nilpotent has rank two, and past
// d = 8 no smaller irreducible algebra has one.
//
// Each step shows that some number is not zero. That holds over the complex numbers if it holds modulo a prime, so
// chance decides only whether a proof is found, and never whether it is true.
import type { ReportProgress } from '../../feedback.js';
import { dot } from '../../linalg/vectors.js';
import { Random } from '../../random.js';
import type { BasisStates } from './basis-states.js';
import { commonRoots, minimalPolynomial, modulo, PRIME, rootsOf, shifted, withoutRoot } from './polynomials.js';

/** Up to this dimension there are exceptions: g2 in so(7), and the spinors of so(7) in so(8). */
const MAX_EXCEPTIONAL_DIMENSION = 8;

/**
 * A random element has two usable eigenvalues modulo the prime one time in eleven for so(d), and one in four for
 * su(d).
 */
const MAX_ELEMENTS = 120;

/** After this many elements have failed a test, the algebra is likely smaller. */
const MAX_FAILURES = 3;

type Element = (vector: Float64Array) => Float64Array;

/** Random elements of the algebra modulo the prime, acting on what the first basis state generates. */
export class ModularAlgebra {
  private readonly random = new Random(0, 'certificate');
  private readonly start: Float64Array;
  private readonly isAntisymmetric: boolean;

  constructor(
    private readonly states: BasisStates,
    private readonly progress?: ReportProgress,
  ) {
    this.start = new Float64Array(states.size).fill(1, 0, 1);
    this.isAntisymmetric = states.areRotationsReal;
  }

  /** A proved lower bound on the dimension of that subspace. It stops counting once it is past `enough`. */
  leastDimension(enough: number): number {
    return this.recurrence(this.combination(), this.start, enough).length - 1;
  }

  /** The family that the algebra is proved to hold all of, on a subspace known to have at most this dimension. */
  certify(dimension: number): 'so' | 'su' | undefined {
    if (dimension <= MAX_EXCEPTIONAL_DIMENSION) return undefined;
    const family = this.isAntisymmetric ? 'so' : 'su';
    for (let tried = 0, failures = 0; tried < MAX_ELEMENTS && failures < MAX_FAILURES; tried++) {
      // A plain combination is the cheapest, but may have a pattern in its spectrum that a bracket breaks.
      const draw = (): Element => (failures === 0 ? this.combination() : this.withBracket());
      const outcome = this.attempt(draw, dimension, family);
      if (outcome === 'proved') return family;
      if (outcome === 'failed') failures++;
    }
    return undefined;
  }

  private attempt(draw: () => Element, dimension: number, family: 'so' | 'su'): 'proved' | 'failed' | 'no-roots' {
    const x = draw();
    const characteristic = this.recurrence(x, this.start, dimension);
    if (characteristic.length - 1 !== dimension) return 'failed';
    const isSimple = (root: number): boolean =>
      commonRoots(withoutRoot(characteristic, root), Float64Array.of(1, modulo(-root))) === 0;
    const roots = rootsOf(characteristic).filter((root) => isSimple(root) && (family === 'su' || root !== 0));
    const a = roots[0];
    const b = roots.slice(1).find((root) => modulo(dimension * (a + root) + 2 * characteristic[1]) !== 0);
    if (b === undefined) return 'no-roots';
    if (commonRoots(characteristic, shifted(characteristic, modulo(a - b))) !== (family === 'so' ? 2 : 1))
      return 'failed';
    const eigenvector = this.evaluate(withoutRoot(characteristic, a), x, this.start);
    const coupled = this.evaluate(withoutRoot(characteristic, b), x, this.combination()(eigenvector));
    if (coupled.every((value) => value === 0)) return 'failed';
    // An eigenvector of a simple eigenvalue lies in one irreducible part, so if it generates all, there is no other.
    return this.recurrence(draw(), eigenvector, dimension).length - 1 === dimension ? 'proved' : 'failed';
  }

  private combination(): Element {
    const values = this.states.randomResidues(this.random);
    const { starts, columns } = this.states.pattern;
    return (vector) => {
      const image = new Float64Array(vector.length);
      for (let row = 0; row < image.length; row++) {
        let sum = 0;
        for (let at = starts[row], end = starts[row + 1]; at < end; at++) sum += values[at] * vector[columns[at]];
        image[row] = modulo(sum);
      }
      return image;
    };
  }

  /** a + [b, c], for three combinations. */
  private withBracket(): Element {
    const [a, b, c] = [this.combination(), this.combination(), this.combination()];
    return (vector) => {
      const [image, forward, backward] = [a(vector), b(c(vector)), c(b(vector))];
      for (let at = 0; at < image.length; at++) image[at] = modulo(image[at] + forward[at] - backward[at]);
      return image;
    };
  }

  /** A divisor of the minimal polynomial of x on the vector, and nearly always that itself (Wiedemann's method). */
  private recurrence(x: Element, vector: Float64Array, maxDegree: number): Float64Array {
    const probe = vector.map(() => this.random.integer(PRIME));
    let [power, steps] = [vector, 0];
    return minimalPolynomial(() => {
      const step = steps++;
      this.progress?.({ stage: 'Proving', done: Math.min(step >> 1, maxDegree), total: maxDegree });
      if (this.isAntisymmetric ? step % 2 === 1 : step > 0) power = x(power);
      if (!this.isAntisymmetric) return modulo(dot(probe, power));
      // With the vector as its own probe, v . x^2k v is (-1)^k (x^k v)^2, which takes half the products.
      return step % 2 === 1 ? 0 : modulo((1 - (step % 4)) * dot(power, power));
    }, maxDegree);
  }

  /** f(x) times the vector. */
  private evaluate(polynomial: Float64Array, x: Element, vector: Float64Array): Float64Array {
    let sum: Float64Array = new Float64Array(vector.length);
    for (const [done, coefficient] of polynomial.entries()) {
      this.progress?.({ stage: 'Proving', done, total: polynomial.length });
      sum = x(sum);
      for (let at = 0; at < sum.length; at++) sum[at] = modulo(sum[at] + coefficient * vector[at]);
    }
    return sum;
  }
}
