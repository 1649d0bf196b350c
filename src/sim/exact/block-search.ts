// The lowest levels of a Hamiltonian that symmetry splits into blocks.
import { lowestEigenpairs } from '../../linalg/davidson.js';
import type { Eigenproblem } from '../../linalg/linear-operator.js';

/** A part of the search space that the Hamiltonian never leaves. */
export interface Block {
  readonly dimension: number;
  /** How many of its levels count: fewer than its dimension where only one spin does. */
  readonly levels: number;
  open(threads?: number): Promise<Eigenproblem>;
  /** One of its vectors, as a vector of the whole search space. */
  embed(vector: Float64Array): Float64Array;
}

export interface FoundLevel {
  readonly energy: number;
  /** The index of its block. */
  readonly block: number;
  /** In the whole search space. */
  vector(): Float64Array;
}

/** The search's accuracy, relative to a hartree or to the energy's size: closer levels cannot be told apart. */
export const sameLevelWithin = (energy: number): number => Math.max(1e-7, 1e-12 * Math.abs(energy));

/** Levels this close are copies, which keep the order of their blocks so that rounding does not decide it. */
const roundingOf = (energy: number): number => Math.max(1e-11, 1e-13 * Math.abs(energy));

/**
 * The `count` lowest levels, ascending, followed by any found in other blocks that coincide with the last. Every
 * block is searched, but only until it is clear that its next level lies above those that are wanted.
 */
export async function searchBlocks(
  blocks: readonly Block[],
  count: number,
  threads?: number,
  onStep?: (done: number, residual: number) => void,
): Promise<FoundLevel[]> {
  let found: FoundLevel[] = [];
  const ceilingOf = (energies: readonly number[]): number => {
    const last = energies.toSorted((a, b) => a - b)[count - 1] ?? Number.POSITIVE_INFINITY;
    return last + sameLevelWithin(last);
  };
  for (const [index, block] of blocks.entries()) {
    const known = found.map(({ energy }) => energy);
    const problem = await block.open(threads);
    try {
      const pairs = await lowestEigenpairs(problem, Math.min(count, block.levels), {
        ceiling: (values) => ceilingOf([...known, ...values]),
        onStep: (done, residual) => onStep?.(index * count + done, residual),
      });
      for (const { value, vector } of pairs) {
        const above = found.findIndex(({ energy }) => energy > value + roundingOf(value));
        found.splice(above < 0 ? found.length : above, 0, {
          energy: value,
          block: index,
          vector: () => block.embed(vector),
        });
      }
    } finally {
      await problem.close();
    }
    const ceiling = ceilingOf(found.map(({ energy }) => energy));
    found = found.filter(({ energy }) => energy <= ceiling);
  }
  return found;
}
