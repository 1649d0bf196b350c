import type { Choice } from '../../catalog.js';
import type { Need } from '../../sim/backend.js';
import type { Sampler } from '../../sim/sampling/samplers.js';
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
  readonly sampler?: Choice<Sampler>;
}

export interface ShotSettings extends PlanSettings, SamplingSettings {}

export const binsOf = ({ shots }: SamplingSettings): readonly number[] => (typeof shots === 'number' ? [shots] : shots);

/** The shots for each measured circuit, over all bins. */
export const shotsOf = (settings: SamplingSettings): number => binsOf(settings).reduce((sum, shots) => sum + shots);

/** What hardware would have spent. */
export interface Usage {
  readonly shots: number;
  readonly circuits: number;
}
