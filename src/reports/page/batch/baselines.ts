// The exact, Hartree-Fock and classical energies that stand beside a batch's own.
import { CLASSICAL_METHODS } from '../../../chemistry/correlation/methods.js';
import { groupBy } from '../../../linalg/combinatorics.js';
import { BASELINES, type Baseline } from '../../../workflows/batch/study/study.js';
import { exactLabel } from '../../sections/subject.js';
import type { ChartSeries } from '../chart.js';
import { figure, hasFigure } from '../rows.js';
import { type Condition, type ConditionGroup, type Layout, pointOf, type Reader, rowsOf } from './layout.js';

/** The groups, in sets that solve the same problems, as those of several optimizers do: their baselines agree. */
export function byProblem({ groups }: Layout): ConditionGroup[][] {
  const baselinesOf = ({ conditions }: ConditionGroup): Map<string, number> =>
    new Map(
      conditions
        .flatMap((condition) =>
          BASELINES.map(
            (method) => [`${method} ${condition.x}`, pointOf(condition, (row) => figure(row, method)).y] as const,
          ),
        )
        .filter(([, energy]) => !Number.isNaN(energy)),
    );
  const sets: { known: Map<string, number>; groups: ConditionGroup[] }[] = [];
  for (const group of groups) {
    const own = baselinesOf(group);
    const match = sets.find(({ known }) => {
      const gaps = [...own].map(
        ([key, energy]) => Math.abs((known.get(key) ?? Number.NaN) - energy) / (Math.abs(energy) || 1),
      );
      return gaps.some((gap) => gap <= 1e-8) && !gaps.some((gap) => gap > 1e-8);
    });
    if (match) match.groups.push(group);
    else sets.push({ known: own, groups: [group] });
  }
  return sets.map((set) => set.groups);
}

/** The methods of `compare` that the rows have. */
export const comparedIn = (layout: Layout): Baseline[] =>
  CLASSICAL_METHODS.filter((method) => hasFigure(rowsOf(layout), method));

/** One series for each method, with a strand for each problem. */
export function baselineSeries(
  layout: Layout,
  methods: readonly Baseline[],
  readerOf: (method: Baseline) => Reader = (method) => (row) => figure(row, method),
): ChartSeries[] {
  const doneAt = ({ rows }: Condition): number => rows.filter(({ status }) => status === 'done').length;
  // At each place, the group that has finished most stands for its problem.
  const conditions = byProblem(layout).flatMap((groups, problem) =>
    [
      ...groupBy(
        groups.flatMap((group) => group.conditions),
        ({ x }) => x,
      ).values(),
    ]
      .map((some) => some.reduce((a, b) => (doneAt(b) > doneAt(a) ? b : a)))
      .sort((a, b) => (typeof a.x === 'number' && typeof b.x === 'number' ? a.x - b.x : 0))
      .map((condition) => ({ ...condition, strand: `${problem} ${condition.strand}` })),
  );
  const isCurve = layout.style !== 'markers';
  const done = rowsOf(layout).filter(({ status }) => status === 'done');
  return methods.map((method) => {
    const points = conditions.map((condition) => pointOf(condition, readerOf(method)));
    const colour = layout.groups.length + [...comparedIn(layout), 'hartree_fock'].indexOf(method);
    if (method === 'exact')
      return { label: exactLabel(done), style: isCurve ? 'line' : 'markers', colour: 'grey', points };
    if (method !== 'hartree_fock')
      return { label: method.toUpperCase(), style: isCurve ? 'line' : 'markers', colour, points };
    return { label: 'Hartree-Fock', style: isCurve ? 'dashed' : 'markers', colour: isCurve ? 'grey' : colour, points };
  });
}
