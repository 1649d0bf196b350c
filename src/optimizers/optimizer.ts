import type { Named, OptionSchema, Options } from '../catalog.js';
import type { Random } from '../random.js';

/** A point or a direction in the space of parameters. */
export type Vector = readonly number[];

/** The frequencies that a function holds along one coordinate. */
export interface Spectrum {
  readonly lowest: number;
  readonly highest: number;
  /** A frequency of which all are whole multiples; absent if they have no useful common measure. */
  readonly base?: number;
}

/** A function to minimise. */
export interface Objective {
  value(point: Vector): Promise<number>;
  /** The value and the gradient together. */
  slope(point: Vector): Promise<{ readonly value: number; readonly gradient: Vector }>;
  /** The metric of the space behind the coordinates, by rows. */
  metric(point: Vector, approximation: 'full' | 'block-diag' | 'diag'): Promise<Float64Array>;
  /** The spectrum along each coordinate; undefined where the function does not depend on it. */
  spectra(): readonly (Spectrum | undefined)[];
  /** Whether values are random estimates. */
  readonly noisy: boolean;
  /** The change of the value that rounding hides, where it is computed in less than double precision. */
  readonly rounding?: number;
  /** Positive estimates of the second derivatives. */
  readonly curvature?: Vector;
  /** The change of each coordinate that amounts to a radian. A step that the user did not give is measured in these. */
  readonly units?: Vector;
  /** The standard error of the latest value, once: undefined if none has been taken since the last call. */
  takeStandardError?(): number | undefined;
}

/** Where an optimizer stands. It is plain JSON data, since a checkpoint is this, written out. */
export interface Iterate<Memory = unknown> {
  readonly point: Vector;
  /** The objective's value, measured at `point` as the gradient is. */
  readonly value: number;
  readonly gradient?: Vector;
  /** In place of `gradient`, an estimate of it or its value nearby, by which a short step is told from a level place. */
  readonly roughGradient?: Vector;
  /** How far the value is from settled, where its change in one step would not tell. */
  readonly spread?: number;
  /** Whether no further step can lower the value. */
  readonly stalled?: boolean;
  readonly memory: Memory;
}

export interface StepContext<Settings> {
  readonly objective: Objective;
  readonly settings: Settings;
  /** The only source of randomness that a resumed run repeats. */
  readonly random: Random;
  /** The step being taken, from 1. */
  readonly iteration: number;
  readonly maxIterations: number;
}

/** A step function over plain state. It keeps nothing between calls and changes none of its arguments. */
export interface Optimizer<Settings extends Options = Options, Memory = unknown> extends Named {
  /** What it asks of the objective besides values. */
  readonly uses: readonly ('gradient' | 'metric')[];
  /** How many steps in a row must change the value by less than the tolerance. */
  readonly patience: number;
  /** A `stepsize` to advise, for values of the order `scale` and coordinates of which `unit` amounts to a radian. */
  stepsizeFor?(scale: number, unit: number): number;
  start(point: Vector, context: StepContext<Settings>): Promise<Iterate<Memory>>;
  /**
   * @internal In place of `start`, where the objective is that of `earlier` with more coordinates after its own, so that
   * what was learnt of it still holds.
   */
  extend?(earlier: Iterate<Memory>, point: Vector, context: StepContext<Settings>): Promise<Iterate<Memory>>;
  step(iterate: Iterate<Memory>, context: StepContext<Settings>): Promise<Iterate<Memory>>;
}

export function positiveOption(description: string, value?: number): OptionSchema {
  return { type: 'number', exclusiveMinimum: 0, default: value, description };
}

export function fractionOption(description: string, value: number): OptionSchema {
  return { type: 'number', minimum: 0, exclusiveMaximum: 1, default: value, description };
}

export const STEPSIZE = positiveOption('The learning rate.', 0.01);

/** The point + distance * direction. */
export function moved(point: Vector, distance: number, direction: ArrayLike<number>): number[] {
  return point.map((x, i) => x + distance * direction[i]);
}
