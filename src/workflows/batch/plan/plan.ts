import { join } from 'node:path';
import { nameOf, resolveConfig, type Template } from '../../../config/load.js';
import type { CheckedConfig } from '../../../config/schema/index.js';
import { snapshotOf } from '../../../config/snapshot.js';
import { followsOrbitals } from '../../../config/study/follow-orbitals.js';
import { geometryUnits, keyRolesOf } from '../../../config/study/key-roles.js';
import { pointConfig } from '../../../config/study/point.js';
import { readStudy, type Study } from '../../../config/study/study.js';
import { MAX_POINTS, type SweptCase, tooManyPoints } from '../../../config/study/sweep.js';
import { InputError, type Warn } from '../../../errors.js';
import { groupBy } from '../../../linalg/combinatorics.js';
import { digestOf } from '../../../text/digest.js';
import { slugOf } from '../../folder/run-folder.js';
import { POINTS_FOLDER } from '../../folder/stored.js';
import type { PlannedDifference } from '../study/differences.js';
import { planDifference } from './differences.js';
import type { Point, Series } from './series.js';

export interface BatchPlan {
  readonly name: string;
  readonly keys: readonly string[];
  readonly keyUnits: Readonly<Record<string, string>>;
  readonly series: readonly Series[];
  readonly points: readonly Point[];
  /** What one worker does in turn: a single point, or a line of points that each start from the one before. */
  readonly units: readonly (readonly Point[])[];
  readonly differences: readonly PlannedDifference[];
  readonly defaultFolder: string;
}

/** Expands the cases and sweeps, and checks every point as far as can be done without building its Hamiltonian. */
export async function planBatch(templates: readonly Template[], warn: Warn): Promise<BatchPlan> {
  const studies: Study[] = [];
  for (const template of templates) studies.push(await readStudy(template, warn));
  const cases = studies.flatMap((study) => study.cases.map((each) => ({ ...each, study })));
  const size = cases.reduce((sum, { sweep }) => sum + sweep.size, 0);
  if (size > MAX_POINTS) throw new InputError(tooManyPoints(size));

  const lines: Point[][][] = [];
  for (const each of cases) lines.push(await linesOf(each));
  const named = lines.flatMap((some, i) => some.flat().map(({ name }) => ({ name, file: cases[i].study.file })));
  const filesByName = new Map(
    [...groupBy(named, ({ name }) => name)].map(([name, some]) => [name, new Set(some.map(({ file }) => file)).size]),
  );
  const series = cases.map(({ name, study: { file }, sweep }, i): Series => {
    // Two configs of one name would be one curve in a chart, so their rows also name their files.
    const points = lines[i]
      .flat()
      .map((point) => (filesByName.get(point.name) === 1 ? point : { ...point, name: `${point.name} (${file})` }));
    const isShared = points.every((point) => point.name === points[0].name);
    return { name: isShared ? points[0].name : file, case: name, sweep, points, ...keyRolesOf(sweep) };
  });

  const differences: PlannedDifference[][] = [];
  for (const study of studies) {
    const own = series.filter((_, i) => cases[i].study === study);
    for (const spec of study.differences()) differences.push(await planDifference(spec, own));
  }
  const names = [...filesByName.keys()];
  const origin = digestOf(JSON.stringify(studies.map(({ base }) => base)));
  return {
    name: names.length <= 3 ? names.join(', ') : `${names[0]} and ${names.length - 1} more`,
    keys: [...new Set(cases.flatMap(({ sweep }) => sweep.keys))],
    keyUnits: Object.fromEntries(cases.flatMap(({ sweep }) => geometryUnits(sweep))),
    series,
    points: series.flatMap(({ points }) => points),
    units: [...new Map(lines.flat().map((line) => [line[line.length - 1].folder, line])).values()],
    differences: differences.flat(),
    defaultFolder: join('runs', `${slugOf(names[0])}-batch-${origin.slice(0, 8)}`),
  };
}

/** A case's points, in lines of those that each start from the one before. */
async function linesOf({ name: caseName, sweep }: SweptCase): Promise<Point[][]> {
  // A variable that only other cases use is left out of the folder's name, so that this case is computed once.
  const labelled = sweep.axes.filter((axis) => caseName === undefined || !sweep.isIdle(axis));
  const lines: Point[][] = [];
  for (let index = 0; index < sweep.size; index++) {
    const [values, template] = [sweep.valuesAt(index), sweep.templateAt(index)];
    const config = await pointConfig(template, values, caseName);
    const follows = followsOrbitals(config, sweep, caseName !== undefined);
    const line = (follows || config.value.warm_start) && index % sweep.lineLength > 0 ? lines.pop() : undefined;
    const takes: Point['takes'] = line && follows ? (config.value.warm_start ? 'both' : 'orbitals') : undefined;
    const [name, task] = [nameOf(config), config.value.task ?? 'run'];
    const { fingerprint, digests } = snapshotOf(config);
    const identity = [task, fingerprint, line?.at(-1)?.folder ?? '', ...(takes ? [takes] : [])].join();
    const shown = labelled.map(({ key }) => (values[key] instanceof Object ? '' : values[key]));
    const label = slugOf([name, ...(caseName === undefined ? [] : [caseName]), ...shown].join(' '));
    const problem = Object.entries(digests).filter(([key]) => !['optimizer', 'gradient', 'seed'].includes(key));
    const resolve = (): Promise<CheckedConfig> => resolveConfig(sweep.templateAt(index));
    lines.push(line ?? []);
    lines[lines.length - 1].push({
      name,
      task,
      takes,
      values,
      folder: join(POINTS_FOLDER, `${label}-${digestOf(identity).slice(0, 12)}`),
      problem: digestOf(JSON.stringify(problem.sort())),
      seed: config.value.seed ?? 0,
      config: resolve,
      snapshot: async () => snapshotOf(await resolve()),
    });
  }
  return lines;
}
