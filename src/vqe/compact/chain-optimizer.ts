// BFGS for a circuit that changes by a gate or two at a time. The inverse Hessian of the angles that stay is kept, as in
// Ramôa et al. (arXiv:2401.05172). The optimizers of a run take one step for each checkpoint; this one takes millions.
import { dot, largestMagnitude } from '../../linalg/vectors.js';
import { yieldToEventLoop } from '../../runtime.js';
import { anglesOf, type Chain, withAngles } from '../../sim/reflections/chain.js';
import { type ReflectionKernels, reflectionKernels } from '../../sim/reflections/kernels.js';
import type { ChainSimulator } from '../../sim/reflections/simulator.js';
import type { Heap } from '../../wasm/heap.js';

export interface OptimisedChain {
  readonly chain: Chain;
  /** Of the objective. */
  readonly value: number;
}

export interface StoppingRule {
  /** The energy to get below. A descent that is too slow to reach it is given up. */
  readonly threshold: number;
  /** Once below it, the descent ends when a window of steps gains less than this. */
  readonly gain: number;
}

/** In radians. */
const MAX_STEP = 0.5;
const MAX_BACKTRACKS = 8;
const SUFFICIENT_DECREASE = 1e-4;
const MAX_STEPS = 400;

/** The steps over which the pace is taken. More angles take more steps to settle. */
const windowOf = (angles: number): number => 6 + Math.floor(angles / 70);

/** A descent is given up if it would need more windows than this at its present pace. */
const maxWindowsAhead = (angles: number): number => 4 + angles / 25;

/** A square matrix whose size is even, as the kernel needs. */
interface Curvature {
  readonly entries: Float64Array;
  size: number;
}

export class ChainOptimizer {
  private readonly kernels: ReflectionKernels;
  private readonly vectors: readonly Float64Array[];
  /** The inverse Hessians of the chain that was kept, and of the one last optimised. */
  private kept: Curvature;
  private trial: Curvature;
  private keptChain?: Chain;

  /** A new angle starts with `inverseCurvature`. */
  constructor(
    heap: Heap,
    private readonly simulator: ChainSimulator,
    maxAngles: number,
    private readonly inverseCurvature: number,
  ) {
    this.kernels = reflectionKernels(heap);
    this.vectors = Array.from({ length: 9 }, () => heap.zeros(maxAngles + 1));
    [this.kept, this.trial] = [0, 1].map(() => ({ entries: heap.zeros((maxAngles + 1) ** 2), size: 0 }));
  }

  /** Makes the last result the one whose curvature later chains inherit. Without one, all is forgotten. */
  keep(result?: OptimisedChain): void {
    [this.kept, this.trial] = [this.trial, this.kept];
    this.keptChain = result?.chain;
  }

  async optimise(chain: Chain, { threshold, gain }: StoppingRule): Promise<OptimisedChain> {
    const { simulator, trial } = this;
    this.inherit(chain);
    const { size } = trial;
    const [point, moved, gradient, newGradient, image, newImage, step, a, b] = this.vectors.map((vector) =>
      vector.subarray(0, size).fill(0),
    );
    const multiply = (vector: Float64Array, result: Float64Array): void => {
      this.kernels.updateAndMultiply(
        trial.entries.byteOffset,
        size,
        a.byteOffset,
        b.byteOffset,
        vector.byteOffset,
        result.byteOffset,
      );
      simulator.work += size * (size / 2 + 16) + 1000;
    };
    simulator.load(chain);
    point.set(anglesOf(chain));
    let energy = simulator.energy(point);
    simulator.gradient(point, gradient);
    multiply(gradient, image);

    const [energies, window] = [[energy], windowOf(size)];
    while (energies.length <= MAX_STEPS) {
      const slope = -dot(gradient, image);
      if (!(slope < -1e-6 * gain)) break;
      let length = Math.min(1, MAX_STEP / largestMagnitude(image));
      let lower = Number.NaN;
      for (let tries = 0; tries < MAX_BACKTRACKS; tries++) {
        for (let i = 0; i < size; i++) moved[i] = point[i] - length * image[i];
        lower = simulator.energy(moved);
        if (lower <= energy + SUFFICIENT_DECREASE * length * slope) break;
        length *= Math.max(0.1, (-slope * length) / (2 * (lower - energy - slope * length)));
      }
      if (!(lower < energy)) break;
      simulator.gradient(moved, newGradient);
      multiply(newGradient, newImage);

      // With s the step and y the change of the gradient, the update is s b^T + b s^T. It waits for the next product.
      let [sy, yHy] = [0, 0];
      for (let i = 0; i < size; i++) {
        step[i] = moved[i] - point[i];
        sy += step[i] * (newGradient[i] - gradient[i]);
        yHy += (newGradient[i] - gradient[i]) * (newImage[i] - image[i]);
      }
      const rate = sy > 1e-3 * (energy - lower) ? 1 / sy : 0;
      for (let i = 0; i < size; i++) b[i] = rate * (((1 + rate * yHy) / 2) * step[i] - (newImage[i] - image[i]));
      const [alongStep, alongB] = [dot(step, newGradient), dot(b, newGradient)];
      for (let i = 0; i < size; i++) {
        image[i] = newImage[i] + step[i] * alongB + b[i] * alongStep;
        a[i] = step[i];
        point[i] = moved[i];
        gradient[i] = newGradient[i];
      }

      energy = lower;
      if (energies.push(energy) <= window) continue;
      const pace = energies[energies.length - 1 - window] - energy;
      if (energy > threshold ? pace * maxWindowsAhead(size) < energy - threshold : pace < gain) break;
      if (energies.length % window === 0) await yieldToEventLoop();
    }
    return { chain: withAngles(chain, point), value: energy };
  }

  /** Starts the trial's matrix from the kept one, for the wires and the reflections that the two chains share. */
  private inherit({ used, start, reflections }: Chain): void {
    const { kept, trial, keptChain } = this;
    const places = new Map(keptChain?.reflections.map((reflection, at) => [reflection, start.length + 2 * at]));
    const origins = start.map((_, wire) => (((used & (keptChain?.used ?? 0)) >> wire) & 1 ? wire : -1));
    for (const reflection of reflections) {
      const place = places.get(reflection);
      origins.push(place ?? -1, place === undefined ? -1 : place + 1);
    }
    const size = origins.length + (origins.length % 2);
    const [from, to] = [kept.entries, trial.entries.fill(0, 0, size * size)];
    trial.size = size;
    for (const [row, origin] of origins.entries()) {
      if (origin < 0) {
        to[row * size + row] = this.inverseCurvature;
        continue;
      }
      for (let column = 0; column < origins.length; column++)
        if (origins[column] >= 0) to[row * size + column] = from[origin * kept.size + origins[column]];
    }
    this.simulator.work += 2 * size * size + 10_000;
  }
}
