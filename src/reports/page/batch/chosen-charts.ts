// The chart that `--x`, `--y` and `--by` ask for.
import { InputError } from '../../../errors.js';
import { headlinesOf } from '../../../workflows/batch/results/columns.js';
import type { BatchResult } from '../../../workflows/batch/results/results.js';
import { knownName } from '../../known-name.js';
import { type Chart, drawable } from '../chart.js';
import { curveKey, factorsOf, grouped, labelOf, levelOf, mostVaried, seedKeysOf } from '../rows.js';
import { differenceRows, energyCharts } from './energy-charts.js';
import { figureChart, figureColumns, fileName } from './figure-chart.js';
import { layoutOf } from './layout.js';

const MAX_PANELS = 24;

export interface ChartChoice {
  /** A swept key, `case`, `name` or a figure. */
  readonly x?: string;
  /** A figure, or the name of a difference. */
  readonly y?: string;
  /** The factor whose values make the series. Each value of the other factors then gets a chart of its own. */
  readonly by?: string;
}

export function chosenCharts(batch: BatchResult, choice: ChartChoice): Chart[] {
  const figures = figureColumns(batch.runs);
  if (figures.length === 0) throw new InputError('no point of the batch is done, so there is nothing to draw');
  const differences = new Map(differenceRows(batch));
  const headline = headlinesOf(batch.runs).find((column) => column !== 'qubits' && figures.includes(column));
  const y = knownName('--y', 'figure', choice.y ?? headline ?? figures[0], [...differences.keys(), ...figures]);
  const difference = differences.get(y);
  const all = difference ?? batch.runs;
  const keys = [...new Set(['name', 'case', ...batch.keys])].filter((key) =>
    all.some((row) => levelOf(row, key) !== undefined),
  );
  const x = choice.x && knownName('--x', 'key or figure', choice.x, [...keys, ...(difference ? [] : figures)]);
  const by = choice.by && knownName('--by', 'key', choice.by, keys);
  if (by !== undefined && by === x) throw new InputError(`--x and --by both name ${by}; give two different keys`);

  const xKey = x && keys.includes(x) ? x : undefined;
  const rows = xKey ? all.filter((row) => levelOf(row, xKey) !== undefined) : all;
  const seeds = seedKeysOf(batch);
  const free = factorsOf(rows).filter((factor) => factor !== by && !seeds.includes(factor));
  const along = xKey ?? curveKey(rows, [...seeds, by ?? '']) ?? mostVaried(rows, free) ?? 'name';
  const panels = grouped(rows, (row) =>
    by
      ? labelOf(
          row,
          free.filter((factor) => factor !== along),
        )
      : '',
  );
  if (panels.length > MAX_PANELS)
    throw new InputError(
      `with --by ${by}, the other keys would make ${panels.length} charts, and the limit is ${MAX_PANELS}; without --by they make one`,
    );
  const charts = panels.flatMap(([label, some]) => {
    const layout = layoutOf(some, batch, { along, figure: xKey ? undefined : x, partsSeeds: seeds.includes(by ?? '') });
    const [id, caption] = [
      fileName(`${y} against ${x ?? along} ${label}`),
      `${label && `${label}: `}${y} against ${x ?? along}.`,
    ];
    return difference ? energyCharts(layout, id, y, caption) : { ...figureChart(layout, y, caption), id };
  });
  if (!charts.some(drawable))
    throw new InputError(`no point has both ${y} and ${x ?? along}, so there is nothing to draw`);
  return charts;
}
