// A chart as plain data: series of points over two axes. svg.ts draws it.
import { groupBy } from '../../linalg/combinatorics.js';
import { formatCount } from '../../text/format.js';

export interface Axis {
  readonly title: string;
  /** With `exponents`, the values are already logarithms to base 10, so they may be past the range of a number. */
  readonly log?: boolean | 'exponents';
  readonly whole?: boolean;
}

export interface ChartPoint {
  /** Text names a category, and no line joins categories. */
  readonly x: number | string;
  /** NaN for a point that failed or lacks the figure. A line stops there. */
  readonly y: number;
  /** Only points of one strand are joined, in their order. */
  readonly strand?: number | string;
  /** The half-height of an error bar. */
  readonly spread?: number;
  /** Where `y` is a median: the first and third quartile, and the values themselves. */
  readonly quartiles?: readonly [number, number];
  readonly samples?: readonly number[];
}

export interface ChartSeries {
  readonly label: string;
  /** With `sticks`, each marker stands on a line that rises from zero. */
  readonly style: 'line' | 'dashed' | 'markers' | 'joined' | 'sticks';
  readonly points: readonly ChartPoint[];
  /** Its place in the palette, or `grey` for a reference curve. Default: its place in the chart. */
  readonly colour?: number | 'grey';
}

export interface Chart {
  /** The name of its file. */
  readonly id: string;
  readonly caption: string;
  readonly x: Axis;
  readonly y: Axis;
  readonly series: readonly ChartSeries[];
  /** Labelled lines at values of y. */
  readonly levels?: readonly { label: string; y: number }[];
}

const MAX_CATEGORIES = 100;

export const categoriesOf = ({ series }: Pick<Chart, 'series'>): string[] => [
  ...new Set(series.flatMap(({ points }) => points.flatMap(({ x }) => (typeof x === 'string' ? x : [])))),
];

/** The chart without the points that its axes cannot show, and without empty series; undefined if all are. */
export function drawable(chart: Chart): Chart | undefined {
  const categories = categoriesOf(chart);
  const shown = new Set(categories.slice(0, MAX_CATEGORIES));
  const fits = (value: number | string, { log }: Axis): boolean =>
    typeof value === 'string' ? shown.has(value) : Number.isFinite(value) && (log !== true || value > 0);
  const series = chart.series
    .map((each) => ({
      ...each,
      style: categories.length > 0 ? 'markers' : each.style,
      points: brokenAtGaps(each.points, ({ x, y }) => fits(x, chart.x) && fits(y, chart.y)),
    }))
    .filter(({ points }) => points.length > 0);
  const remarks = [
    series.some(({ points }) => points.some(({ quartiles }) => quartiles)) &&
      'Each marker is the median over the seeds, and the shading runs from the first quartile to the third.',
    categories.length > MAX_CATEGORIES && `These are the first ${MAX_CATEGORIES} of ${formatCount(categories.length)}.`,
  ];
  const caption = [chart.caption, ...remarks].filter(Boolean).join(' ');
  return series.length > 0 ? { ...chart, caption, series } : undefined;
}

/** The points that are kept. A new strand begins after each that is not. */
function brokenAtGaps(points: readonly ChartPoint[], isKept: (point: ChartPoint) => boolean): ChartPoint[] {
  let strand = 0;
  return [...groupBy(points, (point) => point.strand).values()].flatMap((line) => {
    strand++;
    return line.flatMap((point) => {
      if (isKept(point)) return { ...point, strand };
      strand++;
      return [];
    });
  });
}
