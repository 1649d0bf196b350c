import type { Circuit } from '../../circuits/circuit.js';
import { required } from '../../sim/required.js';
import { parameterShift } from '../gradients/methods.js';
import type { Instruments, Landscape } from '../landscape.js';
import { prepareWithEnergy } from './energy.js';
import type { Measured, Measurement } from './measurement.js';
import { type Observer, observerOf, type Settings } from './observer.js';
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
  instruments: Instruments,
  circuit: Circuit,
  parameters: Float64Array,
  observe: Observer,
): Promise<Float64Array[]> {
  const { engine, gradient, sampling } = instruments;
  const method = gradient.entry.kind === 'shifted' ? gradient.entry : parameterShift;
  const jacobian = await method.compile(engine, circuit, gradient.options, sampling !== undefined);
  return jacobian(parameters, async (program, shifted) => {
    const results = await observe(...(await prepareWithEnergy(instruments, program, shifted)));
    return results.flatMap(([{ expectations = [] }]) => Array.from(expectations));
  });
}

/**
 * The derivatives of each measurement, whose result at `parameters` is in `centres`. The adjoint method takes a
 * sweep for each expval. Everything else is read together from one set of shifted circuits.
 */
export async function jacobianOf(
  measurements: readonly Measurement[],
  centres: readonly Measured[],
  { instruments, settings }: { instruments: Instruments; settings: Settings },
  { circuit, program }: Landscape,
  parameters: Float64Array,
): Promise<Derivatives[]> {
  const { gradient, spending } = instruments;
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
    const rows = await shiftedRows(instruments, circuit, parameters, observerOf(pick(shifted), instruments, settings));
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
    const { grouping = {} } = settings;
    spending.circuits +=
      runs * (countCircuits(pick([...swept, ...shifted]), grouping) - countCircuits(pick(shifted), grouping));
    if (pick(swept).some((each) => each.kind === 'expval' && each.observable.isHamiltonian)) spending.energies += runs;
  }
  return derivatives;
}
