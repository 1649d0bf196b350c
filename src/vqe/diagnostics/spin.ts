// Whether a state has the total spin that was asked for. A multiplicity fixes only S_z, which higher spins share.
import type { Target } from '../problem.js';
import { type FinishedRun, stateName } from './finished-run.js';

/** In S^2: a singlet with one per cent of triplet. One Trotter step of UCCSD leaves less near a bond's length. */
const MAX_CONTAMINATION = 0.02;

const NAMES = ['singlet', 'doublet', 'triplet', 'quartet', 'quintet', 'sextet', 'septet', 'octet'];

const squareOf = (spin: number): number => spin * (spin + 1);

/** Such as "a triplet (S² = 2)". */
function spinName(spin: number): string {
  const name = NAMES[2 * spin] ?? `state of multiplicity ${2 * spin + 1}`;
  return `${name === 'octet' ? 'an' : 'a'} ${name} (S² = ${squareOf(spin)})`;
}

/** The warning for a lowest exact level that has these total spins, if the target's is not among them. */
export function exactSpinMismatch(spins: readonly number[], { spin: wanted }: Target): string[] {
  if (wanted === undefined || spins.length === 0 || spins.includes(wanted)) return [];
  return [
    `the exact energy is that of a higher spin, ${spins.map(spinName).join(' and ')}, and not of ${spinName(wanted)}: ` +
      `a multiplicity fixes only S_z. If you want the lowest state of any spin, set the multiplicity to ${2 * spins[0] + 1}`,
  ];
}

export function wrongSpins(run: FinishedRun): string[] {
  const { problem, comparison } = run;
  // A Hamiltonian that does not conserve the spin has no spin to be right or wrong about.
  if (comparison?.spins.length === 0) return [];
  // The gap between the spins is not known, and may be a tiny part of the error.
  const mismatch = exactSpinMismatch(comparison?.spins ?? [], problem.target).map(
    (warning) => `${warning}. The error shown holds the gap between the spins as well as the ansatz's own error`,
  );
  return [...mismatch, ...contaminatedStates(run)];
}

/** An excited state of another pure spin is a true level, whose S^2 the table of states shows. A mixture is none. */
function contaminatedStates(run: FinishedRun): string[] {
  const { spin: wanted } = run.problem.target;
  return run.solution.states.flatMap(({ quantumNumbers }, index) => {
    const measured = quantumNumbers?.spinSquared ?? null;
    if (wanted === undefined || measured === null) return [];
    const nearest = wanted + Math.round((Math.sqrt(1 + 4 * measured) - 1) / 2 - wanted);
    const isPure = nearest >= 0 && Math.abs(measured - squareOf(nearest)) <= MAX_CONTAMINATION;
    if (isPure && (nearest === wanted || index > 0)) return [];
    const found = `${stateName(run, index, 'the final state')} has S² = ${measured.toFixed(4)}`;
    return isPure
      ? `${found}, the spin of ${spinName(nearest)} and not of ${spinName(wanted)}`
      : `${found}, so it mixes several spins, and its energy is not that of ${index > 0 ? 'any one' : spinName(wanted)}`;
  });
}
