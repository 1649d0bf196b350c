// Which points each difference takes. Whatever would keep one from being worked out is refused here, before any runs.
import type { DifferenceSpec } from '../../../config/study/differences.js';
import { refuse } from '../../../errors.js';
import { TASKS } from '../point/tasks.js';
import type { PlannedDifference } from '../study/differences.js';
import type { Series } from './series.js';

/** A difference at each of its points. `series` are the cases of its config. */
export async function planDifference(spec: DifferenceSpec, series: readonly Series[]): Promise<PlannedDifference[]> {
  const named = spec.cases.value.map((index) => series[index]);
  for (const each of named) await checkEnergies(spec, each);
  const seedKey = named.find((each) => each.seedKey !== undefined)?.seedKey;
  return spec.points.map(({ values, terms }) => ({
    name: spec.name,
    config: named[0].name,
    values,
    seedKey,
    unit: spec.unit?.value,
    terms: terms.map(({ caseIndex, pointIndex, weight }) => ({ point: series[caseIndex].points[pointIndex], weight })),
  }));
}

async function checkEnergies({ cases, unit }: DifferenceSpec, series: Series): Promise<void> {
  const idle = series.points.find(
    ({ task }) => !['energy', 'hartree_fock'].some((each) => TASKS[task].columns.includes(each)),
  );
  if (idle)
    refuse(
      cases,
      `a difference is of energies, but the case ${series.case} has "task: ${idle.task}", which gives none`,
    );
  if (unit && (await series.points[0].config()).value.hamiltonian?.model)
    refuse(
      unit,
      `units converts from hartree, but the case ${series.case} is a model, in the unit of its couplings; remove units`,
    );
}
