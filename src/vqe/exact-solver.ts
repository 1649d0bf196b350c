import type { Warn } from '../errors.js';
import { type LevelPlan, planLevels } from '../sim/exact/levels.js';
import type { Problem } from './problem.js';
import type { Solution, Solver, SolverPlan } from './solver.js';

export type ExactPlan = SolverPlan & Pick<LevelPlan, 'method' | 'sector' | 'fermions' | 'dimension'>;

/** Diagonalises the Hamiltonian: full configuration interaction, where the electrons are known. */
export class ExactSolver implements Solver {
  constructor(private readonly options: { readonly warn: Warn; readonly threads?: number }) {}

  async plan({ hamiltonian, target }: Problem): Promise<ExactPlan> {
    const { warn, threads } = this.options;
    const { solve, ...plan } = await planLevels(hamiltonian, target.states, warn);
    return { ...plan, solve: async (use) => use({ states: (await solve(threads)).map((energy) => ({ energy })) }) };
  }
}

export const energiesOf = ({ states }: Solution): number[] => states.map(({ energy }) => energy);
