// Which points each difference takes. Whatever would keep one from being worked out is refused here, before any runs.
import { readUnit } from '../../config/cases.js';
import { casesIn, differenceEntries, readWeights } from '../../config/differences.js';
import type { ConfigNode } from '../../config/node.js';
import type { PlannedDifference } from './differences.js';
import { pointText } from './point-config.js';
import type { Point, Series } from './series.js';
import type { SweptValues } from './study.js';
import { TASKS } from './tasks.js';

/** Each of a config's differences at each point. `series` are its cases; `case` may have left some out. */
export async function planDifferences(written: ConfigNode, series: readonly Series[]): Promise<PlannedDifference[]> {
  const cases = written
    .child('cases')
    .entries()
    .map(([name]) => name);
  const unit = readUnit(written);
  const planned: PlannedDifference[][] = [];
  for (const [name, node] of differenceEntries(written)) {
    const named = casesIn(node, cases).map((each) => series.find((some) => some.case === each));
    if (!named.every((each) => each !== undefined)) continue;
    for (const each of named) await checkEnergies(node, each, unit && written.child('units'));
    const matches = matchedPoints(node, named);
    const [{ name: config, points, sweep }] = named;
    planned.push(
      points.map(({ values }, index) => {
        const weights = readWeights(node, cases, sweep.at(index).template);
        const terms = weights.map(([each, weight]) => ({ point: matches(each, values), weight }));
        if (terms.length === 0) node.fail('the cases of this difference cancel, and leave nothing');
        return { name, config, values, unit, terms };
      }),
    );
  }
  return planned.flat();
}

async function checkEnergies(node: ConfigNode, series: Series, units?: ConfigNode): Promise<void> {
  const idle = series.points.find(
    ({ task }) => !['energy', 'hartree_fock'].some((each) => TASKS[task].columns.includes(each)),
  );
  if (idle)
    node.fail(`a difference is of energies, but the case ${series.case} has "task: ${idle.task}", which gives none`);
  if (units && (await series.points[0].config()).value.hamiltonian?.model)
    units.fail(
      `units converts from hartree, but the case ${series.case} is a model, in the unit of its couplings; remove units`,
    );
}

/** Refuses cases whose points differ, and gives the means to find a case's point. The order of keys is free. */
function matchedPoints(node: ConfigNode, named: readonly Series[]): (caseName: string, values: SweptValues) => Point {
  const keyOf = (values: SweptValues): string => JSON.stringify(Object.entries(values).sort());
  const byCase = new Map(
    named.map((each) => [each.case, new Map(each.points.map((point) => [keyOf(point.values), point]))]),
  );
  const find = (caseName: string | undefined, values: SweptValues) => byCase.get(caseName)?.get(keyOf(values));
  const pairs = named.slice(1).flatMap((other) => [
    [named[0], other],
    [other, named[0]],
  ]);
  for (const [one, other] of pairs) {
    const key = one.sweep.keys.find((each) => !other.sweep.keys.includes(each));
    if (key) node.fail(unmatched(`${one.case} sweeps ${key}, and ${other.case} does not`));
  }
  for (const [one, other] of pairs) {
    const lone = one.points.find(({ values }) => !find(other.case, values));
    if (lone) node.fail(unmatched(`${one.case} has the point ${pointText(lone.values)}, and ${other.case} does not`));
  }
  return (caseName, values) => find(caseName, values) as Point;
}

const unmatched = (reason: string): string =>
  `the points of these cases do not match: ${reason}; let no case set a swept key or a sweep of its own`;
