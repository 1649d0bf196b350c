// Lays a sum of products out as the records that kernels/sector/product.ts reads.
import { range } from '../../linalg/vectors.js';
import { yieldToEventLoop } from '../../runtime.js';
import type { HeapVector, KernelContext } from './context.js';
import type { Space } from './space.js';
import { indexBefore, PANEL_ROW_BYTES, SparseMatrices } from './sparse-matrices.js';
import { diagonalOf, restricted, type SplitSum, type StringMove } from './split-sum.js';

const LANE_BYTES = 16;
const BAND_BYTES = 40;

/** The rows in a band. Taller bands fill their panels better; lower ones share out better among threads. */
const MAX_BAND_ROWS = 256;
/** The time up to a row of a triangle grows a little more slowly than its area, as each row is gathered whole. */
const TRIANGLE_POWER = 0.55;
/** Bands go to the threads a few each at a time, so that signals are answered in between. */
const BANDS_PER_BREATH = 8;

/** A real operator on the vectors of one space. */
export interface RealOperator {
  apply(source: HeapVector, target: HeapVector): Promise<void>;
  diagonal(): Float64Array;
  release(): void;
}

/** Rows `first` up to `end` of the alpha strings, all in one block. */
interface Band {
  readonly block: number;
  readonly first: number;
  readonly end: number;
  readonly isTriangle: boolean;
  readonly terms: number[];
}

/** With `mirrors`, only the lower half of the image has bands. */
function bandsOf({ alpha, blocks, dimension }: Space, threads: number, mirrors?: readonly number[]): Band[] {
  return blocks.flatMap(({ rows, columns }, block) => {
    const mirror = mirrors?.[block] ?? -1;
    if (mirror > block) return [];
    const isTriangle = mirror === block;
    const share = Math.round((threads * rows * columns * (mirrors && !isTriangle ? 2 : 1)) / dimension);
    const count = Math.min(rows, Math.max(share, Math.ceil(rows / MAX_BAND_ROWS)));
    const edge = (band: number): number =>
      alpha.starts[block] + Math.round(rows * (band / count) ** (isTriangle ? TRIANGLE_POWER : 1));
    return range(count).map((band) => ({ block, first: edge(band), end: edge(band + 1), isTriangle, terms: [] }));
  });
}

export class SplitOperator implements RealOperator {
  private readonly owned: number[] = [];
  private readonly panelBytes: number;
  private readonly scratch: number;
  private bands = { address: 0, count: 0 };

  private constructor(
    private readonly sum: SplitSum,
    private readonly space: Space,
    private readonly context: KernelContext,
  ) {
    const longest = space.blocks.reduce((most, { rows, stride }) => Math.max(most, rows, stride), 0);
    this.panelBytes = (longest + 4) * PANEL_ROW_BYTES;
    this.scratch = this.own(context.heap.allocate(2 * context.team.threads * this.panelBytes));
  }

  /** The operator projected on the space. Given the blocks' `mirrors`, it writes only the lower half of an image. */
  static async build(
    sum: SplitSum,
    space: Space,
    context: KernelContext,
    mirrors?: readonly number[],
  ): Promise<SplitOperator> {
    const operator = new SplitOperator(restricted(sum, space), space, context);
    await operator.layOut(mirrors);
    return operator;
  }

  /** If it `isRough`, the two vectors hold floats at the same indices. */
  async apply(source: HeapVector, target: HeapVector, isRough = false): Promise<void> {
    const { team, kernels } = this.context;
    const { address, count } = this.bands;
    const batch = BANDS_PER_BREATH * team.threads;
    for (let first = 0; first < count; first += batch) {
      const [items, bands] = [Math.min(batch, count - first), address + first * BAND_BYTES];
      team.run(
        kernels.applyBand,
        items,
        bands,
        source.address,
        target.address,
        this.scratch,
        this.panelBytes,
        Number(isRough),
      );
      await yieldToEventLoop();
    }
  }

  diagonal(): Float64Array {
    return diagonalOf(this.sum, this.space);
  }

  release(): void {
    for (const address of this.owned.splice(0)) this.context.heap.release(address);
  }

  private async layOut(mirrors?: readonly number[]): Promise<void> {
    const { space, sum } = this;
    const bands = bandsOf(space, this.context.team.threads, mirrors);
    const [rowMatrices, columnMatrices] = [space.alpha, space.beta].map(
      (strings) => new SparseMatrices(strings, (data) => this.store(data)),
    );
    for (const { alpha, beta } of sum.products) {
      this.addProduct(alpha, columnMatrices.of(beta), bands);
      await yieldToEventLoop();
    }
    const matrix = rowMatrices.of(sum.alpha);
    const records = bands.flatMap(({ block, first, end, isTriangle, terms }) => {
      const { offset, rows, stride } = space.blocks[block];
      const address = this.store(Uint32Array.from(terms));
      const shape = [offset, offset + rows * stride, stride, space.rowOffsets[first]].map((doubles) => 8 * doubles);
      return [...shape, end - first, Number(isTriangle), matrix, first, address, address + 4 * terms.length];
    });
    this.bands = { address: this.store(Uint32Array.from(records)), count: bands.length };
  }

  /** Gives each band that the alpha move reaches a term, with a lane for each row that it reaches. */
  private addProduct(move: StringMove, matrix: number, bands: readonly Band[]): void {
    const { space } = this;
    const { alpha, beta, blocks } = space;
    const lanes = new DataView(new ArrayBuffer(alpha.all.length * LANE_BYTES));
    let length = 0;
    const spans = bands.map(({ first, end }) => {
      const start = length;
      let sourceBlock = 0;
      for (let target = first; target < end; target++) {
        const source = indexBefore(alpha.all[target], move.flips, alpha);
        const value = source < 0 ? 0 : move.value(alpha.all[source]);
        if (value === 0) continue;
        sourceBlock = alpha.blockOf[source];
        lanes.setUint32(length, 8 * space.rowOffsets[source], true);
        lanes.setUint32(length + 4, 8 * space.rowOffsets[target], true);
        lanes.setFloat64(length + 8, value, true);
        length += LANE_BYTES;
      }
      return { start, end: length, sourceBlock };
    });
    const address = this.store(new Uint8Array(lanes.buffer, 0, length));
    spans.forEach(({ start, end, sourceBlock }, band) => {
      const { block, terms } = bands[band];
      const columns = [blocks[sourceBlock].columns, blocks[block].columns];
      if (end > start) terms.push(address + start, address + end, ...columns, matrix, beta.starts[block]);
    });
  }

  private store(data: ArrayBufferView): number {
    return this.own(this.context.heap.store(data));
  }

  private own(address: number): number {
    this.owned.push(address);
    return address;
  }
}
