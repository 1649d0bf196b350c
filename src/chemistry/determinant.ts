import { range } from '../linalg/vectors.js';
import {
  type Determinant,
  type Integrals,
  isRestricted,
  otherSpin,
  repulsionOf,
  SPINS,
  type Spin,
} from './electronic-structure.js';
import { Matrix } from './matrix.js';

/** F_pq = h_pq + the Coulomb field of the determinant's electrons - the exchange with those of this spin. */
export function fockMatrix(integrals: Integrals, determinant: Determinant, spin: Spin): Matrix {
  const n = integrals.orbitals;
  const same = repulsionOf(integrals, spin, spin);
  const opposite = repulsionOf(integrals, spin, otherSpin(spin));
  return Matrix.build(n, n, (p, q) => {
    let sum = integrals[spin].oneBody[p * n + q];
    for (const i of determinant[spin]) sum += same(p, q, i, i) - same(p, i, i, q);
    for (const i of determinant[otherSpin(spin)]) sum += opposite(p, q, i, i);
    return sum;
  });
}

/** Relative to the span of the orbital energies. */
const MAX_CANONICAL_MIXING = 1e-4;

/** Whether the Fock matrix is diagonal. In ROHF each entry need vanish only for one spin, or in the mean of both. */
export function hasCanonicalOrbitals(integrals: Integrals, determinant: Determinant): boolean {
  const [alpha, beta] = SPINS.map((spin) => fockMatrix(integrals, determinant, spin).data);
  const isOnDiagonal = (at: number): boolean => at % (integrals.orbitals + 1) === 0;
  const energies = alpha.filter((_, at) => isOnDiagonal(at));
  const limit = MAX_CANONICAL_MIXING * (Math.max(...energies) - Math.min(...energies));
  return alpha.every(
    (entry, at) =>
      isOnDiagonal(at) || [entry, beta[at], (entry + beta[at]) / 2].some((each) => Math.abs(each) <= limit),
  );
}

export function determinantEnergy(integrals: Integrals, determinant: Determinant): number {
  return determinantEnergies(integrals)(determinant);
}

/** The same, prepared for many determinants. */
export function determinantEnergies(integrals: Integrals): (determinant: Determinant) => number {
  const { orbitals, constant } = integrals;
  const pairs = pairEnergies(integrals);
  return ({ alpha, beta }) => constant + energyOf([...alpha, ...beta.map((p) => orbitals + p)], pairs);
}

/**
 * The slope, in hartree, that counts as flat. It moves the energy by about 1e-6, and a loosely converged field leaves
 * as much.
 */
const MAX_SLOPE = 2e-3;
/**
 * The least gap, in hartree. Charge piled on one of two far atoms has no slope, but leaves an empty orbital well below
 * a filled one.
 */
const MIN_GAP = -0.1;

/**
 * Two orbitals whose mixing lowers the determinant's energy, or undefined if it is a Hartree-Fock solution. Both spins
 * turn together, so RHF, ROHF and UHF all pass, as do their orbitals once localised among the filled or the empty.
 */
export function departureFromHartreeFock(integrals: Integrals, determinant: Determinant): [number, number] | undefined {
  const n = integrals.orbitals;
  const focks = SPINS.map((spin) => fockMatrix(integrals, determinant, spin));
  const fillings = SPINS.map((spin) => range(n).map((p) => Number(determinant[spin].includes(p))));
  for (let p = 0; p < n; p++) {
    for (let q = 0; q < n; q++) {
      const [alpha, beta] = fillings.map((filling) => filling[p] - filling[q]);
      if (Math.abs(alpha * focks[0].get(p, q) + beta * focks[1].get(p, q)) > MAX_SLOPE) return [p, q];
      if (alpha + beta < 2 || !isRestricted(integrals)) continue;
      const gap = (focks[0].get(q, q) + focks[1].get(q, q) - focks[0].get(p, p) - focks[1].get(p, p)) / 2;
      if (gap < MIN_GAP) return [p, q];
    }
  }
  return undefined;
}

/**
 * W over the modes, alpha before beta, such that a determinant's energy is the sum of W_pq over its filled modes:
 * h_pp on the diagonal, and half of Coulomb less exchange off it.
 */
function pairEnergies(integrals: Integrals): Matrix {
  const n = integrals.orbitals;
  const repulsions = SPINS.map((first) => SPINS.map((second) => repulsionOf(integrals, first, second)));
  return Matrix.build(2 * n, 2 * n, (row, column) => {
    const p = row % n;
    const q = column % n;
    const first = Number(row >= n);
    const second = Number(column >= n);
    if (row === column) return integrals[SPINS[first]].oneBody[p * n + p];
    const repulsion = repulsions[first][second];
    return (repulsion(p, p, q, q) - (first === second ? repulsion(p, q, q, p) : 0)) / 2;
  });
}

function energyOf(modes: readonly number[], pairs: Matrix): number {
  let energy = 0;
  for (const p of modes) for (const q of modes) energy += pairs.get(p, q);
  return energy;
}

/** Energies closer than this are a tie, which goes to the earlier orbitals. */
const TIE = 1e-8;

/**
 * The lowest determinant that steepest descent finds from several fillings of the given orbitals, in whatever order they
 * come. If they are Hartree-Fock orbitals, that is the Hartree-Fock state.
 * Restricted orbitals are filled as in RHF and ROHF, with as many pairs as possible.
 */
export function lowestDeterminant(integrals: Integrals, alpha: number, beta: number): Determinant {
  const n = integrals.orbitals;
  const pairs = pairEnergies(integrals);
  // A move swaps the fillings of two orbitals, in each of the spins whose offsets it lists.
  const moves = isRestricted(integrals) ? [[0, n]] : [[0], [n], [0, n]];
  const byCoreEnergy = range(n).sort((p, q) => pairs.get(p, p) - pairs.get(q, q));

  let [best, lowest] = [[] as number[], Number.POSITIVE_INFINITY];
  for (const order of [range(n), byCoreEnergy, range(n).reverse()]) {
    const filled = new Int8Array(2 * n);
    for (const p of order.slice(0, alpha)) filled[p] = 1;
    for (const p of order.slice(0, beta)) filled[n + p] = 1;
    while (takeBestMove(filled, pairs, moves));
    const modes = range(2 * n).filter((mode) => filled[mode]);
    const energy = energyOf(modes, pairs);
    if (best.length === 0 || energy < lowest - TIE) [best, lowest] = [modes, energy];
  }
  return { alpha: best.filter((mode) => mode < n), beta: best.filter((mode) => mode >= n).map((mode) => mode - n) };
}

/** Makes the swap that lowers the energy most, if any does. */
function takeBestMove(filled: Int8Array, pairs: Matrix, moves: readonly (readonly number[])[]): boolean {
  const n = filled.length / 2;
  const modes = range(2 * n).filter((mode) => filled[mode]);
  const field = range(2 * n).map((p) => modes.reduce((sum, q) => (q === p ? sum : sum + 2 * pairs.get(p, q)), 0));
  const step = (mode: number): number => 1 - 2 * filled[mode];

  let [best, gain] = [[] as number[], 0];
  for (const offsets of moves) {
    for (let p = 0; p < n; p++) {
      for (let q = p + 1; q < n; q++) {
        const flipped: number[] = [];
        for (const offset of offsets)
          if (filled[offset + p] !== filled[offset + q]) flipped.push(offset + p, offset + q);
        let change = 0;
        for (const a of flipped) {
          change += step(a) * (pairs.get(a, a) + field[a]);
          for (const b of flipped) if (a !== b) change += step(a) * step(b) * pairs.get(a, b);
        }
        if (-change > gain + TIE) [best, gain] = [flipped, -change];
      }
    }
  }
  for (const mode of best) filled[mode] ^= 1;
  return best.length > 0;
}
