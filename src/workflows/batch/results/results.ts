import { join } from 'node:path';
import { changedPlugin } from '../../folder/plugin-stamps.js';
import type { BatchPlan } from '../plan/plan.js';
import { type Outcome, outcomeOf } from '../point/outcome.js';
import { ActiveSpaces } from '../study/active-spaces.js';
import { curvesOf } from '../study/curves.js';
import { differenceOf } from '../study/differences.js';
import { noiseThresholdsOf } from '../study/noise-thresholds.js';
import { rankOptimizers } from '../study/ranking.js';
import type { Curve, Difference, DifferenceSummary, NoiseThreshold, SummaryRow } from '../study/study.js';
import { summarise, summariseDifferences } from '../study/summary.js';
import type { BatchRow, RowOf } from './columns.js';
import { figuresOf } from './figures.js';

export type { BatchRow };

export interface BatchResult {
  readonly name: string;
  readonly folder: string;
  /** The swept keys, the last varying fastest. */
  readonly keys: readonly string[];
  /** The unit of each key that is a length or an angle in a geometry. */
  readonly key_units: Readonly<Record<string, string>>;
  readonly runs: readonly BatchRow[];
  /** The config's `differences` at each point. This and the next three are absent from a batch that release 1 stored. */
  readonly differences?: readonly Difference[];
  readonly summary?: readonly SummaryRow[];
  readonly difference_summary?: readonly DifferenceSummary[];
  readonly curves?: readonly Curve[];
  /** Present where a figure of the noise is swept. */
  readonly noise_thresholds?: readonly NoiseThreshold[];
}

/** What the points' folders hold now, and what follows from it. */
export async function collectResults(out: string, plan: BatchPlan): Promise<BatchResult> {
  const { name, keys, keyUnits, series, points } = plan;
  const runs = readRows(out, plan);
  const rows = new Map(points.map((point, index) => [point, runs[index]]));
  const rowOf: RowOf = (point) => rows.get(point) as BatchRow;
  const unrepeated = series.flatMap((each) => (each.seedKey === undefined ? each.points : []));
  const ranks = rankOptimizers(unrepeated, (point) => ({
    contest: `${point.problem} ${point.seed}`,
    figure: (column) => rowOf(point)[column],
  }));
  return {
    name,
    folder: out,
    keys,
    key_units: keyUnits,
    runs: points.map((point) =>
      ranks.has(point) ? { ...rowOf(point), optimizer_rank: ranks.get(point) } : rowOf(point),
    ),
    differences: plan.differences.map((difference) => differenceOf(difference, rowOf)),
    summary: summarise(series, rowOf),
    difference_summary: summariseDifferences(plan.differences, rowOf),
    curves: await curvesOf(series, rowOf),
    ...(series.some(({ noiseKey }) => noiseKey) && { noise_thresholds: noiseThresholdsOf(series, rowOf) }),
  };
}

/** A result made with other plug-ins does not count. */
function readRows(out: string, { series, keys }: BatchPlan): BatchRow[] {
  const spaces = new ActiveSpaces();
  const points = series.flatMap((each) => each.points.map((point) => ({ ...point, case: each.case })));
  const runs = points.map(({ name, case: caseName, values, task, folder }, index): BatchRow => {
    const stored = outcomeOf(join(out, folder));
    const outcome: Outcome = stored.status === 'done' && changedPlugin(stored.result) ? { status: 'pending' } : stored;
    const result = outcome.status === 'done' ? outcome.result : undefined;
    spaces.add(index, result);
    return {
      name,
      case: caseName,
      point: values,
      task,
      status: outcome.status,
      ...(result && figuresOf(task, result)),
      active_space: result?.active_space ?? undefined,
      orbital_optimization: result?.orbital_optimization,
      error: outcome.status === 'failed' ? outcome.error : null,
      warnings: (result?.warnings as string[] | undefined) ?? [],
      folder,
    };
  });
  return spaces.flagged(runs, keys, (index) => points[index].takes !== undefined);
}
