// The repulsion integrals in a WebAssembly memory, where SIMD kernels and threads make and use them.
import type { ReportProgress } from '../../feedback.js';
import { pairIndex } from '../../linalg/combinatorics.js';
import { yieldToEventLoop } from '../../runtime.js';
import { Arena } from '../../wasm/arena.js';
import type { Kernel } from '../../wasm/board.js';
import { Heap, sharedHeap } from '../../wasm/heap.js';
import { type Demand, Team } from '../../wasm/team.js';
import { Matrix } from '../matrix.js';
import { BATCH_BYTES, LANES } from './layout.js';
import {
  type CoulombAndExchange,
  type OrbitalSets,
  PackedRepulsion,
  symmetrised,
  unpackTriangle,
} from './packed-repulsion.js';
import { SCREENING } from './quartet.js';

interface Exports {
  fillRow: Kernel;
  contractPart: Kernel;
  mixPairings: Kernel;
  addChunks(sums: number, sumBytes: number, chunks: number): void;
  transformKets: Kernel;
  transformBras: Kernel;
}

/** Of an integral, and of each of the other two ways to pair its four indices. */
export interface PairingWeights {
  readonly own: number;
  readonly other: number;
}

/** A contraction has a part for so many integrals, up to a limit, since each part has sums to clear and to add. */
const INTEGRALS_PER_PART = 2 ** 19;
const MAX_PARTS = 32;
/** A transformation takes the last index in bands, so that neither of its two arrays passes so many entries. */
const MAX_BAND_ENTRIES = 2 ** 25;
/** Each thread does so many items between two looks at the event loop. */
const ITEMS_PER_TURN = 8;
/** A memory of their own would cost fewer functions than this more time than their integrals do. */
const MIN_OWN_HEAP_FUNCTIONS = 20;
/** About what a heap of their own holds besides the integrals. */
const OVERHEAD_BYTES = 2 ** 22;

const hasOwnHeap = (functions: number): boolean => functions >= MIN_OWN_HEAP_FUNCTIONS;

/** Where the integrals of so many functions go. */
export const heapFor = (functions: number): Heap => (hasOwnHeap(functions) ? Heap.fresh() : sharedHeap());

const wholeBatches = (count: number): number => Math.ceil(count / LANES) * LANES;

/** Integrals live as long as some orbitals refer to them, so the garbage collector ends their threads and blocks. */
const leftovers = new FinalizationRegistry<{ team: Team; arena: Arena }>(({ team, arena }) => {
  arena.release();
  void team.close();
});

export class KernelRepulsion extends PackedRepulsion {
  private readonly wasm: Exports;
  /** Never touched, so it takes no memory. The garbage collector weighs it, as it does not weigh a shared heap. */
  readonly ballast: ArrayBuffer;
  private readonly parts: number;
  /** The length of a row of a square matrix in the heap, in whole vectors. */
  private readonly stride: number;
  private readonly density: Float64Array;
  private readonly folded: Float64Array;
  /** The sums of each part, one after another. */
  private readonly sums: Float64Array;

  /** Zeros, with the threads that `demand` asks for. */
  static async start(size: number, demand: Demand): Promise<KernelRepulsion> {
    return new KernelRepulsion(size, heapFor(size), await Team.start(demand));
  }

  private constructor(
    size: number,
    readonly heap: Heap,
    readonly team: Team,
  ) {
    const length = PackedRepulsion.lengthFor(size);
    const arena = new Arena(heap);
    // A kernel may read one vector past the end.
    super(size, arena.zeros(length + LANES).subarray(0, length));
    leftovers.register(this.values, { team, arena });
    this.wasm = heap.kernels<Exports>('repulsion');
    this.ballast = new ArrayBuffer(8 * length + (hasOwnHeap(size) ? OVERHEAD_BYTES : 0));
    this.parts = Math.min(MAX_PARTS, Math.ceil(length / INTEGRALS_PER_PART));
    this.stride = size + (size % 2);
    this.density = arena.zeros(size * this.stride);
    this.folded = arena.zeros(pairIndex(size, 0));
    this.sums = arena.zeros(this.parts * wholeBatches(this.density.length + this.folded.length));
  }

  /** Fills `values`, which must hold zeros, from the plan of so many pairs of shells. */
  async compute(plan: number, pairs: number, progress?: ReportProgress): Promise<void> {
    const report = (done: number): void =>
      progress?.({ stage: 'Integrals', done: Math.floor((100 * done) / pairs), total: 100 });
    await this.runInTurns(this.wasm.fillRow, pairs, report, plan, SCREENING);
  }

  override contract(density: Matrix): CoulombAndExchange {
    const { size: n, stride, sums } = this;
    for (let i = 0; i < n; i++) this.density.set(density.row(i), i * stride);
    const coulomb = this.sweep(density, stride);
    const exchange = new Float64Array(n * n);
    for (let i = 0; i < n; i++) {
      for (let j = 0; j < n; j++) exchange[i * n + j] = sums[i * stride + j] + sums[j * stride + i];
    }
    return { coulomb, exchange: new Matrix(n, n, exchange) };
  }

  /** J alone, which takes a third of the multiplications. */
  coulomb(density: Matrix): Matrix {
    return this.sweep(density, 0);
  }

  /** Zeros, with the same heap and threads. Those end when either of the two is collected. */
  sibling(): KernelRepulsion {
    return new KernelRepulsion(this.size, this.heap, this.team);
  }

  /** Writes `own` (ij|kl) + `other` ((ik|jl) + (il|jk)) into `target`, which is this or a sibling. */
  mixPairings({ own, other }: PairingWeights, target: KernelRepulsion): void {
    const { size, values } = this;
    this.team.run(this.wasm.mixPairings, size, values.byteOffset, size, target.values.byteOffset, own, other);
  }

  /** The Coulomb matrix. With a `stride`, half the exchange is left in `sums`. */
  private sweep({ data }: Matrix, stride: number): Matrix {
    const { size: n, parts, folded, sums } = this;
    fold(data, n, folded);
    const partBytes = 8 * wholeBatches(n * stride + folded.length);
    const addresses = [this.density.byteOffset, folded.byteOffset, sums.byteOffset];
    this.team.run(this.wasm.contractPart, parts, parts, this.values.byteOffset, n, 8 * stride, ...addresses, partBytes);
    this.wasm.addChunks(sums.byteOffset, partBytes, parts);
    return unpackTriangle(sums.subarray(n * stride), n);
  }

  /** With the same orbitals in bra and ket, the integrals above the diagonal give the transpose of what the others give. */
  override async transform(orbitals: Matrix, progress?: ReportProgress): Promise<Float64Array> {
    const lower = await this.transformInBands([orbitals, orbitals, orbitals, orbitals], true, progress);
    return symmetrised(lower, orbitals.rows, 1);
  }

  override partialTransform(sets: OrbitalSets, progress?: ReportProgress): Promise<Float64Array> {
    return this.transformInBands(sets, false, progress);
  }

  private async transformInBands(
    [p, q, r, s]: OrbitalSets,
    isLower: boolean,
    progress?: ReportProgress,
  ): Promise<Float64Array> {
    const result = new Float64Array(p.rows * q.rows * r.rows * s.rows);
    if (result.length === 0) return result;
    const longest = Math.max(pairIndex(this.size, 0), p.rows * q.rows);
    const width = Math.max(1, Math.floor(MAX_BAND_ENTRIES / (longest * r.rows)));
    for (let first = 0; first < s.rows; first += width) {
      const rows = Math.min(width, s.rows - first);
      const band = new Matrix(rows, s.columns, s.data.subarray(first * s.columns, (first + rows) * s.columns));
      const report = (share: number): void =>
        progress?.({
          stage: 'Orbital integrals',
          done: Math.floor((100 * (first + share * rows)) / s.rows),
          total: 100,
        });
      await this.transformBand([p, q, r, band], isLower, result.subarray(first), s.rows, report);
    }
    return result;
  }

  /** Writes (pq|rs) into `result`, whose rows over s are `stride` apart. */
  private async transformBand(
    sets: OrbitalSets,
    isLower: boolean,
    result: Float64Array,
    stride: number,
    report: (share: number) => void,
  ): Promise<void> {
    const { heap, wasm, size: n } = this;
    const [p, q, r, s] = sets.map(({ rows }) => rows);
    const [pairs, kets] = [wholeBatches(pairIndex(n, 0)), wholeBatches(r * s)];
    const scratchBytes = (pairs + n + n * Math.max(q, s)) * BATCH_BYTES;
    const sizes = [8 * kets * pairs, 8 * kets * p * q, this.team.threads * scratchBytes];
    const arena = new Arena(heap);
    const blocks = [...sizes, ...sets.map(({ rows }) => 8 * (rows + 1) * n)].map((bytes) => arena.allocate(bytes));
    const [half, whole, scratch, ...factors] = blocks;
    for (const [k, { data }] of sets.entries()) heap.float64(factors[k], data.length).set(data);
    try {
      const after = (before: number) => (done: number) => report((before + done * LANES) / (pairs + kets));
      const ofKets = [this.values.byteOffset, Number(isLower), n, factors[2], r, factors[3], s, half, 8 * pairs];
      await this.runInTurns(wasm.transformKets, pairs / LANES, after(0), ...ofKets, scratch, scratchBytes);
      const ofBras = [half, 8 * pairs, n, factors[0], p, factors[1], q, whole, 8 * kets];
      await this.runInTurns(wasm.transformBras, kets / LANES, after(pairs), ...ofBras, scratch, scratchBytes);
      const found = heap.float64(whole, kets * p * q);
      for (let pq = 0, to = 0; pq < p * q; pq++) {
        for (let from = pq * kets, end = from + r * s; from < end; to += stride - s) {
          for (let k = 0; k < s; k++) result[to++] = found[from++];
        }
      }
    } finally {
      arena.release();
    }
  }

  /** Runs a kernel whose first argument is the number of its first item, and lets signals be heard on the way. */
  private async runInTurns(kernel: Kernel, items: number, report: (done: number) => void, ...args: number[]) {
    const turn = ITEMS_PER_TURN * this.team.threads;
    for (let first = 0; first < items; first += turn) {
      this.team.run(kernel, Math.min(turn, items - first), first, ...args);
      report(Math.min(first + turn, items));
      await yieldToEventLoop();
    }
  }
}

/** Packs a symmetric matrix into a triangle, in which each entry stands for its mirror image too. */
function fold(matrix: Float64Array, size: number, triangle: Float64Array): void {
  for (let i = 0, ij = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) triangle[ij++] = (i === j ? 1 : 2) * matrix[i * size + j];
  }
}
