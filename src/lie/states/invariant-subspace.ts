// The smallest subspace that holds a vector and that the generators keep, in floating point.
import type { ReportProgress } from '../../feedback.js';
import { addMultiple, inner, normalised } from '../../linalg/complex-vectors.js';
import { norm } from '../../linalg/vectors.js';
import { Random } from '../../random.js';
import type { BasisStates } from './basis-states.js';
import type { SparseOperator } from './sparse-operator.js';

/** The size below which what is left of an image is rounding, for generators of size 1. */
const ROUNDING = 1e-9;
/** The size above which it is surely a new direction. */
const DISTINCT = 1e-6;

/** How many times its estimate the rounding may be. */
const MARGIN = 100;

/** The random vectors in a row that must stay inside before the subspace counts as closed. */
const CONFIRMATIONS = 2;

export type InvariantSubspace =
  | { readonly kind: 'found'; readonly basis: readonly Float64Array[] }
  | { readonly kind: 'too-large' }
  // An image lay neither clearly inside nor clearly outside.
  | { readonly kind: 'unclear' };

/** The degree of the polynomials that mix a vector. It is odd, so that where rotations are real the mixers are too. */
const MIXING_DEGREE = 11;

type Mixer = (vector: Float64Array) => Float64Array;

/**
 * i times a Chebyshev polynomial of the operator. It keeps the same subspaces, moves a vector further, and
 * lengthens none.
 */
function mixerOf(operator: SparseOperator): Mixer {
  const scale = 1 / Math.max(1, operator.bound());
  return (vector) => {
    let [previous, current]: Float64Array[] = [vector, operator.times(vector).map((value) => value * scale)];
    for (let degree = 1; degree < MIXING_DEGREE; degree++) {
      const next = operator.times(current);
      for (let at = 0; at < next.length; at++) next[at] = 2 * scale * next[at] - previous[at];
      [previous, current] = [current, next];
    }
    return current.map((_, at) => (at % 2 === 0 ? -current[at + 1] : current[at - 1]));
  };
}

/** A vector, and an estimate of the rounding that it has gathered outside the subspace. */
interface Tracked {
  readonly vector: Float64Array;
  error: number;
}

function removeUnits(rest: Tracked, units: readonly Tracked[]): Tracked {
  for (const { vector, error } of units) {
    const [re, im] = inner(vector, rest.vector);
    if (re === 0 && im === 0) continue;
    addMultiple(rest.vector, -re, -im, vector);
    rest.error = Math.sqrt(rest.error ** 2 + (re * re + im * im) * error ** 2);
  }
  return rest;
}

/** Whether a rest of this size is no more than rounding explains. */
const isRounding = ({ error }: Tracked, size: number): boolean => size < Math.min(DISTINCT, ROUNDING + MARGIN * error);

/**
 * An orthonormal basis that begins with a vector, which is known to within `error`. Each step magnifies what rounding
 * has put outside the subspace, so the image that is taken next is always the one with the least of that.
 */
export function invariantSubspace(
  states: BasisStates,
  { vector, error }: Readonly<Tracked>,
  maxDimension: number,
  progress?: ReportProgress,
): InvariantSubspace {
  const random = new Random(0, 'subspace');
  const draw = (): Mixer => mixerOf(states.combination(states.randomWeights(random)));
  const mixers = [draw(), draw()];
  const units: Tracked[] = [];
  const imageOf = (mixer: Mixer, unit: Tracked): Tracked =>
    removeUnits({ vector: mixer(unit.vector), error: unit.error + Number.EPSILON }, units);
  let rests: Tracked[] = [{ vector: normalised(vector), error }];
  for (let confirmed = 0; units.length < states.size; ) {
    const open = rests
      .map((rest) => ({ rest, size: norm(rest.vector) }))
      .filter(({ rest, size }) => !isRounding(rest, size));
    if (open.length === 0) {
      if (confirmed++ === CONFIRMATIONS) break;
      // Two combinations may generate less than all the generators do.
      const inside = new Float64Array(vector.length);
      for (const unit of units) addMultiple(inside, random.normal(), 0, unit.vector);
      rests = [imageOf(draw(), { vector: normalised(inside), error: Math.max(...units.map((unit) => unit.error)) })];
      continue;
    }
    const errors = open.map(({ rest, size }) => (size < DISTINCT ? 1 : rest.error / size));
    const least = Math.min(...errors);
    if (least * MARGIN >= 1) return { kind: 'unclear' };
    if (units.length === maxDimension) return { kind: 'too-large' };
    const [{ rest: chosen }] = open.splice(errors.indexOf(least), 1);
    const unit = { vector: normalised(removeUnits(chosen, units).vector), error: least };
    units.push(unit);
    confirmed = 0;
    progress?.({ stage: 'Finding the subspace', done: units.length, total: Math.min(states.size, maxDimension) });
    rests = [...open.map(({ rest }) => removeUnits(rest, [unit])), ...mixers.map((mixer) => imageOf(mixer, unit))];
  }
  return { kind: 'found', basis: units.map((unit) => unit.vector) };
}
