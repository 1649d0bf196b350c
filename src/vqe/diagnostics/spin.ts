// Whether a state has the total spin that was asked for. A multiplicity fixes only S_z, which higher spins share.

import { MULTIPLICITY_NAMES } from '../../chemistry/spin.js';
import { isConverged } from '../states.js';
import type { Target } from '../target.js';
import { type FinishedRun, stateName } from './finished-run.js';

/** In S^2: a singlet with one per cent of triplet. One Trotter step of UCCSD leaves less near a bond's length. */
const MAX_CONTAMINATION = 0.02;

const squareOf = (spin: number): number => spin * (spin + 1);

/** Such as "a triplet (S² = 2)". */
function spinName(spin: number): string {
  const name = MULTIPLICITY_NAMES[2 * spin] ?? `state of multiplicity ${2 * spin + 1}`;
  return `${name === 'octet' ? 'an' : 'a'} ${name} (S² = ${squareOf(spin)})`;
}

/** The warning for a lowest exact level that has these total spins, if the target's is not among them. */
export function exactSpinMismatch(spins: readonly number[], { spin: wanted }: Target): string[] {
  if (wanted === undefined || spins.length === 0 || spins.includes(wanted)) return [];
  return [
    `the exact energy is that of a higher spin, ${spins.map(spinName).join(' and ')}, and not of ${spinName(wanted)}: ` +
      `a multiplicity fixes only S_z. To keep to that spin, set hamiltonian.spin_pure: true; for the lowest state of any spin, set the multiplicity to ${2 * spins[0] + 1}`,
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
  const { spin: wanted, isSpinPure } = run.problem.target;
  return run.solution.states.flatMap(({ quantumNumbers, stop }, index) => {
    const measured = quantumNumbers?.spinSquared ?? null;
    if (wanted === undefined || measured === null) return [];
    const nearest = wanted + Math.round((Math.sqrt(1 + 4 * measured) - 1) / 2 - wanted);
    const isPure = nearest >= 0 && Math.abs(measured - squareOf(nearest)) <= MAX_CONTAMINATION;
    const isFree = index > 0 && !isSpinPure;
    if (isPure && (nearest === wanted || isFree)) return [];
    const found = `${stateName(run, index, 'the final state')} has S² = ${measured.toFixed(4)}`;
    const fault = isPure
      ? `the spin of ${spinName(nearest)} and not of ${spinName(wanted)}`
      : `so it mixes several spins, and its energy is not that of ${isFree ? 'any one' : spinName(wanted)}`;
    return `${found}, ${fault}${isConverged(stop) ? spinAdvice(run) : ''}`;
  });
}

function spinAdvice({ problem, family, settings }: FinishedRun): string {
  // A circuit with no angles has nothing for a penalty to move.
  if (!family.compaction && !settings.selector && settings.free.start.length === 0) return '';
  if (!problem.target.isSpinPure) return '; to keep to one spin, set hamiltonian.spin_pure: true';
  if (family.compaction) return '';
  const { initial, highest } = settings.symmetryPenalty;
  if (initial === highest) return '; leave out symmetry_penalty, and it is raised as needed';
  return family.adaptation ? '' : '; this ansatz cannot make the spin pure, but ansatz: adapt can';
}

/** A state that has left the irrep that is sought, or never had it. */
export function wrongIrreps(run: FinishedRun): string[] {
  const wanted = run.problem.target.irrep;
  return run.solution.states.flatMap(({ irrep, quantumNumbers }, index) => {
    if (wanted === undefined || irrep === wanted) return [];
    // A backend without amplitudes gives no irrep either.
    if (irrep === null && (run.settings.keepsSector || !quantumNumbers)) return [];
    const found = irrep === null ? 'mixes several irreps' : `has the irrep ${irrep}`;
    return `${stateName(run, index, 'the final state')} ${found}, so its energy is not that of ${wanted}; ansatz: uccsd keeps to it, from its own initial state`;
  });
}
