// M. J. D. Powell, "A direct search optimization method that models the objective and constraint functions by linear
// interpolation" (1994), without constraints. The trust radius is kept apart from its lower bound rho, and the
// constants are those of Zhang's revision of the method, PRIMA.
import { addScaled, dot, norm, range } from '../linalg/vectors.js';
import { type Iterate, moved, type Optimizer, positiveOption, type StepContext, type Vector } from './optimizer.js';

type Settings = { rhobeg?: number; rhoend: number };

/** Its position is in the unit of the radii. */
interface Vertex {
  readonly position: Vector;
  readonly value: number;
  /** The gradient of the linear function that is 1 here and 0 at the other vertices. */
  readonly normal: Vector;
}

interface TrustRegion {
  /** The lowest vertex is first. */
  readonly simplex: readonly Vertex[];
  readonly radius: number;
  /** The least radius for the present, which only falls. */
  readonly rho: number;
}

const FIRST_RADIUS_RADIANS = 1;

export const cobyla: Optimizer<Settings, TrustRegion> = {
  name: 'cobyla',
  summary: "Powell's linear models on a simplex, within a trust region; needs no gradient",
  options: {
    rhobeg: positiveOption("The first trust radius. Default: what turns each parameter's gates by a radian."),
    rhoend: positiveOption('The last trust radius, in the unit of the first.', 1e-6),
  },
  uses: [],
  patience: 3,

  start: (point, context) => startAt(point, frameOf(context), context.settings.rhobeg ?? FIRST_RADIUS_RADIANS),

  /** Goes on until the lowest vertex or rho changes, which takes one evaluation or a few. */
  async step(iterate, context) {
    // Under noise the last radius is no proof of a minimum, so a run that is told to go on starts again.
    if (iterate.stalled) return context.objective.noisy ? cobyla.start(iterate.point, context) : iterate;
    const frame = frameOf(context);
    let region = iterate.memory;
    while (region.simplex[0].value === iterate.value) {
      const next = await trustRegionStep(region, frame);
      region = next.region;
      if (!next.isExhausted) continue;
      const { rhoend } = context.settings;
      if (region.rho <= rhoend) return { ...iterateOf(region, frame), stalled: true };
      return iterateOf(await refined(region, rhoend, frame), frame);
    }
    return iterateOf(region, frame);
  },
};

/** The objective in the unit of the radii: radians, or the parameters' own where the user gave a radius. */
interface Frame {
  readonly noisy: boolean;
  positionOf(point: Vector): Vector;
  pointOf(position: Vector): Vector;
  valueAt(position: Vector): Promise<number>;
}

function frameOf({ objective, settings }: StepContext<Settings>): Frame {
  const units = settings.rhobeg === undefined ? objective.units : undefined;
  const pointOf = (position: Vector): Vector => position.map((each, i) => each * (units?.[i] ?? 1));
  return {
    noisy: objective.noisy,
    positionOf: (point) => point.map((each, i) => each / (units?.[i] ?? 1)),
    pointOf,
    valueAt: (position) => objective.value(pointOf(position)),
  };
}

/** Steps along each axis in turn, from the lowest point so far. */
async function startAt(point: Vector, frame: Frame, rho: number): Promise<Iterate<TrustRegion>> {
  const origin = frame.positionOf(point);
  const zeros = origin.map(() => 0);
  const simplex: Vertex[] = [{ position: origin, value: await frame.valueAt(origin), normal: zeros }];
  for (const axis of range(point.length)) {
    const [base] = simplex;
    const position = base.position.with(axis, base.position[axis] + rho);
    const vertex = { position, value: await frame.valueAt(position), normal: zeros.with(axis, 1 / rho) };
    simplex[0] = { ...base, normal: base.normal.with(axis, -1 / rho) };
    if (vertex.value < base.value) simplex.unshift(vertex);
    else simplex.push(vertex);
  }
  return iterateOf({ simplex, radius: rho, rho }, frame);
}

function iterateOf(region: TrustRegion, frame: Frame): Iterate<TrustRegion> {
  const [{ position, value }] = region.simplex;
  const spread = region.simplex.reduce((most, vertex) => Math.max(most, vertex.value - value), 0);
  // A vertex whose value is not finite must end the run, as the lowest one's would.
  return { point: frame.pointOf(position), value: Number.isFinite(spread) ? value : spread, spread, memory: region };
}

const distanceOf = (a: Vector, b: Vector): number => norm(moved(a, -1, b));

/** The gradient of the linear function through the vertices. */
function modelGradient(simplex: readonly Vertex[]): number[] {
  const gradient = simplex[0].position.map(() => 0);
  for (const { value, normal } of simplex) addScaled(gradient, value - simplex[0].value, normal);
  return gradient;
}

/**
 * Steps down the model to the edge of the region, and mends the simplex if that fails. `isExhausted` says that a
 * sound simplex failed at the least radius.
 */
async function trustRegionStep(
  { simplex: before, radius: length, rho }: TrustRegion,
  frame: Frame,
): Promise<{ region: TrustRegion; isExhausted: boolean }> {
  const [best] = before;
  const isCompact = before.every(({ position }) => distanceOf(position, best.position) <= 2 * length);
  const gradient = modelGradient(before);
  const slope = norm(gradient);
  if (!Number.isFinite(slope)) return { region: { simplex: before, radius: length, rho }, isExhausted: true };

  let [simplex, radius, ratio] = [before, rho, 0];
  if (slope > 0) {
    const position = moved(best.position, -length / slope, gradient);
    const value = await frame.valueAt(position);
    ratio = (best.value - value) / (length * slope);
    const wanted = length * (ratio > 0.7 ? 2 : ratio > 0.1 ? 1 : 0.5);
    radius = wanted <= 1.5 * rho ? rho : wanted;
    simplex = replaced(before, leastUseful(before, position, value, Math.max(rho, radius / 10)), position, value);
  }
  if (ratio > 0 || isCompact) return { region: { simplex, radius, rho }, isExhausted: !(ratio > 0) && length <= rho };
  return { region: { simplex: await mended(simplex, radius, frame), radius, rho }, isExhausted: false };
}

/** A position's weight on each vertex. Replacing a vertex by it multiplies the simplex's volume by that weight. */
function barycentric(simplex: readonly Vertex[], position: Vector): number[] {
  const step = moved(position, -1, simplex[0].position);
  return simplex.map(({ normal }, index) => Number(index === 0) + dot(normal, step));
}

/** The vertex to drop for a new one: far from the lowest point, and leaving a large volume. */
function leastUseful(simplex: readonly Vertex[], position: Vector, value: number, near: number): number {
  const improves = value < simplex[0].value;
  const centre = improves ? position : simplex[0].position;
  const scores = barycentric(simplex, position).map((weight, index) =>
    index === 0 && !improves
      ? -1
      : Math.abs(weight) * Math.max(1, (distanceOf(simplex[index].position, centre) / near) ** 2),
  );
  return indexOfLargest(scores);
}

const indexOfLargest = (list: Vector): number => list.reduce((at, each, i) => (each > list[at] ? i : at), 0);

function replaced(simplex: readonly Vertex[], dropped: number, position: Vector, value: number): Vertex[] {
  const weights = barycentric(simplex, position);
  const normal = simplex[dropped].normal.map((each) => each / weights[dropped]);
  return lowestFirst(
    simplex.map((vertex, index) =>
      index === dropped
        ? { position, value, normal }
        : { ...vertex, normal: moved(vertex.normal, -weights[index], normal) },
    ),
  );
}

function lowestFirst(simplex: readonly Vertex[]): Vertex[] {
  const lowest = indexOfLargest(simplex.map(({ value }) => -value));
  return simplex.with(lowest, simplex[0]).with(0, simplex[lowest]);
}

/** Moves the furthest vertex near the lowest, at right angles to the opposite face and on its downhill side. */
async function mended(simplex: readonly Vertex[], radius: number, frame: Frame): Promise<readonly Vertex[]> {
  const distances = simplex.map(({ position }) => distanceOf(position, simplex[0].position));
  const furthest = indexOfLargest(distances);
  if (distances[furthest] <= 2 * radius) return simplex;
  const { normal } = simplex[furthest];
  const side = dot(normal, modelGradient(simplex)) > 0 ? -1 : 1;
  const position = moved(simplex[0].position, (side * radius) / 2 / norm(normal), normal);
  return replaced(simplex, furthest, position, await frame.valueAt(position));
}

/** Lowers rho tenfold, or by less as it nears its end. Under noise the lowest value, which was lucky, is drawn again. */
async function refined({ simplex, rho: before }: TrustRegion, rhoend: number, frame: Frame): Promise<TrustRegion> {
  const remaining = before / rhoend;
  const rho = remaining > 250 ? before / 10 : remaining > 16 ? Math.sqrt(remaining) * rhoend : rhoend;
  const best = frame.noisy ? { ...simplex[0], value: await frame.valueAt(simplex[0].position) } : simplex[0];
  return { simplex: lowestFirst(simplex.with(0, best)), radius: Math.max(before / 2, rho), rho };
}
