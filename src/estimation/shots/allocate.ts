// How many shots each circuit of a plan takes. The shots of a pilot stay out of the estimate, which would be biased if
// they also decided their own number or weight.
import { InputError } from '../../errors.js';
import { ALLOCATIONS, apportion, sharesOf } from '../../grouping/allocations.js';
import { normOf } from '../../grouping/terms.js';
import { totalOf } from '../../linalg/vectors.js';
import { formatCount } from '../../text/format.js';
import { type MeasurementPlan, shotCostOf } from '../plan.js';
import { type Counts, type ErrorPart, Reduction } from './reduce.js';
import { binsOf, MAX_SHOTS, MIN_PRECISE_SHOTS, type SamplingSettings, shotsOf, type Usage } from './settings.js';

/** The shots of each bin (a row) and circuit (a column). */
type ShotTable = readonly (readonly number[])[];

/** Draws a table of shots, and hands over each batch. */
export type DrawShots = (shots: ShotTable, take: (counts: Counts) => void) => Promise<void>;

/** Tells a pilot what each circuit adds to the error. */
interface Spreads {
  add(counts: Counts): void;
  readonly averages: readonly ErrorPart[];
}

export interface AllocatedShots {
  readonly shots: ShotTable;
  /** What it took to decide on them. */
  readonly pilot: Usage;
}

/** A pilot takes a tenth of the shots. */
const PILOT_PART = 10;
/** Under a precision, the fewest shots of a circuit, in the pilot and in the estimate. */
const MIN_CIRCUIT_SHOTS = 10;
/** A pilot of this size, or of so many shots for each circuit, knows the cost to a few percent. More would be wasted. */
const MAX_PILOT = { shots: 50_000, perCircuit: 100 };
/** The shots beyond those that a pilot asks for, since it may have seen too little spread. */
const MARGIN = 1.1;

/** Shots that a plan can name in advance, for a device: with no pilot, and trusting the planned deviations. */
export function plannedShots(plan: MeasurementPlan, settings: SamplingSettings): number[] {
  const { circuits } = plan;
  const shares = circuits.map(({ share }) => share);
  if (settings.precision === undefined) return apportion(shotsOf(settings), shares);
  const deviations = circuits.map(({ deviation }) => deviation);
  return preciseShots(plan, shares, shotCostOf(shares, deviations) / settings.precision ** 2, settings.precision);
}

/** The shots of one estimate in all. Under a precision it is a forecast, which holds as far as the proxy does. */
export function expectedShots(plan: MeasurementPlan, settings: SamplingSettings): number {
  if (settings.precision === undefined) return shotsOf(settings) * plan.circuits.length;
  const shots = MARGIN * totalOf(plannedShots(plan, settings));
  return Math.ceil(shots + pilotShots(plan, shots));
}

/** The size of the pilot for an estimate of so many shots, under a precision. */
function pilotShots({ circuits }: MeasurementPlan, shots: number): number {
  const largest = Math.max(MAX_PILOT.shots, MAX_PILOT.perCircuit * circuits.length);
  return Math.min(largest, Math.max(MIN_PRECISE_SHOTS / 2, shots / PILOT_PART));
}

/** The shots for one estimate. `draw` serves a pilot, where the allocation or a precision needs one. */
export function allocateShots(
  plan: MeasurementPlan,
  settings: SamplingSettings,
  draw: DrawShots,
  newSpreads: () => Spreads = () => new Reduction(plan),
): Promise<AllocatedShots> {
  const pilot = new Pilot(plan, draw, newSpreads);
  return settings.precision === undefined
    ? forBins(plan, binsOf(settings), pilot)
    : forPrecision(plan, settings.precision, pilot);
}

/** Each bin spends its shots times the number of circuits, a pilot's included. */
async function forBins(plan: MeasurementPlan, bins: readonly number[], pilot: Pilot): Promise<AllocatedShots> {
  const hasPilot = ALLOCATIONS.get(plan.allocation).pilot && plan.circuits.length > 1;
  // A pilot needs two shots to see a spread.
  const pilots = bins.map((shots) => (hasPilot && shots >= 2 * PILOT_PART ? Math.floor(shots / PILOT_PART) : 0));
  if (totalOf(pilots) > 0) await pilot.run(apportion(totalOf(pilots), pilot.shares));
  return { shots: bins.map((shots, bin) => apportion(shots - pilots[bin], pilot.shares)), pilot: pilot.used };
}

/**
 * Two-stage sampling: the pilot finds how many shots this state needs, whatever the plan expected. It is enlarged
 * while it is small beside the number that it arrives at.
 */
async function forPrecision(plan: MeasurementPlan, precision: number, pilot: Pilot): Promise<AllocatedShots> {
  if (plan.circuits.length === 0) return { shots: [[]], pilot: pilot.used };
  const needed = (): number => (MARGIN * shotCostOf(pilot.shares, pilot.deviations)) / precision ** 2;
  const wanted = (): number => pilotShots(plan, needed());
  // Half of the pilot follows the norms, so that it also sees a spread where the plan expected none.
  const byNorm = sharesByNorm(plan);
  while (2 * pilot.used.shots < wanted()) {
    const hedged = pilot.shares.map((share, circuit) => (share + byNorm[circuit]) / 2);
    await pilot.run(spread(hedged, wanted() - pilot.used.shots));
  }
  return { shots: [preciseShots(plan, pilot.shares, needed(), precision)], pilot: pilot.used };
}

const spread = (shares: readonly number[], total: number): number[] =>
  shares.map((share) => Math.max(MIN_CIRCUIT_SHOTS, Math.ceil(share * total)));

/** A norm bounds the spread that a circuit may have, whatever a proxy says. */
const sharesByNorm = ({ circuits }: MeasurementPlan): number[] =>
  sharesOf(circuits.map(({ diagonal }) => normOf(diagonal)));

function preciseShots(plan: MeasurementPlan, shares: readonly number[], total: number, precision: number): number[] {
  const floors = spread(sharesByNorm(plan), MIN_PRECISE_SHOTS);
  const shots = shares.map((share, circuit) => Math.max(floors[circuit], Math.ceil(share * total)));
  if (shots.every((count) => count <= MAX_SHOTS)) return shots;
  throw new InputError(
    `precision ${precision} takes more than the limit of ${formatCount(MAX_SHOTS)} shots for one circuit; ask for a larger standard error`,
  );
}

/** What is known of each circuit's spread: the plan's figures at first, and then those of the shots so far. */
class Pilot {
  used: Usage = { shots: 0, circuits: 0 };
  deviations: readonly number[];
  /** Each circuit's part of the shots. They follow the deviations where the allocation is by deviations at all. */
  shares: readonly number[];
  private reduction?: Spreads;

  constructor(
    private readonly plan: MeasurementPlan,
    private readonly draw: DrawShots,
    private readonly newSpreads: () => Spreads,
  ) {
    this.deviations = plan.circuits.map(({ deviation }) => deviation);
    this.shares = plan.circuits.map(({ share }) => share);
  }

  async run(shots: readonly number[]): Promise<void> {
    const { plan, used } = this;
    this.reduction ??= this.newSpreads();
    const { reduction } = this;
    await this.draw([shots], (counts) => reduction.add(counts));
    this.used = { shots: used.shots + totalOf(shots), circuits: used.circuits + shots.length };
    // One imagined shot at the planned deviation saves a circuit whose pilot saw no spread.
    this.deviations = reduction.averages.map(({ shots, squaredError }, circuit) =>
      Math.sqrt((shots ** 2 * squaredError + plan.circuits[circuit].deviation ** 2) / (shots + 1)),
    );
    const allocation = ALLOCATIONS.get(plan.allocation);
    if (allocation.pilot) this.shares = sharesOf(this.deviations);
    // A small share would magnify a spread that the proxy missed. One that the pilot did not see may still be there.
    else if (allocation.usesProxy)
      this.shares = sharesOf(this.deviations.map((seen, circuit) => Math.max(seen, plan.circuits[circuit].deviation)));
  }
}
