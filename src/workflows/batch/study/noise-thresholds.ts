// Where, along a swept figure of the noise, a molecule's energy passes out of chemical accuracy.
import { CHEMICAL_ACCURACY } from '../../../chemistry/electronic-structure.js';
import { groupBy } from '../../../linalg/combinatorics.js';
import { pointsApartFrom, type Series } from '../plan/series.js';
import { type BatchRow, figureOf, type RowOf } from '../results/columns.js';
import { statisticsOf } from './statistics.js';
import type { NoiseThreshold } from './study.js';

/** The size of the error at one value of the key: over several seeds, its median. */
interface NoiseLevel {
  readonly value: number;
  readonly error: number;
}

export function noiseThresholdsOf(series: readonly Series[], rowOf: RowOf): NoiseThreshold[] {
  return series.flatMap(({ name, case: caseName, noiseKey: key, seedKey, points }) => {
    if (key === undefined) return [];
    return pointsApartFrom(points, [key, seedKey]).flatMap(({ shared, points: line }) => {
      const levels = [...groupBy(line, ({ values }) => values[key] as number)]
        .map(([value, some]) => ({ value, errors: some.map(rowOf).flatMap(errorOf) }))
        .filter(({ errors }) => errors.length > 0)
        .map(({ value, errors }) => ({ value, error: statisticsOf(errors).median }))
        .sort((a, b) => a.value - b.value);
      return levels.length > 1 ? { name, case: caseName, key, point: shared, ...crossingOf(levels) } : [];
    });
  });
}

function errorOf(row: BatchRow): number[] {
  const error = figureOf(row, 'noiseless_error') ?? figureOf(row, 'energy_error');
  return error === null || row.unit !== 'hartree' ? [] : [Math.abs(error)];
}

/** The first loss of accuracy, coming from the end with the smaller error: low rates, but long lifetimes. */
export function crossingOf(ascending: readonly NoiseLevel[]): Pick<NoiseThreshold, 'threshold' | 'accurate'> {
  const rises = ascending[0].error <= ascending[ascending.length - 1].error;
  const levels = rises ? ascending : ascending.toReversed();
  const lost = levels.findIndex(({ error }) => error > CHEMICAL_ACCURACY);
  if (lost <= 0) return { threshold: null, accurate: lost < 0 ? 'throughout' : 'nowhere' };

  // An error goes as a power of a rate or of a lifetime, so it is straight between logarithms.
  const [near, far] = [levels[lost - 1], levels[lost]];
  const isPositive = near.value > 0 && far.value > 0 && near.error > 0;
  const [to, from] = isPositive ? [Math.log, Math.exp] : [Number, Number];
  const share = (to(CHEMICAL_ACCURACY) - to(near.error)) / (to(far.error) - to(near.error));
  return {
    threshold: from(to(near.value) + share * (to(far.value) - to(near.value))),
    accurate: rises ? 'below' : 'above',
  };
}
