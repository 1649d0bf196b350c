// Lays a sum of products out as the records that kernels/sector/product.ts reads.
import { range } from '../../linalg/vectors.js';
import { yieldToEventLoop } from '../../runtime.js';
import { Arena } from '../../wasm/arena.js';
import type { HeapVector, KernelContext } from './context.js';
import { writeDiagonal } from './diagonal.js';
import type { Space } from './space.js';
import { restricted, type SplitSum } from './split-sum.js';
import { StringTables } from './string-tables.js';

const PANEL_ROW_BYTES = 96;
const BAND_BYTES = 40;

/** The rows in a band. Taller bands fill their panels better; lower ones share out better among threads. */
const MAX_BAND_ROWS = 1024;
/** The time up to a row of a triangle grows a little more slowly than its area, as each row is gathered whole. */
const TRIANGLE_POWER = 0.55;
/** Bands go to the threads a few each at a time, so that signals are answered in between. */
const BANDS_PER_BREATH = 8;

/** A real operator on the vectors of one space. */
export interface RealOperator {
  apply(source: HeapVector, target: HeapVector): Promise<void>;
  writeDiagonal(target: HeapVector): void;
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
  private readonly arena: Arena;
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
    this.arena = new Arena(context.heap);
    this.scratch = this.arena.allocate(2 * context.team.threads * this.panelBytes);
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

  writeDiagonal(target: HeapVector): void {
    writeDiagonal(this.sum, this.space, this.context, target);
  }

  release(): void {
    this.arena.release();
  }

  private async layOut(mirrors?: readonly number[]): Promise<void> {
    const { space, sum, context, arena } = this;
    const bands = bandsOf(space, context.team.threads, mirrors);
    const [rowTables, columnTables] = [space.alpha, space.beta].map(
      (strings) => new StringTables(strings, context, arena),
    );
    const rowOffsets = arena.storeWords(space.rowOffsets.map((doubles) => 8 * doubles));
    for (const { alpha, beta } of sum.products) {
      this.addProduct(rowTables.lanesOf(alpha, rowOffsets), columnTables.matrixOf(beta), bands);
      await yieldToEventLoop();
    }
    const matrix = rowTables.matrixOf(sum.alpha);
    const records = bands.flatMap(({ block, first, end, isTriangle, terms }) => {
      const { offset, rows, stride } = space.blocks[block];
      const address = arena.storeWords(terms);
      const shape = [offset, offset + rows * stride, stride, space.rowOffsets[first]].map((doubles) => 8 * doubles);
      return [...shape, end - first, Number(isTriangle), matrix, first, address, address + 4 * terms.length];
    });
    this.bands = { address: arena.storeWords(records), count: bands.length };
  }

  /** Gives a term to each band that has any of the `lanes`. */
  private addProduct(lanes: Uint32Array, matrix: number, bands: readonly Band[]): void {
    const { beta, blocks } = this.space;
    for (const { block, first, end, terms } of bands) {
      if (lanes[end] === lanes[first]) continue;
      // A band's lanes all come from one block.
      const source = this.context.heap.uint32(lanes[first], 1)[0] / 8;
      const { columns } = blocks[blocks.findLastIndex(({ offset }) => offset <= source)];
      terms.push(lanes[first], lanes[end], columns, blocks[block].columns, matrix, beta.starts[block]);
    }
  }
}
