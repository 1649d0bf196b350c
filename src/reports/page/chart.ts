// Every chart is series of points over two axes, drawn by Vega-Lite. Series differ in marker or dash as well as in
// colour, so that they survive a grey printer. Users' text reaches Vega only as data and titles, never as a field name.
import type { TopLevelSpec } from 'vega-lite';
import { printable } from '../terminal.js';

export interface Axis {
  readonly title: string;
  readonly log?: boolean;
  readonly whole?: boolean;
}

export interface Series {
  readonly label: string;
  readonly style: 'line' | 'dashed' | 'markers' | 'joined';
  /** Its points. Those of one `strand` are joined; `spread` is the half-height of an error bar. */
  readonly points: readonly { x: number | string; y: number; strand?: number; spread?: number }[];
  /** Its place in the palette, or `grey` for a reference curve. Default: its place in the chart. */
  readonly colour?: number | 'grey';
}

export interface Chart {
  /** The name of its file. */
  readonly id: string;
  readonly caption: string;
  readonly x: Axis;
  readonly y: Axis;
  readonly series: readonly Series[];
  /** Labelled horizontal lines. */
  readonly levels?: readonly { label: string; y: number }[];
}

/** Okabe and Ito's colours, which those with colour blindness can tell apart. */
const PALETTE = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#000000', '#8c6d31'];
const GREY = '#555555';
const SHAPES = ['circle', 'square', 'triangle-up', 'diamond', 'cross', 'triangle-down', 'triangle-right'];
const DASHES = [
  [1, 0],
  [7, 4],
  [2, 3],
  [9, 3, 2, 3],
];
const [WIDTH, HEIGHT] = [520, 300];
const LETTER_WIDTH = 7;

const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹';

/** Whole powers of ten, few enough to read, that enclose the values; and their labels. */
function decades(values: readonly number[]): { ticks: number[]; labels: string[] } {
  const low = Math.floor(Math.log10(values.reduce((a, b) => Math.min(a, b))));
  const high = Math.max(low + 1, Math.ceil(Math.log10(values.reduce((a, b) => Math.max(a, b)))));
  const stride = Math.ceil((high - low) / 8);
  const powers = Array.from({ length: Math.ceil((high - low) / stride) + 1 }, (_, k) => low + k * stride);
  const raised = (power: number): string =>
    `${power}`.replace('-', '⁻').replace(/\d/g, (digit) => SUPERSCRIPTS[Number(digit)]);
  return {
    ticks: powers.map((power) => Number(`1e${power}`)),
    labels: powers.map((power) => (power === 0 ? '1' : `10${raised(power)}`)),
  };
}

function channel(field: 'x' | 'y', { title, log, whole }: Axis, values: readonly (number | string)[]): object {
  const common = { field, title: printable(title) };
  if (values.some((value) => typeof value === 'string')) {
    const labels = [...new Set(values)].map(String);
    const crowded = labels.some(({ length }) => length * LETTER_WIDTH > WIDTH / labels.length);
    return {
      ...common,
      type: 'nominal',
      sort: null,
      scale: { type: 'point', padding: 0.5, domain: labels },
      axis: { labelAngle: crowded ? -35 : 0, labelLimit: 320 },
    };
  }
  if (!log) {
    const axis = { tickCount: 6, ...(whole && { tickMinStep: 1, format: ',d' }) };
    return { ...common, type: 'quantitative', scale: { zero: false, nice: false, padding: 12 }, axis };
  }
  const { ticks, labels } = decades(values as number[]);
  const labelExpr = `${JSON.stringify(labels)}[indexof(${JSON.stringify(ticks)}, datum.value)]`;
  return {
    ...common,
    type: 'quantitative',
    scale: { type: 'log', domain: [ticks[0], ticks.at(-1)], nice: false },
    axis: { values: ticks, labelExpr },
  };
}

function specOf({ x, y, series, levels = [] }: Chart): TopLevelSpec {
  const rowsOf = (...styles: Series['style'][]) =>
    series
      .filter(({ style }) => styles.length === 0 || styles.includes(style))
      .flatMap(({ label, points }) =>
        points.map((point) => ({
          ...point,
          x: typeof point.x === 'string' ? printable(point.x) : point.x,
          label: printable(label),
        })),
      );
  const rows = rowsOf();
  const marked = ({ style }: Series): boolean => style === 'markers' || style === 'joined';
  const byLabel = (range: readonly unknown[]): object => ({
    field: 'label',
    type: 'nominal',
    scale: { domain: series.map(({ label }) => printable(label)), range },
    legend: null,
  });
  const colours = series.map(({ colour }, k) => (colour === 'grey' ? GREY : PALETTE[(colour ?? k) % PALETTE.length]));
  const shapes = series.map((each, k) =>
    marked(each) ? SHAPES[(typeof each.colour === 'number' ? each.colour : k) % SHAPES.length] : 'stroke',
  );
  const dashes = series.map(
    ({ style, colour }, k) =>
      DASHES[style === 'dashed' ? 1 : style === 'line' && colour === undefined ? k % DASHES.length : 0],
  );
  const vertical = channel('y', y, [...rows.map((row) => row.y), ...levels.map((level) => level.y)]);
  const place = {
    x: channel(
      'x',
      x,
      rows.map((row) => row.x),
    ),
    y: vertical,
    color: byLabel(colours),
  };
  const bars = rows.flatMap(({ spread, ...row }) =>
    spread ? [{ ...row, y: row.y - spread, top: row.y + spread }] : [],
  );

  const layer = [
    { data: { values: levels }, mark: { type: 'rule', color: GREY, strokeDash: [5, 4] }, encoding: { y: vertical } },
    {
      data: { values: levels },
      mark: { type: 'text', x: WIDTH + 6, align: 'left', color: GREY, fontSize: 12 },
      encoding: { y: vertical, text: { field: 'label' } },
    },
    {
      data: { values: rowsOf('line', 'dashed', 'joined') },
      mark: { type: 'line', strokeWidth: 1.6 },
      encoding: { ...place, strokeDash: byLabel(dashes), detail: { field: 'strand' } },
    },
    { data: { values: bars }, mark: 'rule', encoding: { ...place, y2: { field: 'top' } } },
    {
      data: { values: rowsOf('markers', 'joined') },
      mark: { type: 'point', size: 56, strokeWidth: 1.6, opacity: 1 },
      encoding: { ...place, shape: byLabel(shapes) },
    },
  ];
  const config = {
    aria: false,
    font: 'Helvetica, Arial, sans-serif',
    view: { stroke: null },
    axis: {
      labelFontSize: 12,
      titleFontSize: 13,
      titleFontWeight: 'normal',
      titlePadding: 10,
      gridColor: '#e8e8e8',
      domainColor: '#444',
      tickColor: '#444',
    },
  };
  return {
    width: WIDTH,
    height: HEIGHT,
    padding: 8,
    background: 'white',
    config,
    layer: layer.filter(({ data }) => data.values.length > 0),
  } as TopLevelSpec;
}

/** One key for colour, marker and dash together, which Vega-Lite would split into three. */
function legendOf({ series }: Chart): object[] {
  const marked = series.some(({ style }) => style === 'markers' || style === 'joined');
  const lined = series.some(({ style }) => style !== 'markers');
  const look = {
    symbolStrokeWidth: 1.6,
    symbolFillColor: 'transparent',
    labelFontSize: 12,
    labelLimit: 420,
    labelOffset: 10,
    symbolLimit: 24,
    columnPadding: 18,
  };
  const wide = series.reduce((length, { label }) => length + label.length + 6, 0) > 80;
  const symbolSize = { signal: `${marked ? "scale('shape', datum.value) === 'stroke'" : 'true'} ? 400 : 60` };
  const scales = {
    stroke: 'color',
    ...(marked ? { shape: 'shape' } : { symbolType: 'stroke' }),
    ...(lined && { strokeDash: 'strokeDash' }),
  };
  const layout = wide
    ? { orient: 'bottom', direction: 'vertical', columns: 2 }
    : { orient: 'top', direction: 'horizontal' };
  return series.length > 1
    ? [{ ...scales, ...look, ...layout, aria: false, encode: { symbols: { update: { size: symbolSize } } } }]
    : [];
}

export async function renderChart(chart: Chart): Promise<string> {
  const [{ View, parse }, { compile }] = await Promise.all([import('vega'), import('vega-lite')]);
  const view = new View(parse({ ...compile(specOf(chart)).spec, legends: legendOf(chart) }), { renderer: 'none' });
  return view.toSVG().finally(() => view.finalize());
}

/** The chart without the points that its axes cannot show, and without empty series; undefined if all are. */
export function drawable(chart: Chart): Chart | undefined {
  const fits = (value: number | string, { log }: Axis): boolean =>
    typeof value === 'string' || (Number.isFinite(value) && (!log || (value > 0 && value < 1e290)));
  const series = chart.series
    .map((each) => ({ ...each, points: each.points.filter(({ x, y }) => fits(x, chart.x) && fits(y, chart.y)) }))
    .filter(({ points }) => points.length > 0);
  return series.length > 0 ? { ...chart, series } : undefined;
}
