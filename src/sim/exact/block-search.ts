// The lowest levels of a Hamiltonian that symmetry splits into blocks.
import { lowestEigenpairs, type SearchOptions } from '../../linalg/davidson.js';
import type { Eigenproblem } from '../../linalg/linear-operator.js';
import type { Space } from '../sector/space.js';

/** The parts of a search space that the Hamiltonian never leaves. */
export interface Blocks {
  readonly parts: readonly {
    readonly dimension: number;
    /** How many count: fewer than the dimension where only one spin does. */
    readonly levels: number;
    /** Its determinants, in a search among determinants. They are the entries of its levels' vectors. */
    readonly space?: Space;
  }[];
  /** That of their problems. */
  readonly width?: Eigenproblem['width'];
  /** The Hamiltonian in each block in turn. They share their threads, and each is closed before the next is taken. */
  open(threads?: number): AsyncIterable<BlockProblem>;
}

export interface BlockProblem extends Eigenproblem {
  /** One of its vectors in a form that outlives it, where they do not themselves. */
  keep?(vector: Float64Array): Float64Array;
}

/** Blocks that share nothing, and all of whose levels count. */
export function separateBlocks(
  blocks: readonly { readonly dimension: number; open(threads?: number): Promise<Eigenproblem> }[],
): Blocks {
  return {
    parts: blocks.map(({ dimension }) => ({ dimension, levels: dimension })),
    async *open(threads) {
      for (const block of blocks) yield await block.open(threads);
    },
  };
}

export interface FoundLevel {
  readonly energy: number;
  /** The index of its block. */
  readonly block: number;
  readonly vector: Float64Array;
}

/** The search's accuracy, relative to a hartree or to the energy's size: closer levels cannot be told apart. */
export const sameLevelWithin = (energy: number): number => Math.max(1e-7, 1e-12 * Math.abs(energy));

/** Levels this close are copies, which keep the order of their blocks so that rounding does not decide it. */
const roundingOf = (energy: number): number =>
  Math.max(1e-11 * Math.min(1, Math.abs(energy)), 1e-13 * Math.abs(energy));

interface BlockSearchOptions extends Pick<SearchOptions, 'needsOnlyValues' | 'onStep'> {
  readonly threads?: number;
}

/** A level seldom lies this much further below its block's diagonal than all of those found before. */
const DEPTH_MARGIN = 1.5;

/**
 * The `count` lowest levels, ascending, followed by any found in other blocks that coincide with the last. Every
 * block is searched, but only until it is clear that its next level lies above those that are wanted.
 */
export async function searchBlocks(
  blocks: Blocks,
  count: number,
  { threads, needsOnlyValues, onStep }: BlockSearchOptions,
): Promise<FoundLevel[]> {
  let found: FoundLevel[] = [];
  const ceilingOf = (energies: readonly number[]): number => {
    const last = energies.toSorted((a, b) => a - b)[count - 1] ?? Number.POSITIVE_INFINITY;
    return last + sameLevelWithin(last);
  };
  let [index, deepest] = [0, 0];
  for await (const problem of blocks.open(threads)) {
    const known = found.map(({ energy }) => energy);
    try {
      const pairs = await lowestEigenpairs(problem, Math.min(count, blocks.parts[index].levels), {
        needsOnlyValues,
        likelyDepth: DEPTH_MARGIN * deepest,
        ceiling: (values) => ceilingOf([...known, ...values]),
        onStep: (done, residual) => onStep?.(index * count + done, residual),
      });
      for (const { value, vector, depth } of pairs) {
        deepest = Math.max(deepest, depth);
        const above = found.findIndex(({ energy }) => energy > value + roundingOf(value));
        found.splice(above < 0 ? found.length : above, 0, {
          energy: value,
          block: index,
          vector: problem.keep?.(vector) ?? vector,
        });
      }
    } finally {
      await problem.close();
    }
    const ceiling = ceilingOf(found.map(({ energy }) => energy));
    found = found.filter(({ energy }) => energy <= ceiling);
    index++;
  }
  return found;
}
