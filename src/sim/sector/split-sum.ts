import { popcount32 } from '../../pauli/bits.js';
import type { Space } from './space.js';

/** An operator on one spin: it takes a string s to value(s) times s XOR flips, if that has as many electrons. */
export interface StringMove {
  readonly flips: number;
  value(string: number): number;
}

/** One move of the alpha electrons times a sum of moves of the beta electrons. */
export interface SpinProduct {
  readonly alpha: StringMove;
  readonly beta: readonly StringMove[];
}

/** A real operator: the moves of the alpha electrons alone, plus products. */
export interface SplitSum {
  readonly alpha: readonly StringMove[];
  readonly products: readonly SpinProduct[];
}

export const STAY: StringMove = { flips: 0, value: () => 1 };

/** The part of a sum that stays within a space. */
export function restricted({ alpha, products }: SplitSum, space: Space): SplitSum {
  const irreps = new Map<number, string>();
  const betaIrrep = (flips: number): string => {
    const irrep = irreps.get(flips) ?? space.irrepOf('beta', flips);
    irreps.set(flips, irrep);
    return irrep;
  };
  const isEven = ({ flips }: StringMove): boolean => popcount32(flips) % 2 === 0;
  const partners = ({ alpha, beta }: SpinProduct): SpinProduct => {
    const irrep = space.irrepOf('alpha', alpha.flips);
    return { alpha, beta: beta.filter((move) => isEven(move) && betaIrrep(move.flips) === irrep) };
  };
  return {
    alpha: alpha.filter((move) => isEven(move) && space.irrepOf('alpha', move.flips) === betaIrrep(0)),
    products: products.map(partners).filter(({ alpha, beta }) => isEven(alpha) && beta.length > 0),
  };
}

export function diagonalOf({ alpha, products }: SplitSum, space: Space): Float64Array {
  const valuesOf = (moves: readonly StringMove[], strings: Int32Array): Float64Array => {
    const staying = moves.filter(({ flips }) => flips === 0);
    return Float64Array.from(strings, (string) => staying.reduce((sum, move) => sum + move.value(string), 0));
  };
  const alone = valuesOf(alpha, space.alpha.all);
  const factors = products
    .filter(({ alpha }) => alpha.flips === 0)
    .map(({ alpha, beta }) => ({ rows: valuesOf([alpha], space.alpha.all), columns: valuesOf(beta, space.beta.all) }));
  const diagonal = new Float64Array(space.size);
  space.forEach((offset, row, column) => {
    let sum = alone[row];
    for (const { rows, columns } of factors) sum += rows[row] * columns[column];
    diagonal[offset] = sum;
  });
  return diagonal;
}
