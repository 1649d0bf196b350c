import { join } from 'node:path';
import { families } from '../../circuits/ansatz/families.js';
import { readName } from '../../config/choice.js';
import { readEstimationSpec, readSearchSpec } from '../../config/experiment.js';
import { nameOf, resolveConfig } from '../../config/load.js';
import type { ConfigNode } from '../../config/node.js';
import type { CheckedConfig } from '../../config/schema/index.js';
import { digestOf, type Snapshot, snapshotOf } from '../../config/snapshot.js';
import { MAX_POINTS, Sweep, tooManyPoints } from '../../config/sweep.js';
import { InputError, type Warn } from '../../errors.js';
import { settleEstimation } from '../../estimation/settings.js';
import { models } from '../../hamiltonians/models/models.js';
import { isDistributed } from '../../sim/backend.js';
import { settleOptimizer } from '../../vqe/settings.js';
import { slugOf } from '../folder/run-folder.js';
import { POINTS_FOLDER } from '../folder/stored.js';
import type { TaskName } from './tasks.js';

export interface Point {
  readonly name: string;
  readonly task: TaskName;
  /** The value of each swept key. */
  readonly values: Readonly<Record<string, unknown>>;
  /** Below the batch's folder. It is named for the experiment, so a sweep can grow and keep what is done. */
  readonly folder: string;
  /** Made again when it is needed, so that a long sweep does not hold every config. */
  snapshot(): Promise<Snapshot>;
}

export interface BatchPlan {
  readonly name: string;
  readonly keys: readonly string[];
  readonly keyUnits: Readonly<Record<string, string>>;
  readonly points: readonly Point[];
  /** What one worker does in turn: a single point, or a line of points that each start from the one before. */
  readonly units: readonly (readonly Point[])[];
  readonly defaultFolder: string;
}

/** Expands the sweeps, and checks every point as far as can be done without building its Hamiltonian. */
export async function planBatch(templates: readonly ConfigNode[], warn: Warn): Promise<BatchPlan> {
  const sweeps = await Promise.all(templates.map((template) => Sweep.read(template, warn)));
  const size = sweeps.reduce((sum, sweep) => sum + sweep.size, 0);
  if (size > MAX_POINTS) throw new InputError(tooManyPoints(size));

  const points: Point[] = [];
  const units: Point[][] = [];
  const filesByName = new Map<string, Set<string>>();
  const files: string[] = [];
  for (const sweep of sweeps) {
    for (let index = 0; index < sweep.size; index++) {
      const { point: values, template } = sweep.at(index);
      const config = await checkedPoint(template, values, sweep.keys);
      const follows = config.value.warm_start === true && index % sweep.lineLength > 0;
      const [name, task] = [nameOf(config), config.value.task ?? 'run'];
      const identity = [task, snapshotOf(config).fingerprint, follows ? points[points.length - 1].folder : ''].join();
      const label = slugOf(
        [name, ...Object.values(values).map((value) => (value instanceof Object ? '' : value))].join(' '),
      );
      const point = {
        name,
        task,
        values,
        folder: join(POINTS_FOLDER, `${label}-${digestOf(identity).slice(0, 12)}`),
        snapshot: async () => snapshotOf(await resolveConfig(sweep.at(index).template)),
      };
      points.push(point);
      files.push(config.location.file);
      filesByName.set(name, (filesByName.get(name) ?? new Set<string>()).add(config.location.file));
      if (follows) units[units.length - 1].push(point);
      else units.push([point]);
    }
  }

  const names = [...filesByName.keys()];
  const name = names.length <= 3 ? names.join(', ') : `${names[0]} and ${names.length - 1} more`;
  const origin = digestOf(JSON.stringify(sweeps.map(({ template }) => template.value)));
  return {
    name,
    keys: [...new Set(sweeps.flatMap(({ keys }) => keys))],
    keyUnits: Object.fromEntries(sweeps.flatMap(lengthUnits)),
    // Two configs of one name would be one curve in a chart, so their rows also name their files.
    points: points.map((point, index) =>
      (filesByName.get(point.name)?.size ?? 0) > 1 ? { ...point, name: `${point.name} (${files[index]})` } : point,
    ),
    units: [...new Map(units.map((unit) => [unit[unit.length - 1].folder, unit])).values()],
    defaultFolder: join('runs', `${slugOf(names[0])}-batch-${origin.slice(0, 8)}`),
  };
}

/** A variable that stands in a geometry is a length. */
function lengthUnits({ template, keys }: Sweep): [string, string][] {
  const molecule = template.child('hamiltonian').child('molecule');
  const atoms = JSON.stringify(molecule.child('atoms').value ?? '');
  return keys
    .filter((key) => atoms.includes(`\${${key}}`))
    .map((key) => [key, String(molecule.child('unit').value ?? 'angstrom')]);
}

export function pointText(values: Point['values']): string {
  return Object.entries(values)
    .map(([key, value]) => `${key}=${typeof value === 'string' ? value : JSON.stringify(value)}`)
    .join(', ');
}

async function checkedPoint(
  template: ConfigNode,
  values: Point['values'],
  keys: readonly string[],
): Promise<CheckedConfig> {
  try {
    const config = await resolveConfig(template);
    checkNames(config);
    if (config.value.warm_start) checkWarmStart(config, keys);
    return config;
  } catch (error) {
    if (!(error instanceof InputError) || keys.length === 0) throw error;
    throw new InputError(`${error.problem} (at the point ${pointText(values)})`, error.location);
  }
}

/** Names are checked by their catalogs, not by the schema. */
function checkNames(config: CheckedConfig): void {
  const { task, hamiltonian, lie } = config.value;
  if (!hamiltonian && !(task === 'dla' && lie))
    config.fail(lie ? 'a batch of Lie algebras needs "task: dla"' : 'the config needs a "hamiltonian"');
  const estimation = readEstimationSpec(config);
  settleOptimizer({ search: readSearchSpec(config), estimation });
  const typeOf = (node: ConfigNode): ConfigNode => (node.isMap ? node.child('type') : node);
  readName(typeOf(config.get('ansatz')), families, 'circuit');
  readName(typeOf(config.get('hamiltonian').get('model')), models, 'ising');
  const backend = settleEstimation(estimation).backend.value.entry;
  if (isDistributed(backend)) {
    config
      .get('backend')
      .fail(
        `a batch runs each point in one process, so it cannot use the ${backend.name} backend; start \`ritz run\` under mpirun instead`,
      );
  }
}

function checkWarmStart(config: CheckedConfig, keys: readonly string[]): void {
  const node = config.get('warm_start');
  if ((config.value.task ?? 'run') !== 'run')
    node.fail('warm_start needs "task: run", since only a run has parameters');
  if (/^(seed|(ansatz|optimizer)(\.type)?)$/i.test(keys.at(-1) ?? '')) {
    node.fail(
      `warm_start follows the last swept key, and would start each ${keys.at(-1)} where another ended; list the key to follow last`,
    );
  }
  if (config.value.frozen || /^parameters\b/i.test(keys.at(-1) ?? '')) {
    node.fail("warm_start would replace frozen or swept parameters by the neighbour's; remove one or the other");
  }
}
