import { Heap } from '../../wasm/heap.js';
import type { Slope } from '../backend.js';
import type { Propagation, PropagationRunner } from './propagation.js';

/** The functions of sim/kernels/lie, which say what their arguments mean. */
interface Kernels {
  pullBack(rotations: number, count: number, observable: number, state: number, words: number): number;
  interleave(observable: number, state: number, words: number, pairs: number): void;
  pushForward(rotations: number, count: number, pairs: number, slopes: number): void;
}

/** A rotation's record, in doubles: its cosine, its sine, and the two addresses between which its planes lie. */
const ROTATION = 3;

/** A propagation in the heap. */
interface Loaded {
  readonly propagation: Propagation;
  readonly blocks: Readonly<Record<'planes' | 'rotations' | 'state' | 'observable' | 'pairs' | 'slopes', Float64Array>>;
}

/** Evaluates propagations in WebAssembly. Only the one in use is held in the heap, since they are never released. */
export class KernelRunner implements PropagationRunner {
  readonly kernel = 'wasm-simd';
  private readonly heap = new Heap();
  private readonly kernels = this.heap.kernels<Kernels>('lie');
  private loaded?: Loaded;

  expectation(propagation: Propagation, parameters: Float64Array): number {
    const { rotations, observable, state } = this.load(propagation);
    const angles = propagation.angleMap.angles(parameters);
    for (let at = 0, cos = 1, sin = 0; at < angles.length; at++) {
      // The gates of a layer mostly share their angle.
      if (at === 0 || angles[at] !== angles[at - 1]) [cos, sin] = [Math.cos(angles[at]), Math.sin(angles[at])];
      rotations[ROTATION * at] = cos;
      rotations[ROTATION * at + 1] = sin;
    }
    observable.fill(0).set(propagation.coefficients);
    const { words } = propagation;
    return this.kernels.pullBack(rotations.byteOffset, angles.length, observable.byteOffset, state.byteOffset, words);
  }

  slope(propagation: Propagation, parameters: Float64Array): Slope {
    const value = this.expectation(propagation, parameters);
    const { rotations, observable, state, pairs, slopes } = this.load(propagation);
    this.kernels.interleave(observable.byteOffset, state.byteOffset, propagation.words, pairs.byteOffset);
    this.kernels.pushForward(rotations.byteOffset, slopes.length, pairs.byteOffset, slopes.byteOffset);
    return { value, gradient: propagation.angleMap.gradient(slopes) };
  }

  close(): void {
    this.heap.close();
  }

  private load(propagation: Propagation): Loaded['blocks'] {
    const { heap, loaded } = this;
    if (loaded?.propagation === propagation) return loaded.blocks;
    this.loaded = undefined;
    for (const block of Object.values(loaded?.blocks ?? {})) heap.release(block.byteOffset);

    const { sweep, axes, words, initial } = propagation;
    const blocks = {
      planes: heap.zeros(axes.reduce((sum, { length }) => sum + length / 2, 0)),
      rotations: heap.zeros(ROTATION * sweep.length),
      state: heap.zeros(words),
      observable: heap.zeros(words),
      pairs: heap.zeros(2 * words),
      slopes: heap.zeros(sweep.length),
    };
    blocks.state.set(initial);
    let next = blocks.planes.byteOffset;
    const starts = axes.map(({ planes, length }) => {
      heap.int32(next, length).set(planes.subarray(0, length));
      next += 4 * length;
      return next - 4 * length;
    });
    const addresses = heap.uint32(blocks.rotations.byteOffset, 2 * blocks.rotations.length);
    sweep.forEach(({ axis, length }, at) => {
      addresses[2 * ROTATION * at + 4] = starts[axis.index];
      addresses[2 * ROTATION * at + 5] = starts[axis.index] + 4 * length;
    });
    this.loaded = { propagation, blocks };
    return blocks;
  }
}
