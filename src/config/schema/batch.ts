import { Type } from '@sinclair/typebox';
import { oneOf, section } from './parts.js';

export function batchKeys() {
  const range = section({
    from: Type.Number(),
    to: Type.Number(),
    steps: Type.Integer({ minimum: 1 }),
    spacing: oneOf(['linear', 'log']),
  });
  return {
    task: oneOf(['run', 'exact', 'group', 'dla'], { default: 'run', description: 'What `batch` does at each point.' }),
    sweep: Type.Record(Type.String(), Type.Union([Type.Array(Type.Unknown(), { minItems: 1 }), range]), {
      description: 'For `batch`: a list of values, or `{from, to, steps, spacing}`, for each variable or dotted key.',
    }),
    warm_start: Type.Boolean({
      default: false,
      description: 'For `batch`: start each point from the parameters of the one before it along the last swept key.',
    }),
  };
}
