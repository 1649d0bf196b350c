// H = H_alpha + H_beta + the sum over p >= q of (E_pq + E_qp, or E_pp) on alpha times F_pq on beta, with
// F_pq = the sum of (pq|rs) E_rs. Within one spin the elements follow from the Slater-Condon rules.
import type { Integrals, SpinIntegrals } from '../../chemistry/electronic-structure.js';
import { range } from '../../linalg/vectors.js';
import { highestPosition32, lowestPosition32, paritySign32 } from '../../pauli/bits.js';
import type { Space } from './space.js';
import { type SpinProduct, type SplitSum, STAY, type StringMove } from './split-sum.js';
import { allStrings } from './strings.js';

/** Integrals this small are zeros but for rounding. */
const ROUNDING = 1e-14;

/** The orbitals strictly between two. */
const between = (p: number, q: number): number => ((1 << p) - 1) ^ ((1 << q) - 1) ^ (1 << Math.min(p, q));

function sumOver(string: number, values: Float64Array): number {
  let sum = 0;
  for (let rest = string; rest !== 0; rest &= rest - 1) sum += values[lowestPosition32(rest)];
  return sum;
}

/** strength times (E_pq + E_qp), for p and q apart. */
function hop(p: number, q: number, strength: number): StringMove {
  const z = between(p, q);
  return {
    flips: (1 << p) | (1 << q),
    value: (string) => strength * paritySign32(string & z),
    signed: { strength, z },
  };
}

export function integralSum(integrals: Integrals, space: Space): SplitSum {
  const { orbitals: n, constant, mixed } = integrals;
  const pairs = range(n).flatMap((p) => range(p).map((q) => ({ p, q })));
  const field = (pq: number): StringMove[] => {
    const strength = (r: number, s: number): number => mixed[(pq * n + r) * n + s];
    const diagonal = Float64Array.from(range(n), (r) => strength(r, r));
    const hops = pairs.flatMap(({ p, q }) => (Math.abs(strength(p, q)) > ROUNDING ? hop(p, q, strength(p, q)) : []));
    const counts = diagonal.some((value) => Math.abs(value) > ROUNDING);
    return counts ? [{ flips: 0, value: (string) => sumOver(string, diagonal) }, ...hops] : hops;
  };
  const products: SpinProduct[] = [
    { alpha: STAY, beta: withinSpin(integrals.beta, n, space.beta.filled, 0) },
    ...range(n).map((p) => ({
      alpha: { flips: 0, value: (string: number) => (string >> p) & 1 },
      beta: field(p * n + p),
    })),
    ...pairs.map(({ p, q }) => ({ alpha: hop(p, q, 1), beta: field(p * n + q) })),
  ];
  return { alpha: withinSpin(integrals.alpha, n, space.alpha.filled, constant), products };
}

function withinSpin({ oneBody, twoBody }: SpinIntegrals, n: number, filled: number, constant: number): StringMove[] {
  const repulsion = (p: number, q: number, r: number, s: number): number => twoBody[((p * n + q) * n + r) * n + s];
  /** (pq|rs) less its exchange partner. */
  const pairing = (p: number, q: number, r: number, s: number): number => repulsion(p, q, r, s) - repulsion(p, s, r, q);
  /** What an electron in each orbital adds to h_pq. */
  const screening = (p: number, q: number): Float64Array => Float64Array.from(range(n), (r) => pairing(p, q, r, r));

  const screenings = range(n).map((p) => screening(p, p));
  const energy = (string: number): number => {
    let sum = constant;
    for (let rest = string; rest !== 0; rest &= rest - 1) {
      const p = lowestPosition32(rest);
      sum += oneBody[p * n + p] + sumOver(rest & (rest - 1), screenings[p]);
    }
    return sum;
  };

  const single = (flips: number): StringMove | [] => {
    const [p, q] = [lowestPosition32(flips), highestPosition32(flips)];
    const [bare, screen, passed] = [oneBody[p * n + q], screening(p, q), between(p, q)];
    if ([bare, ...screen].every((value) => Math.abs(value) <= ROUNDING)) return [];
    return { flips, value: (string) => paritySign32(string & passed) * (bare + sumOver(string & ~flips, screen)) };
  };

  const double = (flips: number): StringMove | [] => {
    const [p, q, r, s] = range(n).filter((orbital) => (flips >> orbital) & 1);
    const passed = between(p, q) ^ between(r, s);
    // The two electrons that move are in p and in one of q, r and s, or else they arrive there.
    const [withQ, withR, withS] = [pairing(p, r, q, s), pairing(p, q, r, s), pairing(p, q, s, r)];
    if (Math.max(Math.abs(withQ), Math.abs(withR), Math.abs(withS)) <= ROUNDING) return [];
    const value = (string: number): number => {
      const likeP = (string >> p) & 1 ? string : ~string;
      return paritySign32(string & passed) * ((likeP >> q) & 1 ? withQ : (likeP >> r) & 1 ? withR : withS);
    };
    return { flips, value };
  };

  const movable = Math.min(filled, n - filled);
  return [
    { flips: 0, value: energy },
    ...(movable >= 1 ? [...allStrings(n, 2)].flatMap(single) : []),
    ...(movable >= 2 ? [...allStrings(n, 4)].flatMap(double) : []),
  ];
}
