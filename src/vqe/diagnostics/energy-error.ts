// Why a converged search for electrons can end far above the exact energy, through no fault of its optimizer.
import { type Determinant, type Integrals, isRestricted } from '../../chemistry/electronic-structure.js';
import { fromIntegrals } from '../../hamiltonians/electronic.js';
import { range } from '../../linalg/vectors.js';
import { ExactSolver } from '../exact-solver.js';
import { problemOf } from '../problem.js';
import { isConverged } from '../states.js';
import type { FinishedRun } from './finished-run.js';

/** A smaller error is usual for UCCSD, and not worth two more exact searches. */
const FAR = 5e-3;
const SAME_LEVEL = 1e-6;

export async function explainEnergyError({ problem, family, solution, levels }: FinishedRun): Promise<string[]> {
  const { electrons } = problem.hamiltonian;
  const [{ stop, energy, noiselessEnergy }] = solution.states;
  const exact = levels?.[0];
  if (!electrons || !isConverged(stop) || (exact !== undefined && (noiselessEnergy ?? energy) - exact < FAR)) return [];
  const { integrals, reference } = electrons;
  const mismatch = integrals && exact !== undefined ? await symmetryMismatch(integrals, reference, exact) : undefined;
  const cause = mismatch ?? family.limitation?.(problem.hamiltonian);
  return cause ? [cause] : [];
}

/** How the level at `exact` differs in spin or in symmetry from the reference, if it does. */
async function symmetryMismatch(
  integrals: Integrals,
  reference: Determinant,
  exact: number,
): Promise<string | undefined> {
  const [more, fewer] = [reference.alpha.length, reference.beta.length].sort((a, b) => b - a);
  if (isRestricted(integrals) && fewer > 0 && more < integrals.orbitals) {
    const flipped = { alpha: range(more + 1), beta: range(fewer - 1) };
    if (Math.abs((await lowestLevel(integrals, flipped, false)) - exact) < SAME_LEVEL) {
      const multiplicity = more - fewer + 1;
      return `the exact energy is that of a higher spin than multiplicity ${multiplicity}, which fixes only S_z; set the multiplicity to ${multiplicity + 2} to search for that state`;
    }
  }
  const reachable = await lowestLevel(integrals, reference, true);
  if (reachable - exact < SAME_LEVEL) return undefined;
  return `the exact energy is that of another spatial symmetry than the reference state's, whose lowest level is ${reachable.toFixed(9)}; start from another determinant with ansatz.initial_state`;
}

/** Among the states with the spin counts of `reference`, and with `taper` its symmetry too. */
async function lowestLevel(integrals: Integrals, reference: Determinant, taper: boolean): Promise<number> {
  const layout = { mapping: 'jordan-wigner', spinOrder: 'interleaved', taper } as const;
  const problem = problemOf(fromIntegrals({ integrals, reference, nuclearRepulsion: null }, layout));
  const plan = await new ExactSolver({ warn() {}, threads: 1 }).plan(problem);
  return plan.solve(({ states }) => states[0].energy);
}
