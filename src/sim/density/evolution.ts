// A circuit on density matrices, forwards for the state and backwards for the gradient.
import { AngleMap } from '../../circuits/angle.js';
import type { ReportProgress } from '../../feedback.js';
import { type Fused, segmentsOf, varies } from './fuse.js';
import type { MapPass } from './passes.js';
import type { DensitySpace } from './space.js';

/** The vectors that a gradient works in. */
export interface GradientVectors {
  readonly state: number;
  readonly costate: number;
  /** Up to so many more, as the memory allows. */
  checkpoints(wanted: number): readonly number[];
}

interface Segment {
  readonly passes: readonly MapPass[];
  readonly varies: boolean;
}

export class DensityEvolution {
  private readonly segments: readonly Segment[];
  private readonly map: AngleMap;
  private readonly passes: number;

  constructor(
    private readonly space: DensitySpace,
    { maps, last, angles }: Fused,
    parameters: readonly string[],
    private readonly progress?: ReportProgress,
  ) {
    this.segments = segmentsOf([...maps, ...last]).map((each) => ({
      passes: space.mapPassesOf(each),
      varies: each.some(varies),
    }));
    this.map = new AngleMap(angles, parameters);
    this.passes = this.segments.reduce((sum, { passes }) => sum + passes.length, 0);
  }

  /** Applies the circuit to whatever `state` holds. */
  async apply(parameters: ArrayLike<number>, state: number): Promise<void> {
    await this.advance(this.segments, this.map.angles(parameters), state, this.counter('Density matrix'));
  }

  /**
   * The gradient of costate . state, where `observe` reads the final state and writes the costate. The costate goes back
   * through the transposed maps, and the state through their inverses. Noise makes those magnify rounding errors, or
   * leaves none, so at the end of each segment the state is taken afresh: from a checkpoint, or replayed from one.
   */
  async gradient(parameters: ArrayLike<number>, vectors: GradientVectors, observe: () => void): Promise<Float64Array> {
    const { space, segments } = this;
    const { state, costate } = vectors;
    const angles = this.map.angles(parameters);
    const needed = segments.flatMap(({ varies }, k) => (varies && k < segments.length - 1 ? k : []));
    const slots = vectors.checkpoints(needed.length);
    const saved = new Map(
      slots.map((slot, i) => [needed[Math.ceil(((i + 1) * needed.length) / (slots.length + 1)) - 1], slot]),
    );

    space.reset(state);
    const forwards = this.counter('Density matrix');
    for (const [k, segment] of segments.entries()) {
      await this.advance([segment], angles, state, forwards);
      const slot = saved.get(k);
      if (slot !== undefined) space.copy(slot, state);
    }
    observe();

    const slopes = new Float64Array(angles.length);
    const backwards = this.counter('Gradient');
    const first = segments.findIndex(({ varies }) => varies);
    for (let k = segments.length - 1; first >= 0 && k >= first; k--) {
      const { passes, varies } = segments[k];
      if (varies && k < segments.length - 1) {
        const [from, slot] = [...saved].findLast(([end]) => end <= k) ?? [-1];
        if (slot === undefined) space.reset(state);
        else space.copy(state, slot);
        await this.advance(segments.slice(from + 1, k + 1), angles, state);
      }
      for (const pass of passes.toReversed()) {
        await space.backward(pass, angles, { state: varies ? state : undefined, costate }, slopes);
        backwards();
      }
    }
    return this.map.gradient(slopes);
  }

  private async advance(segments: readonly Segment[], angles: Float64Array, state: number, count?: () => void) {
    for (const { passes } of segments) {
      for (const pass of passes) {
        await this.space.forward(pass, angles, state);
        count?.();
      }
    }
  }

  /** A function that reports one more pass as done. */
  private counter(stage: string): () => void {
    let done = 0;
    return () => this.progress?.({ stage, done: ++done, total: this.passes, note: 'passes' });
  }
}
