// What follows from an algebra, in plain words.
import { counted, formatEnergy } from '../../text/format.js';
import type { DlaResult } from '../../workflows/dla/result.js';

/** What can and cannot be reached, as sentences. There are none unless the algebra was restricted. */
export function reachText(result: DlaResult): string {
  const { subspace_dimension: size, lowest_energy: lowest, unit } = result;
  if (size === undefined) return '';
  if (size === 1)
    return `The generators leave the initial state as it is, up to a phase. ${groundStateText(result)}`.trim();
  const sentences = [
    `Circuits of these generators stay in a subspace of ${counted(size, 'dimension')}. ${controlText(result)}`,
  ];
  if (typeof lowest !== 'number') return sentences[0];
  const level = formatEnergy(lowest, unit);
  sentences.push(
    result.lowest_is_reached
      ? `A deep enough circuit of them is sure to reach the lowest energy there, ${level}.`
      : `No circuit of them can end below ${level}, the lowest energy there. That is only a bound, which may not be reached.`,
    groundStateText(result),
  );
  return sentences.join(' ');
}

function controlText({ controllable, orbit_dimension: orbit, subspace_dimension: size = 0 }: DlaResult): string {
  if (orbit === 2 * (size - 1)) return 'They can make every state in it.';
  if (controllable === null) return 'Whether they can make every state in it is not known.';
  return controllable
    ? 'They can make every real rotation of it, but not every complex one.'
    : 'They cannot make most of the states in it.';
}

function groundStateText(result: DlaResult): string {
  const { lowest_energy: lowest, exact, unit, forbidding_symmetries: symmetries = [] } = result;
  if (typeof lowest !== 'number') return '';
  if (typeof exact !== 'number') return 'The true lowest level was not computed.';
  if (result.holds_ground_state === null) {
    return 'The lowest energy is below the exact one, because the subspace has states with other numbers of electrons of each spin.';
  }
  if (result.holds_ground_state) {
    return result.lowest_is_reached
      ? 'So the exact energy can be reached.'
      : 'The subspace does not rule the exact energy out.';
  }
  // Fixed gates turn the generators of each further layer into new ones.
  const scope = result.fixed_gates_note ? 'with this number of layers' : 'at any depth';
  const missed = `The ground state cannot be reached ${scope}: it lies ${formatEnergy(lowest - exact, unit)} lower.`;
  if (symmetries.length === 0) {
    return `${missed} A symmetry of the generators forbids it, but it is none of the counts, spins, parities and reflections that were tried.`;
  }
  const kept = symmetries.map(({ name, value }) => `${name} at ${value}`).join(', and ');
  return `${missed} The generators keep ${kept}, which no ground state has. Give ansatz.initial_state another value of it, or add a generator that changes it.`;
}

/** How many parameters are of use, as sentences. */
export function parametersText(
  { orbit_dimension: orbit, parameter_count: count }: DlaResult,
  orbitText: string,
): string {
  if (orbit === 0) return '';
  const bound = `The state can move in ${orbitText} ${orbit === 1 ? 'direction' : 'directions'}, so that many independent parameters suffice near any state, and more add no direction (Larocca et al., Nat. Comput. Sci. 3, 542).`;
  if (count === null) return bound;
  return count < Number(orbit)
    ? `${bound} The ansatz has ${counted(count, 'parameter')}, too few to make all those states, though it may come close to the one that is wanted.`
    : `${bound} The ansatz has ${counted(count, 'parameter')}, which is enough if they move the state independently.`;
}
