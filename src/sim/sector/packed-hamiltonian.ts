// A Hamiltonian from integrals on packed vectors in the heap, which is how large spaces are diagonalised.
import type { Eigenproblem } from '../../linalg/linear-operator.js';
import type { HeapVector, KernelContext } from './context.js';
import { writeDiagonal } from './diagonal.js';
import { HeapAlgebra } from './heap-algebra.js';
import { mirrorsOf, type Packing } from './packing.js';
import type { Space } from './space.js';
import { SplitOperator } from './split-operator.js';
import { offDiagonalPart, type SplitSum } from './split-sum.js';

export interface PackedProblem extends Eigenproblem {
  /** The amplitudes of all the space's determinants, in memory of their own. */
  keep(vector: Float64Array): Float64Array;
  /** Overwrites `vector` from such amplitudes. */
  pack(amplitudes: Float64Array, vector: Float64Array): void;
}

/**
 * The diagonal holds the large energies, and is applied in double precision apart from the rest. So the rest can be
 * applied in single precision, at twice the speed, with an error of only some 1e-7 hartree.
 */
export class PackedHamiltonian {
  private readonly source: HeapVector;
  private readonly target: HeapVector;

  private constructor(
    private readonly sum: SplitSum,
    private readonly space: Space,
    private readonly context: KernelContext,
    private readonly offDiagonal: SplitOperator,
  ) {
    [this.source, this.target] = [context.vector(space.size), context.vector(space.size)];
  }

  /** If it `isHalved`, it serves both parities, and otherwise whole matrices. */
  static async build(
    sum: SplitSum,
    space: Space,
    context: KernelContext,
    isHalved: boolean,
  ): Promise<PackedHamiltonian> {
    const offDiagonal = await SplitOperator.build(
      offDiagonalPart(sum),
      space,
      context,
      isHalved ? mirrorsOf(space) : undefined,
    );
    return new PackedHamiltonian(sum, space, context, offDiagonal);
  }

  open(packing: Packing): PackedProblem {
    const { source, target, space } = this;
    const { heap, team, kernels } = this.context;
    const { dimension, parity, rows, records } = packing;
    const algebra = new HeapAlgebra(this.context, dimension);
    const table = heap.store(records);
    const diagonal = algebra.vector();
    writeDiagonal(this.sum, space, this.context, target);
    for (const [k, { packed, length }] of rows.entries())
      diagonal.set(target.values.subarray(records[6 * k + 2] / 8, records[6 * k + 2] / 8 + length), packed);

    const unpack = (vector: Float64Array, isRough: boolean) =>
      team.run(kernels.unpackRow, rows.length, table, parity, vector.byteOffset, source.address, Number(isRough));
    const product = (isRough: boolean) => async (vector: Float64Array, image: Float64Array) => {
      unpack(vector, isRough);
      await this.offDiagonal.apply(source, target, isRough);
      const addresses = [diagonal.byteOffset, vector.byteOffset, image.byteOffset] as const;
      team.run(kernels.packRow, rows.length, table, parity, target.address, ...addresses, Number(isRough));
    };
    return {
      dimension,
      complex: false,
      algebra,
      diagonal: () => diagonal,
      apply: product(false),
      applyRoughly: product(true),
      keep(vector) {
        unpack(vector, false);
        return space.withoutPadding(source.values);
      },
      pack(amplitudes, vector) {
        const weight = parity === 0 ? 1 : Math.SQRT2;
        for (const { packed, determinant, length, endsOnDiagonal } of rows) {
          for (let k = 0; k < length; k++) vector[packed + k] = weight * amplitudes[determinant + k];
          if (endsOnDiagonal) vector[packed + length - 1] /= weight;
        }
      },
      close() {
        algebra.release();
        heap.release(table);
      },
    };
  }

  release(): void {
    this.offDiagonal.release();
    for (const { address } of [this.source, this.target]) this.context.heap.release(address);
  }
}
