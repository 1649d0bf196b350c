// Excitations in terms of orbitals and spins alone, so that they mean the same under every mapping.
import type { Determinant } from '../../chemistry/electronic-structure.js';
import type { Encoding, ModeEncoding, Spin } from '../../hamiltonians/hamiltonian.js';
import { range } from '../../linalg/vectors.js';
import { bit, maskOf, popcount } from '../../pauli/bits.js';

/**
 * Moves one or two electrons between distinct spin orbitals, of which 2p is orbital p's alpha and 2p + 1 its beta.
 * With PennyLane's signs, from [i] to [a] is T = a+_a a_i, and from [i, j] to [a, b] is T = a+_b a+_a a_j a_i.
 */
export interface Excitation {
  readonly from: readonly number[];
  readonly to: readonly number[];
}

export interface Excitations {
  readonly singles: readonly Excitation[];
  readonly doubles: readonly Excitation[];
}

/** What it takes to put an excitation on qubits. */
export type ExcitationEncoding = ModeEncoding & Pick<Encoding, 'mode'>;

/** Under this, an excitation's indices are the modes themselves, as spinless fermions need. */
export const indexedByMode = (encoding: ModeEncoding): ExcitationEncoding => ({
  ...encoding,
  mode: (orbital, spin) => 2 * orbital + Number(spin === 'beta'),
});

export const spinOrbital = (index: number): { orbital: number; spin: Spin } => ({
  orbital: index >> 1,
  spin: index & 1 ? 'beta' : 'alpha',
});

export function modeOf(index: number, encoding: ExcitationEncoding): number {
  const { orbital, spin } = spinOrbital(index);
  return encoding.mode(orbital, spin);
}

export function flippedModes({ from, to }: Excitation, encoding: ExcitationEncoding): bigint {
  return maskOf([...from, ...to].map((index) => modeOf(index, encoding)));
}

/** s_0a_2a takes an alpha electron from orbital 0 to 2; d_0a_0b_2a_2b takes the pair. */
export function excitationName({ from, to }: Excitation): string {
  const places = [...from, ...to].map((index) => `${index >> 1}${index & 1 ? 'b' : 'a'}`);
  return `${from.length === 1 ? 's' : 'd'}_${places.join('_')}`;
}

/** The parameter of an excitation in one of UCCSD's layers, counted from 0. The first layer's has the plain name. */
export const inLayer = (name: string, layer: number): string => (layer === 0 ? name : `${name}_${layer}`);

/** The excitation that has this name, if any. */
export function excitationOf(name: string): Excitation | undefined {
  if (!/^(s(_\d+[ab]){2}|d(_\d+[ab]){4})$/.test(name)) return undefined;
  const indices = name
    .split('_')
    .slice(1)
    .map((place) => 2 * Number.parseInt(place, 10) + Number(place.endsWith('b')));
  return { from: indices.slice(0, indices.length / 2), to: indices.slice(indices.length / 2) };
}

/** The sign with which T takes these filled modes, which it must not annihilate, to the excited ones. */
export function excitationSign({ from, to }: Excitation, occupation: bigint, encoding: ExcitationEncoding): number {
  let [filled, passed] = [occupation, 0];
  for (const index of [...from, ...to]) {
    const mode = bit(modeOf(index, encoding));
    passed += popcount(filled & (mode - 1n));
    filled ^= mode;
  }
  return passed % 2 ? -1 : 1;
}

function pairsOf(items: readonly number[]): number[][] {
  return items.flatMap((first, at) => items.slice(at + 1).map((second) => [first, second]));
}

const betaCount = (indices: readonly number[]): number => indices.reduce((count, index) => count + (index & 1), 0);

/** Every move from a source to a target that keeps the count of each spin, in lexicographic order. */
function between(sources: readonly number[], targets: readonly number[]): Excitations {
  const moves = (froms: number[][], tos: number[][]): Excitation[] => {
    const byBetas = range(3).map((betas) => tos.filter((to) => betaCount(to) === betas));
    return froms.flatMap((from) => byBetas[betaCount(from)].map((to) => ({ from, to })));
  };
  const alone = (indices: readonly number[]): number[][] => indices.map((index) => [index]);
  return { singles: moves(alone(sources), alone(targets)), doubles: moves(pairsOf(sources), pairsOf(targets)) };
}

/** From the filled spin orbitals of a determinant to its empty ones, in the order of PennyLane's `excitations`. */
export function excitationsFrom(reference: Determinant, orbitals: number): Excitations {
  const isFilled = (index: number): boolean => reference[spinOrbital(index).spin].includes(index >> 1);
  const all = range(2 * orbitals);
  return between(
    all.filter(isFilled),
    all.filter((index) => !isFilled(index)),
  );
}

/** Whether a move is the one that stands for itself and its reverse. */
const isListed = ({ from, to }: Excitation): boolean => from[0] < to[0] && !from.some((index) => to.includes(index));

/** Between any spin orbitals, filled or not. */
export function generalizedExcitations(orbitals: number): Excitations {
  const { singles, doubles } = between(range(2 * orbitals), range(2 * orbitals));
  return { singles: singles.filter(isListed), doubles: doubles.filter(isListed) };
}

/** The singles and then the doubles between any modes, with no spin to keep. */
export function spinlessExcitations(modes: number): Excitation[] {
  return [range(modes).map((mode) => [mode]), pairsOf(range(modes))].flatMap((sides) =>
    sides.flatMap((from) => sides.map((to) => ({ from, to })).filter(isListed)),
  );
}
