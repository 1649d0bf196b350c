import { ansatzData } from '../../config/gate-data.js';
import type { Warn } from '../../errors.js';
import type { Instruments } from '../../estimation/landscape.js';
import type { Electrons } from '../../hamiltonians/hamiltonian.js';
import { electronNumber, sharesOrbitals, spinSquared, spinZ } from '../../hamiltonians/spin.js';
import type { State } from '../../sim/backend.js';
import { required } from '../../sim/required.js';
import type { Problem } from '../problem.js';
import { isConverged, type Parameters, type RankedState, type StateResult } from './result.js';
import type { Search, Solution } from './search.js';

/** Frozen parameters included. */
export function namedValues(
  { additions, point }: Pick<Solution, 'additions' | 'point'>,
  search: Search,
  { ansatz }: Problem,
): Parameters {
  return Object.fromEntries([
    ...ansatz.circuit.parameters.map((name, i) => [name, ansatz.start[i]]),
    ...search.circuitOf(additions).parameters.map((name, i) => [name, point[i]]),
  ]);
}

/** The states that were found, lowest first. `electrons` is given where the backend can count them. */
export async function measureStates(
  search: Search,
  found: readonly Solution[],
  problem: Problem,
  electrons: Electrons | undefined,
  warn: Warn,
): Promise<RankedState[]> {
  await search.keep(found);
  const states: RankedState[] = [];
  for (const [lower, solution] of found.entries()) {
    const state = await search.prepare(solution);
    const subject = found.length > 1 ? `state ${lower}` : 'the state';
    states.push({
      ...(await energyOf(state, lower === 0 ? solution.value : undefined, search.instruments)),
      converged: isConverged(solution.stop),
      stop_reason: solution.stop,
      ...(await quantumNumbers(state, electrons, (doubt) => warn(`${subject} ${doubt}`))),
      parameters: namedValues(solution, search, problem),
      ...growthOf(solution, search, problem),
      overlap: await search.overlap(state, lower),
    });
  }
  // A state that was only found again must not push the true levels out of their places.
  return states.sort((a, b) => Number(a.overlap > 0.5) - Number(b.overlap > 0.5) || a.energy - b.energy);
}

/** A sampled energy is drawn again: the one that the search stopped on was chosen for being low. */
async function energyOf(
  state: State,
  known: number | undefined,
  { sampling, random, spending }: Instruments,
): Promise<Pick<StateResult, 'energy' | 'standard_error' | 'noiseless_energy'>> {
  if (!sampling)
    return { energy: known ?? (await required(state, 'expectation')()), standard_error: null, noiseless_energy: null };
  const { value, standardError, circuits, shots } = await sampling.estimator.estimate(state, random);
  spending.circuits += circuits;
  spending.shots += shots;
  return { energy: value, standard_error: standardError, noiseless_energy: (await state.expectation?.()) ?? null };
}

function growthOf(
  { additions, value }: Solution,
  search: Search,
  { ansatz, hamiltonian }: Problem,
): Pick<StateResult, 'operators' | 'gates'> {
  const { growth } = search.goal;
  if (!growth) return {};
  const circuit = search.circuitOf(additions, ansatz.circuit);
  return {
    operators: additions.map(({ index, gradient }, k) => ({
      operator: growth.pool[index].label,
      parameter: circuit.parameters[ansatz.circuit.parameters.length + k],
      gradient,
      energy: k + 1 < additions.length ? additions[k + 1].energy : value,
    })),
    gates: ansatzData(circuit, hamiltonian.labels).gates,
  };
}

const LEAK = 1e-3;

async function quantumNumbers(
  state: State,
  electrons: Electrons | undefined,
  warn: Warn,
): Promise<Pick<StateResult, 'electrons' | 'spin_squared'>> {
  if (!electrons || !state.expectation) return { electrons: null, spin_squared: null };
  const { encoding, reference } = electrons;
  const [alpha, beta] = [reference.alpha.length, reference.beta.length];
  const [number, projection] = [electronNumber(encoding), spinZ(encoding)];
  const [count, spin] = [await state.expectation(number), await state.expectation(projection)];
  const spread = ((await state.variance?.(number)) ?? 0) + ((await state.variance?.(projection)) ?? 0);
  if (Math.max(Math.abs(count - alpha - beta), Math.abs(spin - (alpha - beta) / 2), spread) > LEAK) {
    warn(
      `has left the sector of ${alpha} alpha and ${beta} beta electrons: it holds ${count.toFixed(4)} electrons with S_z = ${spin.toFixed(4)}` +
        `${spread > LEAK ? ', and mixes several sectors' : ''}, so its energy is not this system's. An ansatz such as uccsd keeps the counts`,
    );
  }
  return {
    electrons: count,
    spin_squared: sharesOrbitals(electrons) ? Math.max(0, await state.expectation(spinSquared(encoding))) : null,
  };
}
