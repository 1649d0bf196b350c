import { DEFAULT_METHOD, DEFAULT_RELATION, type GroupingSettings } from '../grouping/grouping.js';
import { GROUPING_METHODS } from '../grouping/methods.js';
import { RELATIONS } from '../grouping/relations.js';
import { readName } from './choice.js';
import type { Config } from './schema/index.js';

export function readGrouping(config: Config): Required<GroupingSettings> {
  const grouping = config.get('grouping');
  return {
    method: readName(grouping.get('method'), GROUPING_METHODS, DEFAULT_METHOD).name,
    relation: readName(grouping.get('relation'), RELATIONS, DEFAULT_RELATION).name,
    seed: config.value.seed ?? 0,
  };
}
