// Products of ordinary matrices, which are copied into a WebAssembly memory and out again.
import { once } from '../once.js';
import { Heap } from './heap.js';
import { hasSpareKernels } from './support.js';
import { tensorKernels } from './tensor-kernels.js';

/** With fewer multiplications, a molecule is solved before the kernels have paid for their loading. */
const MIN_MULTIPLICATIONS = 2 ** 11;
/** The memory is never given back, so it takes no more entries than this. */
const MAX_ENTRIES = 2 ** 21;

const kernels = once(() => tensorKernels(Heap.fresh()));

/**
 * left * right, or undefined if a plain loop should do it. Each sum is taken in the order of the inner index, so that
 * both give the same bits.
 */
export function kernelProduct(
  left: Float64Array,
  right: Float64Array,
  rows: number,
  inner: number,
  columns: number,
): Float64Array | undefined {
  const entries = left.length + right.length + rows * columns;
  if (rows * inner * columns < MIN_MULTIPLICATIONS || entries > MAX_ENTRIES || !hasSpareKernels()) return undefined;
  const product = kernels().product(rows, inner, columns);
  product.left.data.set(left, product.left.offset);
  product.right.data.set(right, product.right.offset);
  const { data, offset } = product.multiply();
  return data.slice(offset, offset + rows * columns);
}
