import type { PlanSettings } from '../estimation/plan.js';
import type { ShotSettings } from '../estimation/shots/settings.js';
import { ALLOCATIONS, DEFAULT_ALLOCATION } from '../grouping/allocations.js';
import { DEFAULT_SAMPLER, SAMPLERS } from '../sim/sampling/samplers.js';
import { readChoice, readName } from './choice.js';
import { readGrouping } from './grouping.js';
import type { Config } from './schema/index.js';

export function readPlanSettings(config: Config): PlanSettings {
  return {
    grouping: readGrouping(config),
    allocation: readName(config.get('grouping').get('allocation'), ALLOCATIONS, DEFAULT_ALLOCATION).name,
  };
}

/** Undefined where the config asks for exact results. The names in it are checked either way. */
export function readShots(config: Config): ShotSettings | undefined {
  const { shots } = config.value;
  const settings = {
    ...readPlanSettings(config),
    sampler: readChoice(config.get('sampler'), SAMPLERS, DEFAULT_SAMPLER),
  };
  return shots === undefined ? undefined : { shots, ...settings };
}
