// Draws from a list of probabilities, which need not add up to exactly 1. An impossible outcome is never drawn.
import { Catalog, type Named, type Options } from '../../catalog.js';
import { RunError } from '../../errors.js';
import type { Random } from '../../random.js';
import { binomial } from './binomial.js';

/** Distinct outcomes, each with how often it came. */
export interface Tally {
  readonly outcomes: number[];
  readonly counts: number[];
}

export function tallyOf(samples: ArrayLike<number>): Tally {
  const counts = new Map<number, number>();
  for (let i = 0; i < samples.length; i++) counts.set(samples[i], (counts.get(samples[i]) ?? 0) + 1);
  return { outcomes: [...counts.keys()], counts: [...counts.values()] };
}

function totalProbability(probabilities: Float64Array): number {
  let total = 0;
  for (let i = 0; i < probabilities.length; i++) if (!(probabilities[i] <= 0)) total += probabilities[i];
  if (total > 0 && Number.isFinite(total)) return total;
  throw new RunError(`cannot draw shots from probabilities that add up to ${total}`);
}

function possibleOutcomes(probabilities: Float64Array): Uint32Array {
  const outcomes = new Uint32Array(probabilities.length);
  let count = 0;
  for (let i = 0; i < probabilities.length; i++) if (probabilities[i] > 0) outcomes[count++] = i;
  return outcomes.subarray(0, count);
}

/**
 * The counts of all shots in one sweep over the outcomes, in a time that does not grow with the shots. Think of the
 * shots as points spread evenly over the probability still ahead. An outcome that expects many takes a binomial
 * share; otherwise the sweep jumps to the nearest point, passing outcomes that have none without a draw.
 */
export function multinomial(probabilities: Float64Array, shots: number, random: Random): Tally {
  const tally: Tally = { outcomes: [], counts: [] };
  let ahead = totalProbability(probabilities);
  let last = probabilities.length - 1;
  while (!(probabilities[last] > 0)) last--;

  for (let outcome = 0, left = shots; left > 0; outcome++) {
    let mass = Math.max(0, probabilities[outcome]);
    let count = 0;
    if (mass * left < ahead) {
      let gap = -ahead * Math.expm1(Math.log(1 - random.uniform()) / left);
      ahead -= gap;
      for (; gap >= mass && outcome < last; mass = Math.max(0, probabilities[++outcome])) gap -= mass;
      mass -= gap;
      count = 1;
    }
    count += outcome === last || mass >= ahead ? left - count : binomial(left - count, mass / ahead, random);
    ahead -= mass;
    left -= count;
    if (count === 0) continue;
    tally.outcomes.push(outcome);
    tally.counts.push(count);
  }
  return tally;
}

/** One outcome a shot, in random order: what `State.sample` returns. */
export function sampleOutcomes(probabilities: Float64Array, shots: number, random: Random): Uint32Array {
  const { outcomes, counts } = multinomial(probabilities, shots, random);
  const samples = new Uint32Array(shots);
  for (let i = 0, start = 0; i < outcomes.length; start += counts[i++]) {
    samples.fill(outcomes[i], start, start + counts[i]);
  }
  return random.shuffle(samples);
}

/** Walker's alias method, with the table built as by Vose (1991). */
function aliasSamples(probabilities: Float64Array, shots: number, random: Random): Uint32Array {
  const outcomes = possibleOutcomes(probabilities);
  const scale = outcomes.length / totalProbability(probabilities);
  const heights = Float64Array.from(outcomes, (outcome) => scale * probabilities[outcome]);
  const aliases = outcomes.slice();
  const [short, tall]: number[][] = [[], []];
  for (let column = 0; column < heights.length; column++) (heights[column] < 1 ? short : tall).push(column);
  for (let filled = 0; filled < short.length && tall.length > 0; filled++) {
    const donor = tall[tall.length - 1];
    aliases[short[filled]] = outcomes[donor];
    heights[donor] -= 1 - heights[short[filled]];
    if (heights[donor] < 1) short.push(...tall.splice(-1));
  }
  return new Uint32Array(shots).map(() => {
    const column = random.integer(outcomes.length);
    return random.uniform() < heights[column] ? outcomes[column] : aliases[column];
  });
}

/**
 * A Metropolis chain that proposes any possible outcome, since flipping one bit could never leave an outcome of a
 * state with a fixed number of electrons. It starts from an exact draw, so a short burn-in leaves no bias.
 */
function metropolisSamples(probabilities: Float64Array, shots: number, random: Random, options: Options): Uint32Array {
  const outcomes = possibleOutcomes(probabilities);
  let [current] = multinomial(probabilities, 1, random).outcomes;
  const step = (): number => {
    const proposal = outcomes[random.integer(outcomes.length)];
    if (random.uniform() * probabilities[current] < probabilities[proposal]) current = proposal;
    return current;
  };
  for (let i = 0; i < Number(options.burn_in); i++) step();
  return new Uint32Array(shots).map(step);
}

export interface Sampler extends Named {
  /** Whether the shots of one call depend on each other. */
  readonly correlated?: boolean;
  sample(probabilities: Float64Array, shots: number, random: Random, options: Options): Uint32Array;
  /** Quicker than counting a sample. */
  tally?(probabilities: Float64Array, shots: number, random: Random): Tally;
}

export const DEFAULT_SAMPLER = 'multinomial';

export const SAMPLERS = new Catalog<Sampler>('sampler', [
  {
    name: 'multinomial',
    summary: 'Draws all the counts at once, so that more shots take no more time',
    sample: sampleOutcomes,
    tally: multinomial,
  },
  {
    name: 'alias',
    summary: "Draws shot by shot from Walker's alias table",
    sample: aliasSamples,
  },
  {
    name: 'metropolis',
    summary: 'Draws correlated shots from Markov chains',
    options: {
      burn_in: {
        type: 'integer',
        minimum: 0,
        maximum: 10_000_000,
        default: 100,
        description: 'Steps that each chain takes before its first shot',
      },
    },
    correlated: true,
    sample: metropolisSamples,
  },
]);
