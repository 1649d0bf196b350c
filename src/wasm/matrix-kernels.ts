// Products and eigenvectors of ordinary matrices, which are copied into a WebAssembly memory and out again.
import { type Eigensystem, jacobiEigen, MAX_SWEEPS } from '../linalg/jacobi.js';
import { once } from '../once.js';
import { sharedHeap } from './heap.js';
import { hasSpareKernels } from './support.js';
import { tensorKernels } from './tensor-kernels.js';

/** With fewer multiplications, the plain loop ends before the copies would. */
const MIN_MULTIPLICATIONS = 2 ** 7;
/** The memory is never given back, so it takes no more entries than this. */
const MAX_ENTRIES = 2 ** 21;

const kernels = once(() => tensorKernels(sharedHeap()));

const pays = (multiplications: number, entries: number): boolean =>
  multiplications >= MIN_MULTIPLICATIONS && entries <= MAX_ENTRIES && hasSpareKernels();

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
  if (!pays(rows * inner * columns, left.length + right.length + rows * columns)) return undefined;
  const product = kernels().product(rows, inner, columns);
  product.left.data.set(left, product.left.offset);
  product.right.data.set(right, product.right.offset);
  const { data, offset } = product.multiply();
  return data.slice(offset, offset + rows * columns);
}

/** `jacobiEigen`, to the bit. */
export function kernelEigen(matrix: Float64Array, size: number): Eigensystem {
  return jacobiEigen(matrix, size, pays(size ** 3, 2 * size ** 2) ? sweepInKernel : undefined);
}

interface Exports {
  sweepJacobi(matrix: number, vectors: number, size: number, negligible: number): number;
}

function sweepInKernel(matrix: Float64Array, vectors: Float64Array, size: number, negligible: number): void {
  const heap = sharedHeap();
  const room = heap.zeros(2 * matrix.length);
  const [heldMatrix, heldVectors] = [room.subarray(0, matrix.length), room.subarray(matrix.length)];
  heldMatrix.set(matrix);
  heldVectors.set(vectors);
  const { sweepJacobi } = heap.kernels<Exports>('tensors');
  for (let sweep = 0; sweep < MAX_SWEEPS; sweep++)
    if (sweepJacobi(heldMatrix.byteOffset, heldVectors.byteOffset, size, negligible) === 0) break;
  matrix.set(heldMatrix);
  vectors.set(heldVectors);
  heap.release(room.byteOffset);
}
