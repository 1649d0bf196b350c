// From counts to an estimate. Nothing here knows a state, so the counts may come from a simulator or a device.

import { InputError } from '../../errors.js';
import { memoised } from '../../once.js';
import type { Tally } from '../../sim/sampling/samplers.js';
import type { MeasurementPlan, PlannedCircuit } from '../plan.js';
import { Average } from './average.js';
import { readingOfFragment } from './reading.js';
import { MAX_WIRES, type Usage } from './settings.js';

/** A batch of shots of one circuit. A circuit may have any number of batches, which are independent of each other. */
export interface Counts extends Tally {
  /** The circuit's index in the plan. The outcomes are over its `wires`. */
  readonly circuit: number;
  /** The bin of a shot vector that the shots belong to. Default: the first. */
  readonly bin?: number;
  /** Whether the shots within the batch depend on each other, as those of one Markov chain do. */
  readonly correlated?: boolean;
}

export interface Mean {
  readonly value: number;
  /** Null where a circuit had a single shot, which shows no spread. */
  readonly standardError: number | null;
}

export interface Estimate extends Mean, Usage {
  /** One for each bin of a shot vector, and otherwise none. The estimate itself pools the shots of all. */
  readonly bins: readonly Mean[];
}

/** The estimate that the counts give. `bins` is the length of their shot vector, if they have one. */
export function reduce(plan: MeasurementPlan, counts: Iterable<Counts>, bins = 0): Estimate {
  const reduction = new Reduction(plan, bins);
  for (const batch of counts) {
    checkCounts(plan, batch, bins);
    reduction.add(batch);
  }
  return reduction.estimate();
}

/** What one circuit's shots add to the squared error of an estimate. */
export type ErrorPart = Pick<Average, 'shots' | 'squaredError'>;

/** `reduce`, a batch at a time. It holds a few sums for each circuit and bin, however many shots pass through it. */
export class Reduction {
  /** For each circuit, the average over all bins. */
  readonly averages: readonly Average[];
  private readonly binned: readonly (readonly Average[])[];

  constructor(
    private readonly plan: MeasurementPlan,
    bins = 0,
  ) {
    const averages = (): Average[] => plan.circuits.map(() => new Average());
    this.averages = averages();
    this.binned = Array.from({ length: bins }, averages);
  }

  add({ circuit, bin = 0, outcomes, counts, correlated }: Counts): void {
    const values = outcomes.map(readingOf(this.plan.circuits[circuit]).eigenvalue);
    this.averages[circuit].addBatch(values, counts, correlated);
    this.binned[bin]?.[circuit].addBatch(values, counts, correlated);
  }

  estimate(): Estimate {
    const { averages, binned, plan } = this;
    return {
      ...meanOf(averages, plan.constant, ''),
      bins: binned.map((each, bin) => meanOf(each, plan.constant, ` in bin ${bin}`)),
      shots: averages.reduce((sum, { shots }) => sum + shots, 0),
      circuits: averages.length,
    };
  }
}

/** A plan is plain data and serves many estimates, so its readings are made once and held beside it. */
export const readingOf = memoised((circuit: PlannedCircuit) => readingOfFragment(circuit, circuit.wires));

/** Circuits are measured apart, so their squared errors add. */
function meanOf(averages: readonly Average[], constant: number, where: string): Mean {
  let [sum, squaredError] = [0, 0];
  for (const [circuit, average] of averages.entries()) {
    if (average.shots === 0) throw new InputError(`there are no counts for circuit ${circuit}${where}`);
    sum += average.mean;
    squaredError += average.squaredError;
  }
  return { value: constant + sum, standardError: standardErrorOf(squaredError) };
}

export const standardErrorOf = (squaredError: number): Mean['standardError'] =>
  Number.isNaN(squaredError) ? null : Math.sqrt(squaredError);

const isIndex = (value: number, length: number): boolean => Number.isInteger(value) && value >= 0 && value < length;

function checkCounts(
  { circuits }: MeasurementPlan,
  { circuit, bin = 0, outcomes, counts }: Counts,
  bins: number,
): void {
  if (!isIndex(circuit, circuits.length)) throw new InputError(`the plan has no circuit ${circuit}`);
  const fail = (problem: string): never => {
    throw new InputError(`the counts of circuit ${circuit} ${problem}`);
  };
  const { length: wires } = circuits[circuit].wires;
  if (wires > MAX_WIRES) fail(`are over ${wires} wires, and the limit is ${MAX_WIRES}`);
  if (!isIndex(bin, Math.max(1, bins))) fail(`are for bin ${bin}, which the shot vector lacks`);
  if (outcomes.length !== counts.length) fail('must have one number for each outcome');
  for (const [i, outcome] of outcomes.entries()) {
    if (!isIndex(outcome, 2 ** wires)) fail(`have the outcome ${outcome}, which its wires cannot give`);
    if (!isIndex(counts[i], Number.MAX_SAFE_INTEGER)) fail(`must be whole numbers of shots, not ${counts[i]}`);
  }
}
