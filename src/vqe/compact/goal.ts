// What `compact` must reach.
import type { Compaction } from '../../circuits/ansatz.js';
import type { Hamiltonian } from '../../hamiltonians/hamiltonian.js';
import { counted, formatEnergy } from '../../text/format.js';
import { differenceText } from '../diagnostics/finished-run.js';
import { accuracyOf } from '../scale.js';
import type { CurvePoint } from './search.js';
import type { ChainSpace } from './space.js';

/** The energy that a compact circuit must reach. */
export interface Goal {
  readonly kind: 'exact' | 'target' | 'symmetry';
  readonly reference: number;
  readonly error: number;
  /** The lowest energy that a circuit can have. */
  readonly lowest: number;
  /** What the search aims for: the reference plus the error, unless no circuit can get there. */
  readonly sought: number;
}

/** Chemical accuracy in hartree, with the digits that published counts of CNOTs are for. */
const KCAL_PER_MOL = 1.5936e-3;
/** Relative to the energy and its scale. Two simulators differ by less. */
const ROUNDING = 1e-13;

export function goalOf(
  hamiltonian: Hamiltonian,
  { lowest, scale }: ChainSpace,
  compaction: Compaction,
  exact?: number,
): Goal {
  const { target, error = hamiltonian.unit === 'hartree' ? KCAL_PER_MOL : accuracyOf(hamiltonian, scale) } = compaction;
  const kind = target !== undefined ? 'target' : exact !== undefined ? 'exact' : 'symmetry';
  const reference = target ?? exact ?? lowest;
  const rounding = ROUNDING * (Math.abs(lowest) + scale);
  const room = reference + error - lowest - rounding;
  return { kind, reference, error, lowest, sought: lowest + (room > rounding ? room : Math.max(rounding, error)) };
}

/** The warning for a circuit that is not within the error. */
export function missedGoal(hamiltonian: Hamiltonian, goal: Goal, { cnots, energy }: CurvePoint): string | undefined {
  const { kind, reference, error, lowest, sought } = goal;
  if (energy <= reference + error) return undefined;
  const name = { exact: 'the exact energy', target: 'the target', symmetry: 'the lowest level of its symmetry' }[kind];
  const found = `compact found no circuit within ${differenceText(error, hamiltonian)} of ${name}; its best has ${counted(cnots, 'CNOT')} and ends ${differenceText(energy - reference, hamiltonian)} above it`;
  if (sought <= reference + error) return `${found}. Try a higher ansatz.effort, or a larger ansatz.error`;
  if (lowest - reference < 1e-10 * (1 + Math.abs(lowest))) return `${found}. So small an error is lost in rounding`;
  return `${found}. No state with the initial state's symmetry lies below ${formatEnergy(lowest, hamiltonian.unit)}`;
}
