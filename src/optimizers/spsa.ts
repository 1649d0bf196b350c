import { moved, type Objective, type Optimizer, positiveOption, type StepContext, type Vector } from './optimizer.js';

type Settings = { alpha: number; gamma: number; c?: number; A?: number; a?: number };

/** What sets the step where `a` is not given, in radians and the objective's own unit. */
interface Calibration {
  /** The largest ratio of a step to its slope. */
  readonly gain: number;
  /** A running mean of the second derivative along the probes, which estimates the Hessian's trace. */
  readonly curvature: number;
}

const PROBE_RADIANS = 0.2;
const CALIBRATION_PROBES = 10;
/** The typical length of a first step, unless the curvature calls for less. */
const FIRST_STEP_RADIANS = 0.5;
/** Calibrated steps begin to shrink within this many, however far off the limit on iterations is. */
const MAX_DELAY = 100;

/** Spall's simultaneous perturbation: the slope along one random direction, from two values. */
export const spsa: Optimizer<Settings, Calibration | null> = {
  name: 'spsa',
  summary: 'Three energies a step, however many parameters there are: two for a slope, and one where it lands',
  options: {
    alpha: positiveOption('Step k is a / (A + k)^alpha times the slope.', 0.602),
    gamma: positiveOption('Step k probes at the distance c / k^gamma.', 0.101),
    c: positiveOption("The first probing distance. Default: what turns each parameter's gates by 0.2 radians."),
    A: {
      type: 'number',
      minimum: 0,
      description:
        'Delays the shrinking of the steps. Default: a tenth of max_iterations, and at most 100 unless a is given.',
    },
    a: positiveOption('Scales the steps. By default it is calibrated from 20 energies around the start.'),
  },
  uses: [],
  patience: 20,

  async start(point, { objective }) {
    return { point, value: await objective.value(point), memory: null };
  },

  async step({ point: before, value, memory }, context) {
    const { objective, settings, iteration, maxIterations } = context;
    const { alpha, a } = settings;
    const A = settings.A ?? Math.min(0.1 * maxIterations, a === undefined ? MAX_DELAY : Number.POSITIVE_INFINITY);
    const { gradient, curvature } = await probe(before, value, context);
    const land = async (point: Vector, calibration: Calibration | null) => ({
      point,
      value: await objective.value(point),
      roughGradient: gradient,
      memory: calibration,
    });
    if (a !== undefined) return land(moved(before, -a / (A + iteration) ** alpha, gradient), null);

    const known = memory ?? (await calibrate(before, value, context));
    const updated = { ...known, curvature: known.curvature + (curvature - known.curvature) / CALIBRATION_PROBES };
    // A gain of 1 / curvature is Newton's step along a probe, and twice that diverges.
    const gain = Math.min(updated.gain, 1 / Math.abs(updated.curvature)) * ((A + 1) / (A + iteration)) ** alpha;
    const direction = gradient.map((g, i) => g * unitOf(objective, i) ** 2);
    return land(moved(before, -gain, direction), updated);
  },
};

const unitOf = ({ units }: Objective, index: number): number => units?.[index] ?? 1;

/** The gradient and the curvature as two values show them, on either side of a point whose value is known. */
async function probe(
  point: Vector,
  value: number,
  { objective, settings: { c, gamma }, random, iteration }: StepContext<Settings>,
): Promise<{ gradient: Vector; curvature: number }> {
  const shift = point.map(
    (_, i) => ((2 * random.integer(2) - 1) * (c ?? PROBE_RADIANS * unitOf(objective, i))) / iteration ** gamma,
  );
  const ahead = await objective.value(moved(point, 1, shift));
  const behind = await objective.value(moved(point, -1, shift));
  const squaredRadians = shift.reduce((sum, each, i) => sum + (each / unitOf(objective, i)) ** 2, 0) / point.length;
  return {
    gradient: shift.map((each) => (ahead - behind) / (2 * each)),
    curvature: (ahead + behind - 2 * value) / squaredRadians,
  };
}

/** Slopes alone would make the steps too long near a minimum, where they are small, so the curvature counts too. */
async function calibrate(point: Vector, value: number, context: StepContext<Settings>): Promise<Calibration> {
  let [squaredSlope, curvature, squaredCurvature] = [0, 0, 0];
  for (let k = 0; k < CALIBRATION_PROBES; k++) {
    const found = await probe(point, value, context);
    for (const [i, g] of found.gradient.entries())
      squaredSlope += (g * unitOf(context.objective, i)) ** 2 / CALIBRATION_PROBES;
    curvature += found.curvature / CALIBRATION_PROBES;
    squaredCurvature += found.curvature ** 2 / CALIBRATION_PROBES;
  }
  // With few shots the mean curvature can come out near zero by chance, so it counts as at least two standard errors.
  const standardError = Math.sqrt(Math.max(0, squaredCurvature - curvature ** 2) / (CALIBRATION_PROBES - 1));
  const steepness = Math.max(Math.sqrt(squaredSlope) / FIRST_STEP_RADIANS, Math.abs(curvature), 2 * standardError);
  return { gain: steepness > 0 ? 1 / steepness : 0, curvature };
}
