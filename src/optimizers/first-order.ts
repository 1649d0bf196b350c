// The gradient methods of machine learning. Names, defaults and the place of each epsilon are PennyLane's,
// so that a run here follows a run there step for step.
import type { Options } from '../catalog.js';
import {
  fractionOption,
  type Iterate,
  moved,
  type Optimizer,
  positiveOption,
  STEPSIZE,
  type Vector,
} from './optimizer.js';

/** Running averages of the gradient and of its square. */
interface Moments {
  readonly first: Vector;
  readonly second: Vector;
}

type Update<Settings> = (
  gradient: Vector,
  moments: Moments,
  settings: Settings,
  iteration: number,
  units?: Vector,
) => Partial<Moments> & { descent: Vector };

/** An optimizer that moves against the `descent` of an update rule. */
function withUpdateRule<Settings extends Options>(
  update: Update<Settings>,
): Omit<Optimizer<Settings, Moments>, 'name' | 'summary'> {
  return {
    uses: ['gradient'],
    patience: 5,
    async start(point, { objective }) {
      return {
        point,
        ...(await objective.slope(point)),
        memory: { first: point.map(() => 0), second: point.map(() => 0) },
      };
    },
    async step({ point: before, gradient = [], memory }: Iterate<Moments>, { objective, settings, iteration }) {
      const { descent, ...moments } = update(gradient, memory, settings, iteration, objective.units);
      const point = moved(before, -1, descent);
      return { point, ...(await objective.slope(point)), memory: { ...memory, ...moments } };
    },
  };
}

/** For steps in proportion to the gradient, and for steps whose length is about the step size itself. */
const proportionalStepsize = (scale: number, unit: number): number => (0.05 * unit ** 2) / scale;
const normalisedStepsize = (_: number, unit: number): number => 0.02 * unit;

const EPS = positiveOption('Keeps the division by the root mean square finite.', 1e-8);
const MOMENTUM = fractionOption('The share of the last step that carries over.', 0.9);

export const gradientDescent: Optimizer<{ stepsize: number }, Moments> = {
  name: 'gradient-descent',
  aliases: ['GradientDescent', 'gd'],
  summary: 'Fixed steps against the gradient',
  options: { stepsize: STEPSIZE },
  stepsizeFor: proportionalStepsize,
  ...withUpdateRule((gradient, _, { stepsize }) => ({ descent: gradient.map((g) => stepsize * g) })),
};

export const momentum: Optimizer<{ stepsize: number; momentum: number }, Moments> = {
  name: 'momentum',
  summary: 'Gradient descent that keeps its velocity',
  options: { stepsize: STEPSIZE, momentum: MOMENTUM },
  stepsizeFor: proportionalStepsize,
  ...withUpdateRule((gradient, moments, { stepsize, momentum }) => {
    const first = gradient.map((g, i) => momentum * moments.first[i] + stepsize * g);
    return { first, descent: first };
  }),
};

export const nesterov: Optimizer<{ stepsize: number; momentum: number }, Vector> = {
  name: 'nesterov',
  aliases: ['NesterovMomentum'],
  summary: 'Momentum, with the gradient taken where the velocity leads',
  options: { stepsize: STEPSIZE, momentum: MOMENTUM },
  stepsizeFor: proportionalStepsize,
  uses: ['gradient'],
  patience: 5,
  async start(point, { objective }) {
    return { point, value: await objective.value(point), memory: point.map(() => 0) };
  },
  async step({ point: before, memory }, { objective, settings: { stepsize, momentum } }) {
    const { gradient } = await objective.slope(moved(before, -momentum, memory));
    const velocity = gradient.map((g, i) => momentum * memory[i] + stepsize * g);
    const point = moved(before, -1, velocity);
    return { point, value: await objective.value(point), roughGradient: gradient, memory: velocity };
  },
};

export const adagrad: Optimizer<{ stepsize: number; eps: number }, Moments> = {
  name: 'adagrad',
  summary: 'Steps scaled by the sum of past squared gradients',
  options: { stepsize: STEPSIZE, eps: EPS },
  stepsizeFor: (_, unit) => 0.1 * unit,
  ...withUpdateRule((gradient, moments, { stepsize, eps }) => {
    const second = gradient.map((g, i) => moments.second[i] + g * g);
    return { second, descent: gradient.map((g, i) => (stepsize / Math.sqrt(second[i] + eps)) * g) };
  }),
};

export const rmsprop: Optimizer<{ stepsize: number; decay: number; eps: number }, Moments> = {
  name: 'rmsprop',
  summary: 'Steps scaled by a running mean of squared gradients',
  options: { stepsize: STEPSIZE, decay: fractionOption('The memory of the mean squared gradient.', 0.9), eps: EPS },
  stepsizeFor: normalisedStepsize,
  ...withUpdateRule((gradient, moments, { stepsize, decay, eps }) => {
    const second = gradient.map((g, i) => decay * moments.second[i] + (1 - decay) * g * g);
    return { second, descent: gradient.map((g, i) => (stepsize / Math.sqrt(second[i] + eps)) * g) };
  }),
};

type AdamSettings = { stepsize: number; beta1: number; beta2: number; eps: number };

const adamUpdate: Update<AdamSettings> = (gradient, moments, { stepsize, beta1, beta2, eps }, iteration) => {
  const first = gradient.map((g, i) => beta1 * moments.first[i] + (1 - beta1) * g);
  const second = gradient.map((g, i) => beta2 * moments.second[i] + (1 - beta2) * g * g);
  const rate = (stepsize * Math.sqrt(1 - beta2 ** iteration)) / (1 - beta1 ** iteration);
  return { first, second, descent: first.map((mean, i) => (rate * mean) / (Math.sqrt(second[i]) + eps)) };
};

export const adam: Optimizer<AdamSettings, Moments> = {
  name: 'adam',
  summary: 'Running means of the gradient and its square; the default with shots',
  options: {
    stepsize: STEPSIZE,
    beta1: fractionOption('The memory of the mean gradient.', 0.9),
    beta2: fractionOption('The memory of the mean squared gradient.', 0.99),
    eps: EPS,
  },
  stepsizeFor: normalisedStepsize,
  ...withUpdateRule(adamUpdate),
};

/** Adam with its step size in radians, for a run that names neither an optimizer nor a step. */
export const adamInRadians: Optimizer<AdamSettings, Moments> = {
  ...adam,
  ...withUpdateRule((gradient, moments, settings, iteration, units) => {
    const scaled = (vector: Vector): Vector => vector.map((entry, i) => entry * (units?.[i] ?? 1));
    const update = adamUpdate(scaled(gradient), moments, settings, iteration);
    return { ...update, descent: scaled(update.descent) };
  }),
};
