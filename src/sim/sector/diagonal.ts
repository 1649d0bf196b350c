import { Arena } from '../../wasm/arena.js';
import type { HeapVector, KernelContext } from './context.js';
import type { Space } from './space.js';
import { diagonalPart, IDENTITY, type SplitSum } from './split-sum.js';
import { StringTables } from './string-tables.js';

/** Writes a sum's diagonal, laid out as the amplitudes are. Each product adds an outer product to every block. */
export function writeDiagonal(sum: SplitSum, space: Space, context: KernelContext, target: HeapVector): void {
  const { alpha, beta, blocks } = space;
  const arena = new Arena(context.heap);
  const [rowTables, columnTables] = [alpha, beta].map((strings) => new StringTables(strings, context, arena));
  const [left, right] = [alpha, beta].map(({ all }) => arena.zeros(all.length));
  const diagonal = diagonalPart(sum);
  const factors = [[diagonal.alpha, [IDENTITY]], ...diagonal.products.map((each) => [[each.alpha], each.beta])];
  target.values.fill(0);
  for (const [onRows, onColumns] of factors) {
    rowTables.writeDiagonal(onRows, left);
    columnTables.writeDiagonal(onColumns, right);
    blocks.forEach(({ offset, stride, rows, columns }, k) => {
      const [first, second] = [left.byteOffset + 8 * alpha.starts[k], right.byteOffset + 8 * beta.starts[k]];
      context.kernels.addOuterProduct(target.address + 8 * offset, 8 * stride, first, rows, second, columns);
    });
  }
  arena.release();
}
