// Draws a chart with Vega-Lite. Series differ in marker or dash as well as in colour, so that they survive a grey
// printer. Users' text reaches Vega only as data and titles, never as a field name or in an expression.

import type { TopLevelSpec } from 'vega-lite';
import { groupBy } from '../../linalg/combinatorics.js';
import { totalOf } from '../../linalg/vectors.js';
import { printable } from '../terminal.js';
import { type Chart, type ChartSeries, categoriesOf } from './chart.js';
import { categoryChannel, numberChannel, positionOn } from './scales.js';

/** Okabe and Ito's colours, which those with colour blindness can tell apart, and then five darker ones. */
const PALETTE = [
  ...['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#000000'],
  ...['#8c6d31', '#5e3c99', '#a50f15', '#7a9a01', '#00585e'],
];
const GREY = '#555555';
const SHAPES = ['circle', 'square', 'triangle-up', 'diamond', 'cross', 'triangle-down', 'triangle-right'];
const DASHES = [
  [1, 0],
  [7, 4],
  [2, 3],
  [9, 3, 2, 3],
  [13, 4],
];
const [WIDTH, HEIGHT] = [520, 300];
const LETTER_WIDTH = 7;
/** The room across a category's lane that each series needs, in pixels. */
const SERIES_WIDTH = 7;
const MIN_LANE = 20;

const isMarked = ({ style }: Pick<ChartSeries, 'style'>): boolean => style !== 'line' && style !== 'dashed';

/** The points, at their positions along the axes. */
function marksOf({ x: xAxis, y: yAxis, series }: Chart) {
  const height = (value: number): number => positionOn(yAxis, value);
  // Reference curves go first, so that they lie under the others.
  const ordered = series.toSorted((a, b) => Number(b.colour === 'grey') - Number(a.colour === 'grey'));
  return ordered.flatMap(({ label, style, points }) => {
    const strands = groupBy(points, ({ strand }) => strand);
    return points.map(({ x, y, strand, spread, quartiles, samples = [] }) => ({
      label: printable(label),
      style,
      strand,
      isJoined: style !== 'markers' && style !== 'sticks' && (strands.get(strand)?.length ?? 0) > 1,
      x: typeof x === 'string' ? printable(x) : positionOn(xAxis, x),
      y: height(y),
      // On a log axis, a range that reaches zero has no lower end.
      bar: spread
        ? [y - spread, y + spread].map(height).map((end) => (Number.isFinite(end) ? end : height(y)))
        : style === 'sticks'
          ? [0, y]
          : [],
      band: quartiles?.map(height).map((end) => (Number.isFinite(end) ? end : height(y))) ?? [],
      dots: typeof x === 'string' ? samples.map(height).filter(Number.isFinite) : [],
    }));
  });
}

/** How each series looks, as channels. */
function looksOf({ series }: Chart) {
  const byLabel = (lookOf: (each: ChartSeries, place: number) => unknown): object => ({
    field: 'label',
    type: 'nominal',
    scale: {
      domain: series.map(({ label }) => printable(label)),
      range: series.map((each, k) => lookOf(each, typeof each.colour === 'number' ? each.colour : k)),
    },
    legend: null,
  });
  const dashOf = ({ style, colour }: ChartSeries, place: number): number =>
    style === 'dashed' ? 1 : style === 'line' && colour !== 'grey' ? place % DASHES.length : 0;
  return {
    color: byLabel(({ colour }, place) => (colour === 'grey' ? GREY : PALETTE[place % PALETTE.length])),
    shape: byLabel((each, place) => (isMarked(each) ? SHAPES[place % SHAPES.length] : 'stroke')),
    strokeDash: byLabel((each, place) => DASHES[dashOf(each, place)]),
  };
}

const CONFIG = {
  aria: false,
  font: 'Helvetica, Arial, sans-serif',
  view: { stroke: null },
  axis: {
    labelFontSize: 12,
    titleFontSize: 13,
    titleFontWeight: 'normal',
    titlePadding: 10,
    titleLimit: WIDTH,
    gridColor: '#e8e8e8',
    domainColor: '#444',
    tickColor: '#444',
  },
};

function specOf(chart: Chart): TopLevelSpec {
  const { series } = chart;
  const marks = marksOf(chart);
  const levels = (chart.levels ?? []).map(({ label, y }) => ({ label, y: positionOn(chart.y, y) }));
  const categories = categoriesOf(chart);
  const lane = Math.max(MIN_LANE, SERIES_WIDTH * (series.length + 1));
  // Categories that do not fit side by side go down the page, where each has a line for its name.
  const isTurned = categories.some(({ length }) => Math.max(lane, length * LETTER_WIDTH) > WIDTH / categories.length);
  const [across, up] = isTurned ? ['y', 'x'] : ['x', 'y'];

  const { color, shape, strokeDash } = looksOf(chart);
  const heights = [
    ...marks.flatMap(({ y, bar, band, dots }) => [y, ...bar, ...band, ...dots]),
    ...levels.map(({ y }) => y),
  ];
  const value = { [up]: numberChannel('y', chart.y, heights) };
  const offset = { field: 'label', scale: { domain: series.map(({ label }) => printable(label)), paddingOuter: 0.5 } };
  const position =
    categories.length > 0
      ? { [across]: categoryChannel('x', chart.x, categories), [`${across}Offset`]: offset }
      : {
          x: numberChannel(
            'x',
            chart.x,
            marks.map(({ x }) => Number(x)),
          ),
        };
  const point = { ...position, ...value, color };
  const range = { ...point, [`${up}2`]: { field: 'top' } };
  const detail = { field: 'strand' };
  const ranges = (kind: 'bar' | 'band') =>
    marks.flatMap((mark) => (mark[kind].length > 0 ? { ...mark, y: mark[kind][0], top: mark[kind][1] } : []));
  const layer = (values: readonly object[], mark: object, encoding: object) =>
    values.length > 0 ? [{ data: { values }, mark, encoding }] : [];
  const levelLabel = isTurned ? { y: -8 } : { x: WIDTH + 6, align: 'left' };
  const isDense = series.length > 6;

  return {
    width: WIDTH,
    height: isTurned ? Math.max(lane * categories.length, 120) : HEIGHT,
    padding: 8,
    background: 'white',
    config: CONFIG,
    layer: [
      layer(
        ranges('band').filter(({ isJoined }) => isJoined),
        { type: 'area', opacity: isDense ? 0.1 : 0.2 },
        { ...range, detail },
      ),
      layer(
        ranges('band').filter(({ isJoined }) => !isJoined),
        { type: 'rule', opacity: 0.25, strokeWidth: series.length > 1 ? SERIES_WIDTH : 16 },
        range,
      ),
      layer(levels, { type: 'rule', color: GREY, strokeDash: [5, 4] }, value),
      layer(levels, { type: 'text', ...levelLabel, color: GREY, fontSize: 12 }, { ...value, text: { field: 'label' } }),
      layer(
        marks.filter(({ isJoined }) => isJoined),
        { type: 'line', strokeWidth: 1.6 },
        { ...point, strokeDash, detail },
      ),
      layer(ranges('bar'), { type: 'rule' }, range),
      layer(
        marks.flatMap(({ x, label, dots }) => dots.map((y) => ({ x, y, label }))),
        { type: 'circle', size: 12, opacity: 0.45 },
        point,
      ),
      // A line of one point would not show.
      layer(
        marks.filter(({ style, isJoined }) => !isJoined && (style === 'line' || style === 'dashed')),
        { type: 'circle', size: 16, opacity: 1 },
        point,
      ),
      layer(
        marks.filter(isMarked),
        { type: 'point', size: isDense ? 30 : 56, strokeWidth: isDense ? 1.3 : 1.6, opacity: 1 },
        { ...point, shape },
      ),
    ].flat(),
  } as TopLevelSpec;
}

/** One key for colour, marker and dash together, which Vega-Lite would split into three. */
function legendOf({ series, levels = [] }: Chart, scaleNames: readonly string[]): object[] {
  if (series.length < 2) return [];
  const has = (name: string): boolean => scaleNames.includes(name);
  const scales = {
    stroke: 'color',
    ...(has('shape') ? { shape: 'shape' } : { symbolType: 'stroke' }),
    ...(has('strokeDash') && { strokeDash: 'strokeDash' }),
  };
  const size = { signal: `${has('shape') ? "scale('shape', datum.value) === 'stroke'" : 'true'} ? 400 : 60` };
  const widths = series.map(({ label }) => (label.length + 6) * LETTER_WIDTH);
  const fitsOneLine = totalOf(widths) <= WIDTH + 60;
  const columns = Math.max(1, Math.floor(WIDTH / widths.reduce((a, b) => Math.max(a, b))));
  const look = {
    orient: 'top',
    direction: 'horizontal',
    ...(!fitsOneLine && { columns }),
    offset: levels.length > 0 ? 24 : 14,
    symbolStrokeWidth: 1.6,
    symbolFillColor: 'transparent',
    labelFontSize: 12,
    labelLimit: WIDTH,
    labelOffset: 10,
    symbolLimit: 36,
    columnPadding: 18,
  };
  return [{ ...scales, ...look, aria: false, encode: { symbols: { update: { size } } } }];
}

/** Takes a chart that `drawable` gave. */
export async function renderChart(chart: Chart): Promise<string> {
  const [{ View, parse }, { compile }] = await Promise.all([import('vega'), import('vega-lite')]);
  const { spec } = compile(specOf(chart));
  const legends = legendOf(chart, spec.scales?.map(({ name }) => name) ?? []);
  const view = new View(parse({ ...spec, legends }), { renderer: 'none' });
  return view.toSVG().finally(() => view.finalize());
}
