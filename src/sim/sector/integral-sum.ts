// H = H_alpha + H_beta + the sum over p >= q of (E_pq + E_qp, or E_pp) on alpha times F_pq on beta, with
// F_pq = the sum of (pq|rs) E_rs. Within one spin the terms follow from the Slater-Condon rules.
import { type Integrals, isRestricted, type SpinIntegrals } from '../../chemistry/electronic-structure.js';
import { range } from '../../linalg/vectors.js';
import type { Space } from './space.js';
import { IDENTITY, type SpinProduct, type SplitSum, type StringTerm } from './split-sum.js';

/** Integrals this small are zeros but for rounding. */
const ROUNDING = 1e-14;

/** The orbitals strictly between p and a lower q. */
const between = (p: number, q: number): number => (1 << p) - (2 << q);

/** E_pq + E_qp for p > q, and E_pp for p = q. */
const replacement = (p: number, q: number): StringTerm =>
  p === q
    ? { flips: 0, z: 0, filled: 1 << p, coefficient: 1 }
    : { flips: (1 << p) | (1 << q), z: between(p, q), filled: 0, coefficient: 1 };

function addTerm(sum: StringTerm[], flips: number, z: number, filled: number, coefficient: number): void {
  if (Math.abs(coefficient) > ROUNDING) sum.push({ flips, z, filled, coefficient });
}

export function integralSum(integrals: Integrals, space: Space): SplitSum {
  const { orbitals: n, constant, mixed } = integrals;
  const pairs = [...range(n).map((p) => [p, p]), ...range(n).flatMap((p) => range(p).map((q) => [p, q]))];
  const replacements = pairs.map(([p, q]) => ({ pq: p * n + q, term: replacement(p, q) }));
  const fields = replacements.map(({ pq, term: alpha }): SpinProduct => {
    const beta: StringTerm[] = [];
    for (const { pq: rs, term } of replacements) addTerm(beta, term.flips, term.z, term.filled, mixed[pq * n * n + rs]);
    return { alpha, beta };
  });
  const alpha = withinSpin(integrals.alpha, n, space.alpha.filled);
  const areAlike = isRestricted(integrals) && space.alpha.filled === space.beta.filled;
  const beta = areAlike ? alpha : withinSpin(integrals.beta, n, space.beta.filled);
  return {
    alpha: [{ ...IDENTITY, coefficient: constant }, ...alpha],
    products: [{ alpha: IDENTITY, beta }, ...fields],
  };
}

function withinSpin({ oneBody, twoBody }: SpinIntegrals, n: number, electrons: number): StringTerm[] {
  /** (pq|rs) less its exchange partner. */
  const pairing = (p: number, q: number, r: number, s: number): number =>
    twoBody[((p * n + q) * n + r) * n + s] - twoBody[((p * n + s) * n + r) * n + q];
  const sum: StringTerm[] = [];

  for (let p = 0; p < n; p++) {
    addTerm(sum, 0, 0, 1 << p, oneBody[p * n + p]);
    for (let q = 0; q < p; q++) addTerm(sum, 0, 0, (1 << p) | (1 << q), pairing(p, p, q, q));
  }

  /** An electron moves between p and q, in the field of the others. */
  function addSingle(p: number, q: number): void {
    const { flips, z } = replacement(p, q);
    addTerm(sum, flips, z, 0, oneBody[p * n + q]);
    for (let r = 0; r < n; r++) if (r !== p && r !== q) addTerm(sum, flips, z, 1 << r, pairing(p, q, r, r));
  }

  /** Two electrons leave p and one of q, r and s, or else they arrive there. */
  function addDouble(p: number, q: number, r: number, s: number): void {
    const flips = (1 << p) | (1 << q) | (1 << r) | (1 << s);
    const z = between(p, q) | between(r, s);
    const add = (partner: number, coefficient: number): void => {
      addTerm(sum, flips, z, (1 << p) | (1 << partner), coefficient);
      addTerm(sum, flips, z, flips ^ (1 << p) ^ (1 << partner), coefficient);
    };
    add(q, pairing(p, r, q, s));
    add(r, pairing(p, q, r, s));
    add(s, pairing(p, q, s, r));
  }

  const movable = Math.min(electrons, n - electrons);
  for (let p = 0; p < n && movable >= 1; p++) {
    for (let q = 0; q < p; q++) {
      addSingle(p, q);
      for (let r = 0; r < q && movable >= 2; r++) for (let s = 0; s < r; s++) addDouble(p, q, r, s);
    }
  }
  return sum;
}
