import { InputError } from '../../errors.js';
import type { Random } from '../../random.js';
import { yieldToEventLoop } from '../../runtime.js';
import type { State } from '../../sim/backend.js';
import { required } from '../../sim/required.js';
import { DEFAULT_SAMPLER, SAMPLERS, type Tally, tallyOf } from '../../sim/sampling/samplers.js';
import type { Reading } from './reading.js';
import { MAX_WIRES, type SamplingSettings, shotsOf, usesMultinomial } from './settings.js';

/** Gives the shots of one reading of one state. */
export interface ShotSource {
  /** Whether the shots within a batch depend on each other. Batches never do. */
  readonly correlated: boolean;
  /** Draws `shots` in one batch or more, and hands over each. */
  sample(shots: number, take: (batch: ArrayLike<number>) => void): Promise<void>;
  /** Draws `shots` as `sample` does, where only their counts matter. */
  tally(shots: number, take: (batch: Tally) => void): Promise<void>;
}

const MAX_SHOTS_AT_ONCE = 2 ** 22;
/** Correlated shots come from this many chains, whose means then show the true error. */
const CHAINS = 32;

/** Whether a list of all the probabilities is short, or at least no longer than the shots that it saves drawing. */
const isWorthListing = (wires: number, shots: number): boolean => wires <= 22 || (wires <= 28 && 2 ** wires <= shots);

/** The source for a reading of no wires, which has one outcome. */
const NO_WIRES: ShotSource = {
  correlated: false,
  sample: async (shots, take) => take(new Uint8Array(shots)),
  tally: async (shots, take) => take({ outcomes: [0], counts: [shots] }),
};

/** The source of a reading's shots: the settings' sampler on the state's probabilities, or the backend's own. */
export async function openSource(
  state: State,
  { wires, basis }: Reading,
  settings: SamplingSettings,
  random: Random,
): Promise<ShotSource> {
  if (wires.length > MAX_WIRES) {
    throw new InputError(`a circuit can be measured on at most ${MAX_WIRES} wires, and this one has ${wires.length}`);
  }
  const { entry, options } = settings.sampler ?? SAMPLERS.choose(DEFAULT_SAMPLER);
  if (wires.length === 0) return NO_WIRES;
  const listed = !usesMultinomial(settings) || isWorthListing(wires.length, shotsOf(settings));
  const sample = state.sample?.bind(state);
  if (sample && !(listed && state.probabilities)) {
    return shotByShot((shots) => sample(shots, random, wires, basis), false);
  }

  const probabilities = await required(state, 'probabilities')(wires, basis);
  const source = shotByShot(async (shots) => entry.sample(probabilities, shots, random, options), !!entry.correlated);
  const { tally } = entry;
  return tally ? { ...source, tally: async (shots, take) => take(tally(probabilities, shots, random)) } : source;
}

function shotByShot(draw: (shots: number) => Promise<ArrayLike<number>>, correlated: boolean): ShotSource {
  const sample: ShotSource['sample'] = async (shots, take) => {
    const batches = Math.max(Math.ceil(shots / MAX_SHOTS_AT_ONCE), correlated ? Math.min(shots, CHAINS) : 1);
    for (let batch = 0; batch < batches; batch++) {
      take(await draw(Math.floor((shots + batch) / batches)));
      await yieldToEventLoop();
    }
  };
  return { correlated, sample, tally: (shots, take) => sample(shots, (batch) => take(tallyOf(batch))) };
}
