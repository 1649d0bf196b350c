import type { Circuit } from '../../circuits/circuit.js';
import { required } from '../../sim/required.js';
import type { EnergyCost } from '../cost-function.js';
import type { Estimator } from '../estimator.js';
import { parameterShift } from '../gradients/methods.js';
import { type Counted, ResourceTally } from '../resources.js';
import { prepareWithEnergy } from './energy.js';
import type { Measured, Measurement } from './measurement.js';
import { observerOf } from './observer.js';
import { countCircuits } from './schedule.js';

/** For each parameter, a number or, for probs, a list. Null for a measurement that has no derivative. */
export type Derivatives = readonly (number | readonly number[])[] | null;

/** From the derivatives of a measurement's expectations, a row for each, to those of its value. */
function chained(
  { kind }: Measurement,
  { expectations = [] }: Measured,
  rows: readonly Float64Array[],
  circuit: Circuit,
): Derivatives {
  return circuit.parameters.map((_, column) => {
    // There are no rows if no gate is left that varies.
    const slopes = Array.from(expectations, (_, row) => rows[row]?.[column] ?? 0);
    if (kind === 'probs') return slopes;
    return kind === 'var' ? slopes[1] - 2 * expectations[0] * slopes[0] : slopes[0];
  });
}

async function shiftedRows(
  measurements: readonly Measurement[],
  estimator: Estimator,
  circuit: Circuit,
  parameters: Float64Array,
): Promise<Counted<Float64Array[]>> {
  const { engine, gradient, sampling } = estimator;
  const [method, options] =
    gradient.entry.kind === 'shifted' ? [gradient.entry, gradient.options] : [parameterShift, {}];
  const jacobian = await method.compile(engine, circuit, options, sampling !== undefined);
  const [observe, tally] = [observerOf(measurements, estimator), new ResourceTally()];
  const rows = await jacobian(parameters, async (program, shifted) => {
    const results = tally.take(await observe(...(await prepareWithEnergy(estimator, program, shifted, tally))));
    return results.flatMap(([{ expectations = [] }]) => Array.from(expectations));
  });
  return tally.counted(rows);
}

/**
 * The derivatives of each measurement, whose result at `parameters` is in `centres`. The adjoint method takes a
 * sweep for each expval. Everything else is read together from one set of shifted circuits.
 */
export async function jacobianOf(
  measurements: readonly Measurement[],
  centres: readonly Measured[],
  estimator: Estimator,
  { circuit, program }: EnergyCost,
  parameters: Float64Array,
): Promise<Counted<Derivatives[]>> {
  const { gradient, settings } = estimator;
  const tally = new ResourceTally();
  const derivatives: Derivatives[] = measurements.map(() => null);
  const [swept, shifted]: number[][] = [[], []];
  for (const [index, measurement] of measurements.entries()) {
    if (!centres[index].expectations) continue;
    if (measurement.kind !== 'expval' || gradient.entry.kind === 'shifted') {
      shifted.push(index);
    } else {
      const slope = await required(program, 'gradient')(parameters, { operator: measurement.observable.operator() });
      derivatives[index] = Array.from(slope.gradient);
      swept.push(index);
    }
  }

  const pick = (indices: readonly number[]): Measurement[] => indices.map((index) => measurements[index]);
  if (shifted.length > 0) {
    const rows = tally.take(await shiftedRows(pick(shifted), estimator, circuit, parameters));
    let first = 0;
    for (const index of shifted) {
      const count = centres[index].expectations?.length ?? 0;
      derivatives[index] = chained(measurements[index], centres[index], rows.slice(first, first + count), circuit);
      first += count;
    }
  }
  if (swept.length > 0) {
    // Hardware has no adjoint method, and would read these from the shifted circuits too.
    const runs = gradient.entry.runs(circuit);
    const circuitsOf = (indices: readonly number[]): number => countCircuits(pick(indices), settings.plan.grouping);
    const hasEnergy = pick(swept).some((each) => each.kind === 'expval' && each.observable.isHamiltonian);
    tally.add({
      circuits: runs * (circuitsOf([...swept, ...shifted]) - circuitsOf(shifted)),
      energies: hasEnergy ? runs : 0,
    });
  }
  return tally.counted(derivatives);
}
