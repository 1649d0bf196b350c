// The simple ideals of a compact algebra, from its roots. What commutes with a random element x is a Cartan
// subalgebra, each plane that ad x turns belongs to one root, and roots of different ideals are orthogonal.

import type { ReportProgress } from '../../feedback.js';
import { AntisymmetricNormalForm } from '../../linalg/antisymmetric.js';
import { dot, norm, range } from '../../linalg/vectors.js';
import { Random } from '../../random.js';
import type { Span } from '../elements/span.js';
import { Echelon } from '../sparse/echelon.js';
import { RealSum } from '../sparse/sum.js';
import { type SparseVector, sparseOf } from '../sparse/vector.js';
import type { Ideal } from './ideal.js';
import { OrthonormalFrame } from './orthonormal-frame.js';
import { connectedRoots, idealOf, orthonormalised } from './root-systems.js';

/** The largest algebra that is split into ideals. The time grows as the cube of the dimension. */
export const MAX_SPLIT_DIMENSION = 2000;

/** A frequency this small beside the largest is zero. */
const ZERO_FREQUENCY = 1e-8;

const ATTEMPTS = 3;

/** An algebra as the sum of its centre and its simple ideals. */
export interface IdealDecomposition {
  /** One entry for each simple ideal. */
  readonly ideals: readonly Ideal[];
  /** A basis of the centre, over words. */
  readonly center: readonly SparseVector[];
  /** The element nearest to a dense vector over words. */
  nearest(overWords: Float64Array): Float64Array;
  /** For each simple ideal, the squared length of a dense vector's projection on it. */
  weights(overWords: Float64Array): number[];
}

/**
 * The algebra's ideals. Undefined if, on several tries, rounding blurs the roots or the centre is not the known
 * one.
 */
export function splitIntoIdeals(
  span: Span,
  centerDimension?: number,
  progress?: ReportProgress,
): IdealDecomposition | undefined {
  const frame = new OrthonormalFrame(span, progress);
  const random = new Random(0, 'roots');
  const draw = (): Float64Array => new Float64Array(frame.size).map(() => random.normal());
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const split = splitBy(frame, draw(), draw(), progress);
    if (split && split.center.length === (centerDimension ?? split.center.length)) return split;
  }
  return undefined;
}

function splitBy(
  frame: OrthonormalFrame,
  x: Float64Array,
  probe: Float64Array,
  progress?: ReportProgress,
): IdealDecomposition | undefined {
  const { size } = frame;
  const normal = new AntisymmetricNormalForm(frame.adjoint(x), size, true, (done) =>
    progress?.({ stage: 'Finding roots', done, total: size }),
  );
  const negligible = ZERO_FREQUENCY * Math.max(1, normal.frequencies[size - 1]);
  const planes = normal.frequencies.filter((frequency) => frequency > negligible).length;
  const rank = size - 2 * planes;
  const inCartan = (part: Float64Array): Float64Array => {
    const padded = new Float64Array(size);
    padded.set(part, planes);
    return normal.fromNormal(padded);
  };
  const axes = range(rank).map((k) => new Float64Array(rank).fill(1, k, k + 1));

  // In the plane of a root, [h, probe] is the probe turned by a right angle and scaled by the root's value on h.
  const adjoint = frame.adjoint(probe);
  const seen = normal.toNormal(probe);
  const brackets = axes.map(inCartan).map((h) => normal.toNormal(h.map((_, i) => dot(h, adjoint.subarray(i * size)))));
  const roots = range(planes).map((u) => {
    const v = size - 1 - u;
    return Float64Array.from(brackets, (w) => (w[u] * seen[v] - w[v] * seen[u]) / (seen[u] ** 2 + seen[v] ** 2));
  });

  const systems = connectedRoots(roots)?.map((members) => {
    const own = members.map((plane) => roots[plane]);
    const directions = orthonormalised(own, []);
    return { members, directions, ideal: idealOf(directions.length, own.map(norm)) };
  });
  if (!systems?.every(({ ideal }) => ideal)) return undefined;
  const central = orthonormalised(
    axes,
    systems.flatMap(({ directions }) => directions),
  );
  return {
    ideals: systems.map(({ ideal }) => ideal as Ideal),
    center: echelonForm(central.map((part) => frame.element(inCartan(part)))),
    nearest: (overWords) => frame.element(frame.project(overWords)),
    weights(overWords) {
      const y = normal.toNormal(frame.project(overWords));
      return systems.map(
        ({ members, directions }) =>
          members.reduce((sum, u) => sum + y[u] ** 2 + y[size - 1 - u] ** 2, 0) +
          directions.reduce((sum, direction) => sum + dot(direction, y.subarray(planes)) ** 2, 0),
      );
    },
  };
}

/** The same span in echelon form, without the rounding that the rotations left. */
function echelonForm(elements: readonly Float64Array[]): SparseVector[] {
  const echelon = new Echelon(new RealSum(1e-11));
  for (const element of elements) echelon.insert(echelon.reduce(sparseOf([...element.entries()])));
  return echelon.rows.map(({ indices, values }) => ({
    indices,
    values: values.map((value) => +value.toPrecision(11)),
  }));
}
