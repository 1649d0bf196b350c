import type { Choice } from '../../catalog.js';
import type { GroupingSettings } from '../../grouping/grouping.js';
import type { Need } from '../../sim/backend.js';
import type { Sampler } from '../../sim/sampling/samplers.js';

export const MAX_SHOTS = 10_000_000_000;
export const MAX_BINS = 1000;

/** What an estimate from shots asks of a backend. */
export const SHOT_NEEDS: readonly Need[] = ['samples', 'bases'];

export interface ShotSettings {
  /** For each measured circuit. A list is a shot vector, whose bins are reported apart as well as together. */
  readonly shots: number | readonly number[];
  readonly grouping?: GroupingSettings;
  readonly allocation?: string;
  readonly sampler?: Choice<Sampler>;
}

export const binsOf = ({ shots }: ShotSettings): readonly number[] => (typeof shots === 'number' ? [shots] : shots);

/** For each measured circuit, over all bins. */
export const shotsOf = (settings: ShotSettings): number => binsOf(settings).reduce((sum, shots) => sum + shots);

/** What hardware would have spent. */
export interface Usage {
  readonly shots: number;
  readonly circuits: number;
}
