import { constantOf, type PauliSentence } from '../../pauli/sentence.js';
import { isIdentity } from '../../pauli/word.js';
import type { Random } from '../../random.js';
import type { State } from '../../sim/backend.js';
import { type Tally, tallyOf } from '../../sim/sampling/samplers.js';
import { planObservable } from '../plan.js';
import { ShotEstimator } from '../shots/estimator.js';
import type { Reading } from '../shots/reading.js';
import type { Mean } from '../shots/reduce.js';
import { binsOf, type ShotSettings, shotsOf, type Usage } from '../shots/settings.js';
import { openSource } from '../shots/source.js';
import { squareOf } from './algebra.js';
import { type Energy, isSimulated, type Measurement, type MomentMeasurement, type Results } from './measurement.js';
import { readOutcomes, type Shots } from './outcomes.js';
import { type SharedCircuit, scheduleOf } from './schedule.js';

export interface SampledResults extends Usage {
  readonly results: readonly Results[];
}

type Estimation = (estimate: (estimator?: ShotEstimator) => Promise<readonly Mean[]>) => Promise<Results>;

/** Measures a list from shots. The Hamiltonian's expectation is the energy itself, and takes no shots of its own. */
export class SampledMeasurements {
  private readonly shared: readonly SharedCircuit[];
  private readonly estimations: ReadonlyMap<number, Estimation>;

  constructor(
    private readonly measurements: readonly Measurement[],
    private readonly settings: ShotSettings,
  ) {
    const { shared, grouped } = scheduleOf(measurements);
    this.shared = shared;
    this.estimations = new Map(grouped.map(({ index, measurement }) => [index, estimationOf(measurement, settings)]));
  }

  async measure(state: State, random: Random, energy: Energy): Promise<SampledResults> {
    const { measurements, settings } = this;
    const isVector = Array.isArray(settings.shots);
    const bins = binsOf(settings);
    const results: Results[] = [];
    let circuits = this.shared.length;
    let shots = circuits * shotsOf(settings);

    for (const { basis, readers } of this.shared) {
      const wires = [...new Set(readers.flatMap(({ reading }) => reading.wires))];
      const ordered = readers.some(({ index }) => measurements[index].kind === 'sample');
      const binned = await this.draw(state, { wires, basis }, ordered, random);
      const sets = isVector ? [pooled(binned), ...binned] : binned;
      for (const { index, reading } of readers) {
        results[index] = sets.map((set) => readOutcomes(measurements[index].kind, reading, set, wires));
      }
    }

    for (const [index, estimation] of this.estimations) {
      results[index] = await estimation(async (estimator) => {
        if (!estimator) return energy();
        const estimate = await estimator.estimate(state, random);
        circuits += estimate.circuits;
        shots += estimate.shots;
        return [estimate, ...estimate.bins];
      });
    }

    // No shot can give these, so they are exact, and no part of any bin.
    for (const [index, measurement] of measurements.entries()) {
      if (isSimulated(measurement))
        results[index] = [{ value: await measurement.read(state) }, ...bins.map(() => ({ value: null }))];
    }
    return { results, shots, circuits };
  }

  private async draw(state: State, reading: Reading, ordered: boolean, random: Random): Promise<Shots[]> {
    const source = await openSource(state, reading, this.settings, random);
    const binned: Shots[] = [];
    for (const shots of binsOf(this.settings)) {
      const [tallies, sequences]: [Tally[], ArrayLike<number>[]] = [[], []];
      if (ordered) await source.sample(shots, (sequence) => sequences.push(sequence));
      else await source.tally(shots, (tally) => tallies.push(tally));
      binned.push({ tallies: ordered ? sequences.map(tallyOf) : tallies, sequences, correlated: source.correlated });
    }
    return binned;
  }
}

function pooled(bins: readonly Shots[]): Shots {
  return {
    tallies: bins.flatMap(({ tallies }) => tallies),
    sequences: bins.flatMap(({ sequences }) => sequences),
    correlated: bins[0].correlated,
  };
}

function estimationOf({ kind, observable }: MomentMeasurement, settings: ShotSettings): Estimation {
  const estimatorOf = (sentence: PauliSentence): ShotEstimator =>
    new ShotEstimator(planObservable(sentence, settings), settings);
  const sentence = observable.sentence();
  const first = observable.isHamiltonian ? undefined : estimatorOf(sentence);
  if (kind === 'expval') {
    return async (estimate) =>
      (await estimate(first)).map(({ value, standardError }) => ({ value, standardError, expectations: [value] }));
  }
  // The constant has no part in the variance, and would only add noise to the square.
  const constant = constantOf(sentence);
  const centred = { ...sentence, terms: sentence.terms.filter(({ word }) => !isIdentity(word)) };
  const second = estimatorOf(squareOf(centred));
  return async (estimate) => {
    const [means, squares] = [await estimate(first), await estimate(second)];
    return means.map(({ value: mean, standardError }, i) => ({
      // The square of an estimate is too large, on average by its squared error.
      value: standardError === null ? null : squares[i].value - (mean - constant) ** 2 + standardError ** 2,
      expectations: [mean, squares[i].value + 2 * constant * mean - constant ** 2],
    }));
  };
}
