import type { Warn } from '../errors.js';
import { sharesOrbitals } from '../hamiltonians/spin.js';
import { type LevelPlan, planLevels, type SolveOptions } from '../sim/exact/levels.js';
import { StateReader } from './eigenstate.js';
import type { Eigenstate, Solution, Solver, SolverPlan } from './solver.js';
import type { Problem } from './target.js';

export interface ExactState extends Eigenstate {
  /**
   * The total spins S that have this energy, ascending: several where their levels coincide, and the state is then a
   * mixture. There are none where the total spin is unknown or is not conserved.
   */
  spins(): Promise<number[]>;
}

export type ExactPlan = SolverPlan<Solution<ExactState>> &
  Pick<LevelPlan, 'method' | 'sector' | 'fermions' | 'dimension'>;

interface ExactSolverOptions extends SolveOptions {
  readonly warn: Warn;
}

/** Diagonalises the Hamiltonian: full configuration interaction, where the electrons are known. */
export class ExactSolver implements Solver<Solution<ExactState>> {
  constructor(private readonly options: ExactSolverOptions) {}

  async plan({ hamiltonian, target }: Problem): Promise<ExactPlan> {
    const { solve, ...plan } = await planLevels(hamiltonian, target.states, this.options.warn, target);
    const hasSpin = hamiltonian.electrons && sharesOrbitals(hamiltonian.electrons);
    return {
      ...plan,
      solve: (use) =>
        solve(this.options, (levels) =>
          StateReader.open(hamiltonian, async (reader) => {
            const states = levels.map((level) => ({
              energy: level.energy,
              ...reader.readingsOf(level),
              spins: async () => (hasSpin ? reader.read(level.spins) : []),
            }));
            return use({ states });
          }),
        ),
    };
  }
}

export const energiesOf = ({ states }: Solution): number[] => states.map(({ energy }) => energy);
