import { type AdaptSettings, adapt } from '../../circuits/ansatz/adapt.js';
import { readPool } from '../../config/pool.js';
import { readMinimiser } from '../../config/run.js';
import type { Config } from '../../config/schema/index.js';
import type { Warn } from '../../errors.js';
import type { Hamiltonian } from '../../hamiltonians/hamiltonian.js';
import { largestMagnitude } from '../../linalg/vectors.js';
import { isIdentity } from '../../pauli/word.js';
import type { Need } from '../../sim/backend.js';
import { counted } from '../../text/format.js';
import { type Plan, planInstruments } from '../instruments.js';
import type { Problem } from '../problem.js';
import { Growth } from './adapt.js';
import type { Goal } from './search.js';

/** The size of the largest coefficient; chemistry's are of order one. */
function scaleOf(hamiltonian: Hamiltonian): number {
  const { unit, matrix } = hamiltonian;
  if (unit === 'hartree') return 1;
  if (matrix) return Math.max(largestMagnitude(matrix.real), largestMagnitude(matrix.imaginary ?? [])) || 1;
  return (
    largestMagnitude(
      hamiltonian.sentence().terms.map(({ coefficient, word }) => (isIdentity(word) ? 0 : coefficient)),
    ) || 1
  );
}

/** In units of the scale. Most gaps are well below the first, and a low penalty is the easier to minimise. */
const PENALTY = { initial: 3, highest: 1000 };

export function readGoal(config: Config, { hamiltonian, ansatz, free, family }: Problem): Goal {
  const scale = scaleOf(hamiltonian);
  const { states = 1, overlap_penalty: fixed } = config.value;
  if (states > 2 ** hamiltonian.qubits) {
    const size = `${counted(hamiltonian.qubits, 'qubit')} ${hamiltonian.qubits === 1 ? 'has' : 'have'}`;
    config.get('states').fail(`${size} only ${2 ** hamiltonian.qubits} states; ask for fewer`);
  }
  const minimiser = readMinimiser(config, scale);
  const goal = {
    ansatz: free,
    minimiser,
    states,
    restarts: config.get('optimizer').get('restarts').value ?? 0,
    penalty: { initial: fixed ?? PENALTY.initial * scale, highest: fixed ?? PENALTY.highest * scale },
  };
  if (family.entry !== adapt) return goal;

  const settings = family.options as AdaptSettings;
  const pool = readPool(config, hamiltonian, settings);
  // The angles must settle to well within the threshold, or their leftover slopes would pass for new operators.
  const tolerance =
    config.get('optimizer').get('tolerance').value ??
    Math.min(minimiser.tolerance, (0.1 * settings.threshold) ** 2 / scale);
  return {
    ...goal,
    minimiser: { ...minimiser, tolerance },
    growth: new Growth(pool, settings, ansatz.circuit.parameters),
  };
}

const TYPICAL_ITERATIONS = 40;
/** ADAPT minimises many times, though mostly on circuits far shorter than its pool. */
const TYPICAL_GROWTH = 5;

export async function planRun(
  config: Config,
  hamiltonian: Hamiltonian,
  goal: Goal,
  { threads, warn }: { threads?: number; warn: Warn },
): Promise<Plan> {
  const { ansatz, growth, minimiser, states, restarts } = goal;
  const { uses } = minimiser.optimizer.entry;
  const usesMetric = uses.includes('metric');
  const needs: Need[] = [
    ...(states > 1 || usesMetric ? ['overlaps' as const] : []),
    ...(usesMetric ? (['gradient', 'observables'] as const) : []),
  ];
  const steps =
    minimiser.tolerance === 0 ? minimiser.maxIterations : Math.min(minimiser.maxIterations, TYPICAL_ITERATIONS);
  const planFor = (wanted: readonly Need[]): Promise<Plan> =>
    planInstruments(config, {
      hamiltonian,
      circuit: growth?.withWholePool(ansatz.circuit) ?? ansatz.circuit,
      needs: new Set(wanted),
      evaluations: (1 + steps) * (growth ? TYPICAL_GROWTH : 1) * (states * (2 + restarts) - 1),
      keptStates: states - 1 + Number(usesMetric),
      differentiates: uses.includes('gradient') || growth !== undefined,
      threads,
      warn,
    });
  // The electron count and the spin are reported where the backend can give them.
  return hamiltonian.electrons ? planFor([...needs, 'observables']).catch(() => planFor(needs)) : planFor(needs);
}
