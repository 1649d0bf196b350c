import { SPINS } from '../../chemistry/electronic-structure.js';
import { popcount32 } from '../../pauli/bits.js';
import type { Space } from './space.js';

/**
 * An operator on one spin. It takes a string s that holds all of `filled` to coefficient (-1)^|z & s| times
 * s XOR flips, if that has as many electrons. In a sum, terms with the same flips stand together.
 */
export interface StringTerm {
  readonly flips: number;
  readonly z: number;
  readonly filled: number;
  readonly coefficient: number;
}

/** One term on the alpha electrons times a sum on the beta electrons. */
export interface SpinProduct {
  readonly alpha: StringTerm;
  readonly beta: readonly StringTerm[];
}

/** A real operator: a sum on the alpha electrons alone, plus products. */
export interface SplitSum {
  readonly alpha: readonly StringTerm[];
  readonly products: readonly SpinProduct[];
}

export const IDENTITY: StringTerm = { flips: 0, z: 0, filled: 0, coefficient: 1 };

/** The part of a sum that stays within a space. */
export function restricted({ alpha, products }: SplitSum, space: Space): SplitSum {
  // An odd number of flips changes the number of electrons, and has no irrep.
  const [alphaIrrep, betaIrrep] = SPINS.map((spin) => {
    const known = new Map<number, string>();
    return (flips: number): string | null => {
      if (popcount32(flips) % 2 === 1) return null;
      const irrep = known.get(flips) ?? space.irrepOf(spin, flips);
      known.set(flips, irrep);
      return irrep;
    };
  });
  const partners = ({ alpha, beta }: SpinProduct): SpinProduct => {
    const irrep = alphaIrrep(alpha.flips);
    return { alpha, beta: irrep === null ? [] : beta.filter(({ flips }) => betaIrrep(flips) === irrep) };
  };
  const symmetric = betaIrrep(0);
  return {
    alpha: alpha.filter(({ flips }) => alphaIrrep(flips) === symmetric),
    products: products.map(partners).filter(({ beta }) => beta.length > 0),
  };
}

const moves = ({ flips }: StringTerm): boolean => flips !== 0;
const stays = ({ flips }: StringTerm): boolean => flips === 0;

export function offDiagonalPart({ alpha, products }: SplitSum): SplitSum {
  return {
    alpha: alpha.filter(moves),
    products: products.map(({ alpha, beta }) => ({ alpha, beta: stays(alpha) ? beta.filter(moves) : beta })),
  };
}

export function diagonalPart({ alpha, products }: SplitSum): SplitSum {
  return {
    alpha: alpha.filter(stays),
    products: products
      .filter(({ alpha }) => stays(alpha))
      .map(({ alpha, beta }) => ({ alpha, beta: beta.filter(stays) })),
  };
}
