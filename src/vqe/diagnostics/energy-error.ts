// Why a converged search for electrons can end far above the exact energy, through no fault of its optimizer.
import { bitsText } from '../../pauli/bits.js';
import { isConverged } from '../states.js';
import { isFarAbove } from './exact-comparison.js';
import type { FinishedRun } from './finished-run.js';
import { exactSpinMismatch } from './spin.js';

export function explainEnergyError({ problem, family, solution, comparison }: FinishedRun): string[] {
  const { hamiltonian, target } = problem;
  const [lowest] = solution.states;
  if (!hamiltonian.electrons || !isConverged(lowest.stop)) return [];
  if (comparison && !isFarAbove(lowest, comparison.levels[0])) return [];
  const ones = comparison?.otherSymmetry;
  // A level of another spin has a warning of its own.
  if (ones !== undefined && exactSpinMismatch(comparison?.spins ?? [], target).length === 0) {
    const bits = bitsText(ones, hamiltonian.qubits);
    return [
      `the exact energy is that of another spatial symmetry than the starting state's; start from its largest determinant with --set 'ansatz.initial_state="${bits}"'`,
    ];
  }
  const limitation = family.limitation?.(hamiltonian);
  return limitation ? [limitation] : [];
}
