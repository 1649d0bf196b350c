import { popcount32 } from '../../pauli/bits.js';
import type { Space } from './space.js';

/** An operator on one spin: it takes a string s to value(s) times s XOR flips, if that has as many electrons. */
export interface StringMove {
  readonly flips: number;
  value(string: number): number;
  /** Present if the value is `strength` times the parity of the string's electrons in the orbitals `z`. */
  readonly signed?: { readonly strength: number; readonly z: number };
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

export function withoutDiagonal({ alpha, products }: SplitSum): SplitSum {
  const moving = (moves: readonly StringMove[]) => moves.filter(({ flips }) => flips !== 0);
  return {
    alpha: moving(alpha),
    products: products.map((product) =>
      product.alpha.flips === 0 ? { ...product, beta: moving(product.beta) } : product,
    ),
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
  for (let row = 0; row < alone.length; row++) {
    const block = space.alpha.blockOf[row];
    const [start, first, count] = [space.rowOffsets[row], space.beta.starts[block], space.blocks[block].columns];
    diagonal.fill(alone[row], start, start + count);
    for (const { rows, columns } of factors) {
      const factor = rows[row];
      for (let k = 0; factor !== 0 && k < count; k++) diagonal[start + k] += factor * columns[first + k];
    }
  }
  return diagonal;
}
