import { Type } from '@sinclair/typebox';
import { MAX_BINS, MAX_SHOTS } from '../../estimation/shots/settings.js';
import { ALLOCATIONS, DEFAULT_ALLOCATION } from '../../grouping/allocations.js';
import { DEFAULT_METHOD, DEFAULT_RELATION } from '../../grouping/grouping.js';
import { GROUPING_METHODS } from '../../grouping/methods.js';
import { PROXIES } from '../../grouping/proxy/proxies.js';
import { RELATIONS } from '../../grouping/relations.js';
import { DEFAULT_SAMPLER, SAMPLERS } from '../../sim/sampling/samplers.js';
import { choiceIn, nameIn, section } from './parts.js';

export function measurementKeys() {
  const shots = Type.Integer({ minimum: 1, maximum: MAX_SHOTS });
  return {
    shots: Type.Union([shots, Type.Array(shots, { minItems: 1, maxItems: MAX_BINS })], {
      description: 'Shots for each measured circuit; a list is a shot vector. Absent means exact.',
    }),
    precision: Type.Number({
      exclusiveMinimum: 0,
      description: 'In place of shots: the standard error wanted of each energy.',
    }),
    sampler: choiceIn(SAMPLERS, {}, { default: DEFAULT_SAMPLER, description: 'How a simulator draws its shots.' }),
    grouping: section(
      {
        method: nameIn(GROUPING_METHODS, {
          default: DEFAULT_METHOD,
          description: 'How terms are put into groups. With precision or max_groups, the default is overlapping.',
        }),
        relation: nameIn(RELATIONS, { default: DEFAULT_RELATION, description: 'Which terms may share a group.' }),
        allocation: nameIn(ALLOCATIONS, {
          default: DEFAULT_ALLOCATION,
          description:
            'How the shots are shared among the groups. With precision, proxy, overlapping or basis-rotation, the default is planned.',
        }),
        proxy: nameIn(PROXIES, {
          description: 'The state that a plan is made for. Default: cisd with electrons, else mixed.',
        }),
        max_groups: Type.Integer({ minimum: 1, description: 'The most circuits that the plan may have.' }),
      },
      { description: 'Which terms are measured by the same circuit.' },
    ),
    measurements: Type.Array(Type.Unknown(), {
      syntax: 'observable',
      description:
        'What `eval` measures at the start, and `run` at its optimum: expval, var, probs, counts, sample, state, fidelity or entropy. Lists may nest, and the results keep the nesting.',
    }),
  };
}
