import { Type } from '@sinclair/typebox';
import { LANDSCAPE_SAMPLES } from '../../vqe/landscape.js';
import { section } from './parts.js';

export function lieKeys() {
  return {
    landscape: section(
      { samples: Type.Integer({ ...LANDSCAPE_SAMPLES, description: 'How many random points to take.' }) },
      { description: 'How `landscape` samples the energy and its gradient.' },
    ),
    lie: section(
      {
        generators: Type.Union(
          [Type.String({ examples: ['hamiltonian', 'ansatz'] }), Type.Array(Type.String(), { minItems: 1 })],
          {
            default: 'hamiltonian',
            syntax: 'pauli',
            description: 'A list of Pauli sentences; hamiltonian, for each of its words; or ansatz, for its rotations.',
          },
        ),
        restrict: Type.Boolean({
          default: false,
          description:
            'Analyse the algebra on the smallest subspace that holds the initial state and that the generators keep.',
        }),
        max_dimension: Type.Integer({
          minimum: 1,
          description:
            'Stop a closure that is larger, and report a lower bound. Default: stop after a fixed amount of work.',
        }),
      },
      { description: 'The dynamical Lie algebra that `dla` reports on.' },
    ),
  };
}
