import { addScaled, dot, largestMagnitude, norm } from '../linalg/vectors.js';
import { type InverseHessian, inverseHessianTimes, type Pair, scaledIdentity, updatedBy } from './inverse-hessian.js';
import { searchLine } from './line-search.js';
import { type Iterate, moved, type Objective, type Optimizer, type Vector } from './optimizer.js';

/**
 * The latest pairs, which correct a first guess of the inverse Hessian. That is a diagonal, unless an earlier descent
 * has handed on its own.
 */
interface History {
  readonly pairs: readonly Pair[];
  readonly inherited?: InverseHessian;
}

/** The pairs alone are how checkpoints have always held it. */
type Memory = readonly Pair[] | Required<History>;

const historyOf = (memory: Memory): History => ('pairs' in memory ? memory : { pairs: memory });

const hasLearnt = ({ pairs, inherited }: History): boolean => pairs.length > 0 || inherited !== undefined;

/** A whole inverse Hessian of more coordinates would take longer than the gradients that it saves. */
const MAX_INHERITED_COORDINATES = 1000;

/** The largest change of a coordinate in a first trial, where the objective does not say what a radian is. */
const MAX_FIRST_TRIAL = Math.PI;
/** The most that a step turns any gate. A longer one can cross a ridge, into the valley of an excited state. */
const MAX_STEP_RADIANS = 1;

/** Limited-memory BFGS. */
export const lbfgs: Optimizer<{ memory: number }, Memory> = {
  name: 'lbfgs',
  aliases: ['l-bfgs', 'l-bfgs-b'],
  summary: 'Quasi-Newton steps with a strong-Wolfe line search; the default without shots',
  options: {
    memory: {
      type: 'integer',
      minimum: 1,
      maximum: 1000,
      default: 40,
      description: 'How many past steps shape the next.',
    },
  },
  uses: ['gradient'],
  patience: 2,

  async start(point, { objective }) {
    return { point, ...(await objective.slope(point)), memory: [] };
  },

  // Ramôa, Santos, Mayhall, Barnes and Economou, arXiv:2401.05172.
  async extend(earlier, point, { objective }) {
    const start = { point, ...(await objective.slope(point)) };
    const { pairs, inherited } = historyOf(earlier.memory);
    const latest = pairs.at(-1);
    const first =
      inherited ?? (latest && scaledIdentity(earlier.point.length, dot(latest.s, latest.y) / dot(latest.y, latest.y)));
    if (!first || point.length > MAX_INHERITED_COORDINATES) return { ...start, memory: [] };
    return { ...start, memory: { pairs: [], inherited: updatedBy(first, pairs, point.length) } };
  },

  async step(iterate, { objective, settings }) {
    if (iterate.stalled) return iterate;
    const restart = async () => hasLearnt(historyOf(iterate.memory)) && descend({ ...iterate, memory: [] }, objective);
    const next = (await descend(iterate, objective)) || (await restart());
    if (next) return { ...next, memory: trimmed(next.memory, settings.memory) };
    // Under noise a failed search means only that the last value was lucky.
    if (objective.noisy) return { point: iterate.point, ...(await objective.slope(iterate.point)), memory: [] };
    return { ...iterate, stalled: true };
  },
};

/** The pairs that leave the memory go into the whole matrix, where there is one. */
function trimmed(memory: Memory, count: number): Memory {
  const { pairs, inherited } = historyOf(memory);
  if (!inherited) return pairs.slice(-count);
  return pairs.length > count ? { pairs: [], inherited: updatedBy(inherited, pairs, pairs[0].s.length) } : memory;
}

async function descend(from: Iterate<Memory>, objective: Objective): Promise<Iterate<Memory> | undefined> {
  const { gradient = [] } = from;
  const history = historyOf(from.memory);
  const { curvature, units } = objective;
  const direction = newtonDirection(gradient, history, curvature ?? units?.map((unit) => unit ** -2));
  const derivative = dot(gradient, direction);
  if (!(derivative < 0)) return undefined;

  async function probeAt(distance: number) {
    const point = moved(from.point, distance, direction);
    const slope = await objective.slope(point);
    return { distance, point, ...slope, derivative: dot(slope.gradient, direction) };
  }
  const radians = direction.map((entry, i) => entry / (units?.[i] ?? 1));
  const fastest = largestMagnitude(radians);
  const first = hasLearnt(history) || curvature ? Math.min(1, MAX_FIRST_TRIAL / fastest) : 1 / norm(radians);
  const origin = { distance: 0, value: from.value, derivative };
  const found = await searchLine(probeAt, origin, first, units && MAX_STEP_RADIANS / fastest, objective.rounding);
  if (!found) return undefined;

  const pair = { s: moved(found.point, -1, from.point), y: moved(found.gradient, -1, gradient) };
  const convex = dot(pair.s, pair.y) > Number.EPSILON * norm(pair.s) * norm(pair.y);
  const { inherited } = history;
  const pairs = convex ? [...history.pairs, pair] : history.pairs;
  return {
    point: found.point,
    value: found.value,
    gradient: found.gradient,
    memory: inherited ? { pairs, inherited } : pairs,
  };
}

/** The direction -H g, by the two-loop recursion. H starts as the inherited matrix, or as 1 / `curvature` scaled to fit the latest pair. */
function newtonDirection(gradient: Vector, { pairs, inherited }: History, curvature?: Vector): number[] {
  const precondition = (vector: Vector): number[] => vector.map((entry, i) => entry / (curvature?.[i] ?? 1));
  const products = pairs.map(({ s, y }) => dot(s, y));
  const shares: number[] = [];
  const rest = gradient.map((g) => -g);
  for (let k = pairs.length - 1; k >= 0; k--) {
    shares[k] = dot(pairs[k].s, rest) / products[k];
    addScaled(rest, -shares[k], pairs[k].y);
  }
  const latest = pairs.at(-1);
  const scale = latest ? dot(latest.s, latest.y) / dot(latest.y, precondition(latest.y)) : 1;
  const direction = inherited
    ? Array.from(inverseHessianTimes(inherited, new Float64Array(rest)))
    : precondition(rest).map((entry) => scale * entry);
  for (const [k, { s, y }] of pairs.entries()) addScaled(direction, shares[k] - dot(y, direction) / products[k], s);
  return direction;
}
