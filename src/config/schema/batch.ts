import { Type } from '@sinclair/typebox';
import { ENERGY_UNITS } from '../../chemistry/units.js';
import { nameIn, oneOf, section } from './parts.js';

export function batchKeys() {
  const range = section({
    from: Type.Number(),
    to: Type.Number(),
    steps: Type.Integer({ minimum: 1 }),
    spacing: oneOf(['linear', 'log']),
  });
  return {
    task: oneOf(['run', 'exact', 'eval', 'hamiltonian', 'compile', 'group', 'dla', 'landscape', 'relax'], {
      default: 'run',
      description: 'What `batch` does at each point.',
    }),
    sweep: Type.Record(
      Type.String(),
      Type.Union([Type.Array(Type.Unknown(), { minItems: 1 }), range, oneOf(['all'])]),
      {
        description:
          'For `batch`: a list of values, or `{from, to, steps, spacing}`, for each variable or dotted key. Whole numbers need no `steps`.',
      },
    ),
    cases: Type.Record(Type.String(), Type.Union([Type.Record(Type.String(), Type.Unknown()), Type.Null()]), {
      description: 'For `batch`: named experiments. Each is a map of variables or dotted keys to their values.',
    }),
    case: Type.Union([Type.String(), Type.Number()], { description: 'Take only this one of the `cases`.' }),
    differences: Type.Record(Type.String(), Type.String(), {
      description: 'For `batch`: named sums of the energies of cases, such as `gap: triplet - singlet`.',
    }),
    units: nameIn(ENERGY_UNITS, { default: 'hartree', description: 'The unit of the `differences`.' }),
    warm_start: Type.Boolean({
      default: false,
      description: 'For `batch`: start each point from the parameters of the one before it along the last swept key.',
    }),
    follow_orbitals: Type.Boolean({
      default: false,
      description:
        "For `batch`: take the active space that best overlaps the previous point's, along the last swept key.",
    }),
  };
}
