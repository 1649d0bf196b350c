// Where the rows of a batch stand in a chart. Rows are joined only if they differ in nothing but the key along the
// axis, and pooled only if they differ in nothing but the seed.
import type { BatchResult, BatchRow } from '../../../workflows/batch/results/results.js';
import { statisticsOf } from '../../../workflows/batch/study/statistics.js';
import type { Axis, ChartPoint, ChartSeries } from '../chart.js';
import {
  curveKey,
  factorsOf,
  figure,
  grouped,
  isContinuous,
  labelOf,
  levelOf,
  levelText,
  mostVaried,
  type Rows,
  seedKeysOf,
} from '../rows.js';

const MAX_MARKED = 60;

/** The rows that differ only in their seed, done or not. They stand at one place on the horizontal axis. */
export interface Condition {
  readonly x: number | string;
  readonly strand?: ChartPoint['strand'];
  readonly rows: Rows;
}

export interface ConditionGroup {
  readonly label: string;
  readonly conditions: readonly Condition[];
}

export interface Layout {
  readonly x: Axis;
  readonly style: ChartSeries['style'];
  /** Each is a series. */
  readonly groups: readonly ConditionGroup[];
}

export interface LayoutChoice {
  /** The factor along the axis. Default: the curve's key, or else the factor with the most values. */
  readonly along?: string;
  /** A figure that the axis shows in place of that factor's value. */
  readonly figure?: string;
  /** Makes each seed a series. */
  readonly partsSeeds?: boolean;
}

export function layoutOf(rows: Rows, batch: BatchResult, choice: LayoutChoice = {}): Layout {
  const seeds = seedKeysOf(batch);
  const varied = factorsOf(rows);
  const factors = varied.filter((factor) => choice.partsSeeds || !seeds.includes(factor));
  const along = choice.along ?? curveKey(rows, seeds) ?? mostVaried(rows, factors) ?? varied[0] ?? 'name';
  const others = factors.filter((factor) => factor !== along);
  const isCurve = isContinuous(rows, along) && !seeds.includes(along);
  if (choice.figure) return againstFigure(rows, choice.figure, along, others, isCurve);
  if (isCurve) return alongCurve(rows, along, others, batch.key_units[along]);

  // A factor that the category settles belongs in its name.
  const categories = grouped(rows, (row) => levelText(row, along));
  const named = [
    ...others.filter((factor) => categories.every(([, some]) => !factorsOf(some).includes(factor))),
    along,
  ];
  const categoryOf = (row: BatchRow): string => (named.length > 1 ? labelOf(row, named) : levelText(row, along)) || '-';
  const groups = grouped(rows, (row) =>
    labelOf(
      row,
      others.filter((factor) => !named.includes(factor)),
    ),
  );
  return {
    x: { title: named.filter((factor) => factor !== 'name').join(', ') },
    style: 'markers',
    groups: groups.map(([label, some]) => ({
      label,
      conditions: grouped(some, categoryOf).map(([x, repeats]) => ({ x, rows: repeats })),
    })),
  };
}

/** The rows by their value of a key, in rising order if those are numbers. */
const repeatsAlong = (rows: Rows, key: string): Rows[] =>
  grouped(rows, (row) => levelText(row, key))
    .map(([, repeats]) => repeats)
    .sort(([a], [b]) => Number(levelOf(a, key)) - Number(levelOf(b, key)) || 0);

function alongCurve(rows: Rows, key: string, others: readonly string[], unit?: string): Layout {
  const groups = grouped(rows, (row) => labelOf(row, others)).map(([label, some]) => {
    let strand = 0;
    const conditions = repeatsAlong(some, key).map((repeats, k, all) => {
      // The frames of one file may be different molecules.
      if (key === 'hamiltonian.frame' && k > 0 && repeats[0].qubits !== all[k - 1][0].qubits) strand++;
      return { x: Number(levelOf(repeats[0], key)), strand, rows: repeats };
    });
    return { label, conditions };
  });
  return {
    x: numberAxis(unit ? `${key} (${unit})` : key, groups),
    style: groups.some(({ conditions }) => conditions.length > MAX_MARKED) ? 'line' : 'joined',
    groups,
  };
}

/** A line joins the points only where the figure rises or falls all along the key, as qubits do with sites. */
function againstFigure(rows: Rows, column: string, key: string, others: readonly string[], isCurve: boolean): Layout {
  const groups = grouped(rows, (row) => labelOf(row, isCurve ? others : [...others, key])).map(([label, some]) => ({
    label,
    conditions: repeatsAlong(some, key).map((repeats) => ({
      x: pointOf({ x: 0, rows: repeats }, (row) => figure(row, column)).y,
      rows: repeats,
    })),
  }));
  const isMonotonic = groups.every(({ conditions }) => {
    const values = conditions.map(({ x }) => x).filter(Number.isFinite);
    const signs = new Set(values.slice(1).map((value, k) => Math.sign(value - values[k])));
    return signs.size <= 1 && !signs.has(0);
  });
  return { x: numberAxis(column, groups), style: isCurve && isMonotonic ? 'joined' : 'markers', groups };
}

/** Logarithmic if the values span two powers of ten, and most of them lie near the low end. */
function numberAxis(title: string, groups: readonly ConditionGroup[]): Axis {
  const places = groups.flatMap(({ conditions }) => conditions.map(({ x }) => Number(x)));
  const values = [...new Set(places.filter(Number.isFinite))].sort((a, b) => a - b);
  const [least, middle, most] = [values[0], values[values.length >> 1], values[values.length - 1]];
  const log = least > 0 && most >= 100 * least && values[(values.length - 1) >> 1] + middle < 0.6 * most;
  return { title, log, whole: values.every(Number.isInteger) };
}

export type Reader = (row: BatchRow) => number;

/** A figure at a condition: that of its one row with its error bar, or the median of several with their quartiles. */
export function pointOf({ x, strand, rows }: Condition, read: Reader, readSpread?: Reader): ChartPoint {
  const known = rows.filter((row) => Number.isFinite(read(row)));
  const samples = known.map(read);
  if (known.length === 0) return { x, strand, y: Number.NaN };
  if (rows.length === 1) return { x, strand, y: samples[0], spread: readSpread?.(known[0]) };
  const { median, q1, q3 } = statisticsOf(samples);
  const isConstant = samples.every((sample) => sample === median);
  return { x, strand, y: median, ...(!isConstant && { quartiles: [q1, q3], samples }) };
}

/** A series for each group. `unnamed` labels a group that has no label, being the only one. */
export function seriesOf({ groups, style }: Layout, read: Reader, unnamed = '', readSpread?: Reader): ChartSeries[] {
  return groups.map(({ label, conditions }, colour) => ({
    label: label || unnamed,
    style,
    colour,
    points: conditions.map((condition) => pointOf(condition, read, readSpread)),
  }));
}

export const rowsOf = ({ groups }: Pick<Layout, 'groups'>): Rows =>
  groups.flatMap(({ conditions }) => conditions.flatMap(({ rows }) => rows));
