import type { MatrixProduct } from '../../linalg/tensor.js';
import { Heap } from './heap.js';

interface MatrixKernels {
  packPanels(panels: number, right: number, inner: number, columns: number): void;
  multiplyPanels(result: number, left: number, panels: number, rows: number, inner: number, columns: number): void;
}

const TILE = 4;
/** So many entries of the left factor stay in the second-level cache while every panel of the right passes by. */
const CACHED_ENTRIES = 2 ** 15;

const wholeTiles = (count: number): number => Math.ceil(count / TILE) * TILE;

/** Does `work` with a matrix product in WebAssembly SIMD. */
export async function withSimdProduct<Result>(work: (product: MatrixProduct) => Promise<Result>): Promise<Result> {
  const heap = new Heap();
  const kernels = heap.kernels<MatrixKernels>('matrix');
  let [start, capacity] = [heap.allocate(0), 0];

  const product: MatrixProduct = (rows, inner, columns) => {
    const right = wholeTiles(rows) * inner;
    const panels = right + inner * columns + TILE;
    const result = panels + inner * wholeTiles(columns);
    const end = result + wholeTiles(rows) * columns + TILE;
    if (end > capacity) {
      heap.release(start);
      [start, capacity] = [heap.allocate(8 * end), end];
    }
    const address = (entry: number): number => start + 8 * entry;
    return {
      left: heap.float64(start, rows * inner),
      right: heap.float64(address(right), inner * columns),
      multiply() {
        kernels.packPanels(address(panels), address(right), inner, columns);
        const step = wholeTiles(CACHED_ENTRIES / inner);
        for (let row = 0; row < rows; row += step) {
          const [to, from] = [address(result + row * columns), address(row * inner)];
          kernels.multiplyPanels(to, from, address(panels), Math.min(step, rows - row), inner, columns);
        }
        return heap.float64(address(result), rows * columns);
      },
    };
  };
  return work(product).finally(() => heap.close());
}
