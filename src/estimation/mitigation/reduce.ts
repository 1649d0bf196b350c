// From the counts of a mitigated plan to its energy. The energy is a smooth function of the circuits' frequencies, so
// to first order each circuit adds the error of a plain mean, that of the energy's derivative by its outcomes' shares.

import { addScaled, dot, range, totalOf } from '../../linalg/vectors.js';
import { once } from '../../once.js';
import type { Tally } from '../../sim/sampling/samplers.js';
import { Average } from '../shots/average.js';
import { type Counts, type ErrorPart, type Mean, Reduction, readingOf, standardErrorOf } from '../shots/reduce.js';
import { combineEnergies, type MitigatedEnergy, variantsOf } from './combine.js';
import type { CheckedCircuit, MitigatedPlan } from './plan.js';
import { type Selected, select } from './post-selection.js';
import { bitAt, type Corrected, correctWords, type Rates, ratesOf } from './readout.js';

/** The energy that the counts give. Every circuit of the plan must have some. */
export function reduceMitigated(plan: MitigatedPlan, counts: Iterable<Counts>): MitigatedEnergy {
  const reduction = new MitigatedReduction(plan);
  for (const batch of counts) reduction.add(batch);
  return reduction.estimate();
}

/** `reduceMitigated`, a batch at a time. It keeps them, since no shot can be corrected before the calibration is in. */
export class MitigatedReduction {
  private readonly batches: Counts[][];

  constructor(private readonly plan: MitigatedPlan) {
    this.batches = plan.circuits.map(() => []);
  }

  add(counts: Counts): void {
    this.batches[counts.circuit].push(counts);
  }

  /** For each circuit, which tells a pilot where shots would do most good. */
  get averages(): ErrorPart[] {
    const corrections = new Corrections(this.plan, this.batches);
    return corrections.errorParts(combineEnergies(this.plan.recipe, corrections.energies).slopes);
  }

  /** The energy from all the shots, without the work of finding any error. */
  energy(): number {
    return combineEnergies(this.plan.recipe, new Corrections(this.plan, this.batches).energies).value;
  }

  /** From all the shots, or from those of one bin of a shot vector. */
  estimate(bin?: number): MitigatedEnergy {
    const { plan } = this;
    const batches = this.batches.map((all) => all.filter((batch) => bin === undefined || batch.bin === bin));
    const corrections = new Corrections(plan, batches);
    const { energies } = corrections;
    const errorOf = (slopes: readonly number[]): Mean['standardError'] =>
      standardErrorOf(totalOf(corrections.errorParts(slopes).map(({ squaredError }) => squaredError)));
    const { slopes, ...combined } = combineEnergies(plan.recipe, energies);
    const raw = new Reduction({ ...plan, circuits: plan.groups });
    for (const batch of batches.slice(0, plan.groups.length).flat()) raw.add(batch);
    return {
      ...combined,
      standardError: errorOf(slopes),
      unmitigated: raw.estimate(),
      variants: energies.map((value, i) => ({
        value,
        standardError: errorOf(energies.map((_, k) => Number(k === i))),
      })),
      ...corrections.selection(),
    };
  }
}

/** The shots of each circuit, after readout correction and post-selection. */
class Corrections {
  /** The corrected energy of each variant. */
  readonly energies: readonly number[];
  /** The corrected mean of each circuit but the calibration's. */
  private readonly corrected: readonly (Corrected & Partial<Selected>)[];
  /** The error of each of those by itself. */
  private readonly averages = once(() =>
    this.corrected.map(({ influence }, circuit) => this.averageOf(circuit, influence)),
  );

  constructor(
    private readonly plan: MitigatedPlan,
    private readonly batches: readonly (readonly Counts[])[],
  ) {
    const { groups, circuits, constant, qubits } = plan;
    const variants = variantsOf(plan.recipe).length;
    const measured = variants * groups.length;
    const tallies = batches.map(joined);
    const rates = circuits[measured] && ratesOf(tallies.slice(measured), circuits[measured].wires, qubits);
    this.corrected = range(measured).map((circuit) =>
      correct(groups[circuit % groups.length], tallies[circuit], rates),
    );

    const values = this.corrected.map(({ value }) => value);
    this.energies = range(variants).map(
      (variant) => constant + totalOf(values.slice(variant * groups.length, (variant + 1) * groups.length)),
    );
  }

  /**
   * What each circuit adds to the error of a weighted sum of the variants' energies. Those share a calibration, whose
   * error may thus cancel.
   */
  errorParts(weights: readonly number[]): ErrorPart[] {
    const { circuits, groups, qubits } = this.plan;
    const byRates = new Float64Array(2 * qubits);
    const measured = this.corrected.map(({ slopes }, circuit) => {
      const weight = weights[Math.floor(circuit / groups.length)];
      const { shots, squaredError } = this.averages()[circuit];
      if (slopes) addScaled(byRates, weight, slopes);
      return { shots, squaredError: weight ** 2 * squaredError };
    });
    const calibration = circuits
      .slice(measured.length)
      .map(({ wires }, prepared) =>
        this.averageOf(measured.length + prepared, (outcome) =>
          wires.reduce(
            (sum, wire, place) => sum + (bitAt(outcome, place, wires.length) ^ prepared) * byRates[2 * wire + prepared],
            0,
          ),
        ),
      );
    return [...measured, ...calibration];
  }

  selection(): Pick<MitigatedEnergy, 'kept' | 'unchecked'> {
    const { groups, recipe } = this.plan;
    if (!recipe.postSelection) return {};
    const checked = range(this.corrected.length).filter((circuit) => groups[circuit % groups.length].checks.length > 0);
    const first = checked.filter((circuit) => circuit < groups.length);
    const shots = first.map((circuit) => this.averages()[circuit].shots);
    const kept = first.map((circuit) => this.corrected[circuit].kept ?? 0);
    return {
      // Readout correction can take the share a little past 1.
      kept: first.length > 0 ? Math.min(1, dot(kept, shots) / totalOf(shots)) : 1,
      unchecked: checked.filter((circuit) => this.corrected[circuit].kept === undefined).length,
    };
  }

  private averageOf(circuit: number, influence: (outcome: number) => number): Average {
    const average = new Average();
    for (const { outcomes, counts, correlated } of this.batches[circuit])
      average.addBatch(outcomes.map(influence), counts, correlated);
    return average;
  }
}

const joined = (batches: readonly Tally[]): Tally =>
  batches.length === 1
    ? batches[0]
    : { outcomes: batches.flatMap(({ outcomes }) => outcomes), counts: batches.flatMap(({ counts }) => counts) };

function correct(group: CheckedCircuit, tally: Tally, rates?: Rates): Corrected {
  const selected = group.checks.length > 0 ? select(group, tally, rates) : undefined;
  if (selected) return selected;
  if (rates) return correctWords(group, tally, rates);
  const { eigenvalue } = readingOf(group);
  return { value: dot(tally.outcomes.map(eigenvalue), tally.counts) / totalOf(tally.counts), influence: eigenvalue };
}
