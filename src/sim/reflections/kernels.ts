import type { Heap } from '../../wasm/heap.js';

/** The functions of src/sim/kernels/reflections. */
export interface ReflectionKernels {
  reflect(state: number, bytes: number, records: number, count: number): void;
  reflectBack(state: number, gap: number, bytes: number, records: number, count: number, slopes: number): void;
  turnWire(state: number, bytes: number, stride: number, c: number, s: number): void;
  overlapsOnPair(state: number, gap: number, bytes: number, low: number, high: number, result: number): void;
  multiplyRows(
    state: number,
    image: number,
    size: number,
    starts: number,
    ends: number,
    columns: number,
    values: number,
  ): void;
  updateAndMultiply(matrix: number, size: number, a: number, b: number, vector: number, image: number): void;
}

export const reflectionKernels = (heap: Heap): ReflectionKernels => heap.kernels('reflections');
