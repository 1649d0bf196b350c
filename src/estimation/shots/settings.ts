import type { Choice } from '../../catalog.js';
import { totalOf } from '../../linalg/vectors.js';
import type { Need } from '../../sim/backend.js';
import { DEFAULT_SAMPLER, type Sampler } from '../../sim/sampling/samplers.js';
import type { PlanSettings } from '../plan.js';

export const MAX_SHOTS = 10_000_000_000;
export const MAX_BINS = 1000;
/** The wires that one circuit can read, since an outcome is held in a double. */
export const MAX_WIRES = 53;

/** What an estimate from shots asks of a backend. */
export const SHOT_NEEDS: readonly Need[] = ['samples', 'bases'];

/** How the shots of a plan are drawn. */
export interface SamplingSettings {
  /**
   * The shots for each measured circuit, on average. A list is a shot vector, whose bins are reported apart as well as
   * together.
   */
  readonly shots: number | readonly number[];
  /**
   * The standard error wanted of a plan's estimate, which then takes the shots that it needs. `shots` is left to
   * circuits outside any plan, such as an overlap's.
   */
  readonly precision?: number;
  readonly sampler?: Choice<Sampler>;
}

/** Under a precision, no estimate takes fewer shots: rare outcomes must come up, or its error bar would be too small. */
export const MIN_PRECISE_SHOTS = 2000;

/** The shots that measure a quantity between -1 and 1 to this precision. */
export const shotsForPrecision = (precision: number): number =>
  Math.min(MAX_SHOTS, Math.max(MIN_PRECISE_SHOTS, Math.round(precision ** -2)));

export interface ShotSettings extends PlanSettings, SamplingSettings {}

export const binsOf = ({ shots }: SamplingSettings): readonly number[] => (typeof shots === 'number' ? [shots] : shots);

/** The shots for each measured circuit, over all bins. */
export const shotsOf = (settings: SamplingSettings): number => totalOf(binsOf(settings));

export const usesMultinomial = ({ sampler }: SamplingSettings): boolean =>
  sampler === undefined || sampler.entry.name === DEFAULT_SAMPLER;

/** What hardware would have spent. */
export interface Usage {
  readonly shots: number;
  readonly circuits: number;
}
