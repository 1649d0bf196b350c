import { Type } from '@sinclair/typebox';
import { oneOf, section } from './parts.js';

export function relaxKeys() {
  return {
    relax: section(
      {
        solver: oneOf(['vqe', 'exact'], {
          default: 'vqe',
          description: 'What finds the state at each geometry. The flag --exact sets it.',
        }),
        max_force: Type.Number({
          minimum: 1e-7,
          default: 1e-4,
          description: 'The geometry has converged once no atom feels a larger force, in hartree per bohr.',
        }),
        max_steps: Type.Integer({
          minimum: 0,
          maximum: 10_000,
          default: 100,
          description: 'The most times that the atoms are moved.',
        }),
      },
      { description: 'For `relax`, which optimises the geometry.' },
    ),
  };
}
