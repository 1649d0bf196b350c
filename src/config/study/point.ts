// A point's config, checked as far as can be done without reading its files.
import { families } from '../../circuits/ansatz/families.js';
import { InputError } from '../../errors.js';
import { settleEstimation } from '../../estimation/settings.js';
import { models } from '../../hamiltonians/models/models.js';
import { isDistributed } from '../../sim/backend.js';
import { settleOptimizer } from '../../vqe/settings.js';
import { readEstimationSpec, readSearchSpec } from '../experiment.js';
import { resolveConfig } from '../load.js';
import type { ConfigNode } from '../node.js';
import type { CheckedConfig } from '../schema/index.js';
import { readName } from '../sections/choice.js';
import type { SweptValues } from './sweep.js';

export function pointText(values: SweptValues): string {
  return Object.entries(values)
    .map(([key, value]) => `${key}=${typeof value === 'string' ? value : JSON.stringify(value)}`)
    .join(', ');
}

/** The error, saying which case and point of a batch it belongs to. */
export function atPoint(error: InputError, values: SweptValues, caseName?: string): InputError {
  const point = pointText(values);
  const place = [
    ...(caseName === undefined ? [] : [`in the case ${caseName}`]),
    ...(point ? [`at the point ${point}`] : []),
  ];
  return place.length > 0 ? new InputError(`${error.problem} (${place.join(', ')})`, error.location) : error;
}

export async function pointConfig(
  template: ConfigNode,
  values: SweptValues,
  caseName?: string,
): Promise<CheckedConfig> {
  try {
    const config = await resolveConfig(template);
    checkNames(config);
    if (config.value.warm_start) checkWarmStart(config, Object.keys(values));
    return config;
  } catch (error) {
    throw error instanceof InputError ? atPoint(error, values, caseName) : error;
  }
}

/** Names are checked by their catalogs, not by the schema. */
function checkNames(config: CheckedConfig): void {
  const { task, hamiltonian, ansatz, lie } = config.value;
  if (!hamiltonian && !(task === 'dla' && lie) && !(task === 'compile' && ansatz))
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
