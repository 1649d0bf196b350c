import type { Entries, Loops, TensorKernels } from '../linalg/tensor.js';
import { Heap } from './heap.js';

interface Exports {
  addStrided(loops: number, target: number, source: number, scale: number): void;
  copyStrided(loops: number, target: number, source: number): void;
  clear(target: number, count: number): void;
  packPanels(panels: number, right: number, inner: number, columns: number): void;
  multiplyPanels(result: number, left: number, panels: number, rows: number, inner: number, columns: number): void;
}

const TILE = 4;
/** So many entries of the left factor stay in the second-level cache while every panel of the right passes by. */
const CACHED_ENTRIES = 2 ** 15;

const wholeTiles = (count: number): number => Math.ceil(count / TILE) * TILE;

function addressOf({ data, offset }: Entries): number {
  if (data.buffer instanceof ArrayBuffer) throw new Error('the tensor kernels work only on arrays that they allocated');
  return data.byteOffset + 8 * offset;
}

/** Does `work` with tensors in a WebAssembly memory. None of them may be used after it. */
export async function withTensorKernels<Result>(
  work: (kernels: TensorKernels) => Promise<Result>,
  expectedBytes = 0,
): Promise<Result> {
  const heap = new Heap();
  heap.reserve(expectedBytes);
  return work(tensorKernels(heap)).finally(() => heap.close());
}

export function tensorKernels(heap: Heap): TensorKernels {
  const wasm = heap.kernels<Exports>('tensors');
  const zeros = (length: number): Float64Array => heap.zeros(length);
  const release = ({ byteOffset }: Float64Array): void => heap.release(byteOffset);
  const heldLoops = heap.int32(heap.allocate(4 * 12), 12);
  let room = zeros(0);

  function hold(loops: Loops): number {
    for (let at = 0; at < loops.length; at++) heldLoops[at] = loops[at];
    return heldLoops.byteOffset;
  }

  function product(rows: number, inner: number, columns: number): ReturnType<TensorKernels['product']> {
    const right = wholeTiles(rows) * inner;
    const panels = right + inner * columns + TILE;
    const result = panels + inner * wholeTiles(columns);
    const end = result + wholeTiles(rows) * columns + TILE;
    if (end > room.length) {
      release(room);
      room = zeros(end);
    }
    const address = (offset: number): number => room.byteOffset + 8 * offset;
    return {
      left: { data: room, offset: 0 },
      right: { data: room, offset: right },
      multiply() {
        wasm.packPanels(address(panels), address(right), inner, columns);
        const band = wholeTiles(CACHED_ENTRIES / inner);
        for (let row = 0; row < rows; row += band) {
          const to = address(result + row * columns);
          wasm.multiplyPanels(to, address(row * inner), address(panels), Math.min(band, rows - row), inner, columns);
        }
        return { data: room, offset: result };
      },
    };
  }

  return {
    zeros,
    release,
    product,
    clear: (data) => wasm.clear(addressOf({ data, offset: 0 }), data.length),
    add: (loops, target, scale, source) => wasm.addStrided(hold(loops), addressOf(target), addressOf(source), scale),
    copy: (loops, target, source) => wasm.copyStrided(hold(loops), addressOf(target), addressOf(source)),
  };
}
