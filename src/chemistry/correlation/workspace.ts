import {
  denseLayout,
  type Entries,
  prepareContraction,
  prepareSum,
  type Shape,
  sizeOf,
  type TensorKernels,
  type TensorLayout,
  type TensorOperation,
  whole,
} from '../../linalg/tensor.js';
import { range } from '../../linalg/vectors.js';
import { yieldToEventLoop } from '../../runtime.js';
import { type Equation, type OrbitalKind, spaceOf, type TensorName, type Term, tensorName } from './equations.js';

/** The spin of each index, by its letter: 0 for alpha and 1 for beta. A closed shell has only 0. */
export type Spins = Readonly<Record<string, number>>;

/** Indices that an equation holds at one orbital, which is counted within its space and spin. */
export type FixedIndices = Readonly<Record<string, { readonly spin: number; readonly orbital: number }>>;

/** The orbitals that indices run over, and the tensors that equations read without defining them. */
export interface TensorSource {
  /** The orbitals in each space, for each distinct spin. */
  readonly sizes: Readonly<Record<OrbitalKind, readonly number[]>>;
  readonly constants: Readonly<Record<string, (indices: readonly string[], spins: Spins) => Float64Array | undefined>>;
}

/** A tensor's blocks, by the spins of its indices as binary digits. A block that is absent is zero. */
type Blocks = Map<number, Float64Array | undefined>;

/** One block of a tensor in a term, and the axes along which only a slice of it is used. */
interface Factor {
  readonly tensor: string;
  readonly key: number;
  readonly fixedAxes: TensorLayout;
}

/** What a term adds for one choice of spins. */
interface BlockTerm {
  readonly spins: Spins;
  /** Of the block that it adds to. */
  readonly key: number;
  readonly factors: readonly Factor[];
  readonly add: TensorOperation;
}

const blockKey = ({ indices }: TensorName, spins: Spins): number =>
  indices.reduce((key, index) => 2 * key + spins[index], 0);

/** Whether the first half of the indices have as many beta spins as the second half. */
export function conservesSpin(indices: readonly string[], spins: Spins): boolean {
  return indices.reduce((sum, index, at) => sum + (2 * at < indices.length ? 1 : -1) * spins[index], 0) === 0;
}

/** Named tensors, and the evaluation of equations among them. Blocks that spin forbids are never stored or multiplied. */
export class Workspace {
  private readonly tensors = new Map<string, Blocks>();
  /** Every block that was ever defined, since the kernels' memory has no garbage collector. */
  private readonly allocated = new Map<string, Float64Array>();
  /** By the spins of the fixed indices, and then by term. */
  private readonly prepared = new Map<string, Map<Term, BlockTerm[]>>();

  constructor(
    private readonly source: TensorSource,
    private readonly kernels: TensorKernels,
  ) {}

  /** It yields after each product of two blocks, so that a signal is heard within a fraction of a second. */
  async evaluate(equations: readonly Equation[], fixed: FixedIndices = {}): Promise<void> {
    const fixedSpins = String(Object.entries(fixed).map(([index, { spin }]) => index + spin));
    const prepared = this.prepared.get(fixedSpins) ?? new Map<Term, BlockTerm[]>();
    this.prepared.set(fixedSpins, prepared);
    for (const { target, terms } of equations) {
      const blocks: Blocks = new Map();
      this.tensors.set(target.key, blocks);
      for (const term of terms) {
        const parts = prepared.get(term) ?? this.prepare(target, term, fixed);
        prepared.set(term, parts);
        for (const { key, spins, factors, add } of parts) {
          const sum = blocks.get(key) ?? this.blankBlock(target, spins);
          blocks.set(key, sum);
          add(whole(sum), term.scale, ...factors.map((factor) => this.entriesOf(factor, fixed)));
          await yieldToEventLoop();
        }
      }
    }
  }

  /** One block of a tensor, or undefined if it is zero. */
  block(tensor: TensorName, spins: Spins): Float64Array | undefined {
    const { constants } = this.source;
    const isConstant = tensor.name in constants;
    if (isConstant && !this.tensors.has(tensor.key)) this.tensors.set(tensor.key, new Map());
    const blocks = this.tensors.get(tensor.key);
    if (!blocks) throw new Error(`${tensor.key} is read before it is defined`);
    const key = blockKey(tensor, spins);
    if (isConstant && !blocks.has(key)) blocks.set(key, constants[tensor.name](tensor.indices, spins));
    return blocks.get(key);
  }

  /** Every way to give the indices spins, but for those that leave an index with no orbitals. */
  spinsOf(indices: readonly string[], fixed: FixedIndices = {}): readonly Spins[] {
    let ways: Spins[] = [{}];
    for (const index of indices) {
      const sizes = this.source.sizes[spaceOf(index)];
      const spins = index in fixed ? [fixed[index].spin] : range(sizes.length).filter((spin) => sizes[spin] > 0);
      ways = ways.flatMap((way) => spins.map((spin) => ({ ...way, [index]: spin })));
    }
    return ways;
  }

  /** The entries of the named tensors as one new vector, over the blocks that conserve spin. */
  read(...names: string[]): Float64Array {
    const { parts, length } = this.layoutOf(names);
    const vector = new Float64Array(length);
    for (const { tensor, spins, start } of parts) vector.set(this.block(tensor, spins) ?? [], start);
    return vector;
  }

  /** The inverse of `read`. */
  write(vector: Float64Array, ...names: string[]): void {
    for (const name of names) this.tensors.set(tensorName(name).key, new Map());
    for (const { tensor, spins, start, end } of this.layoutOf(names).parts) {
      const block = this.blankBlock(tensor, spins);
      block.set(vector.subarray(start, end));
      this.tensors.get(tensor.key)?.set(blockKey(tensor, spins), block);
    }
  }

  private blankBlock(tensor: TensorName, spins: Spins): Float64Array {
    const key = tensor.key + blockKey(tensor, spins);
    const block = this.allocated.get(key) ?? this.kernels.zeros(sizeOf(this.shapeOf(tensor, spins)));
    this.allocated.set(key, block);
    this.kernels.clear(block);
    return block;
  }

  private layoutOf(names: readonly string[]) {
    let length = 0;
    const parts = names.map(tensorName).flatMap((tensor) =>
      this.spinsOf(tensor.indices)
        .filter((spins) => conservesSpin(tensor.indices, spins))
        .map((spins) => {
          const start = length;
          length += sizeOf(this.shapeOf(tensor, spins));
          return { tensor, spins, start, end: length };
        }),
    );
    return { parts, length };
  }

  /** Spin alone decides which blocks are zero, so what is found here holds for every later evaluation. */
  private prepare(target: TensorName, { factors, indices }: Term, fixed: FixedIndices): BlockTerm[] {
    const allowed = this.spinsOf(indices, fixed).filter((spins) =>
      factors.every((factor) => this.block(factor, spins)),
    );
    return allowed.map((spins) => {
      const layouts = [target, ...factors].map((tensor) => denseLayout(this.shapeOf(tensor, spins)));
      const [sum, first, second] = layouts.map((layout) => layout.filter(({ index }) => !(index in fixed)));
      return {
        spins,
        key: blockKey(target, spins),
        factors: factors.map((tensor, at) => ({
          tensor: tensor.key,
          key: blockKey(tensor, spins),
          fixedAxes: layouts[at + 1].filter(({ index }) => index in fixed),
        })),
        add: second ? prepareContraction(sum, first, second, this.kernels) : prepareSum(sum, first, this.kernels),
      };
    });
  }

  private entriesOf({ tensor, key, fixedAxes }: Factor, fixed: FixedIndices): Entries {
    const data = this.tensors.get(tensor)?.get(key);
    if (!data) throw new Error(`${tensor} has lost a block`);
    return { data, offset: fixedAxes.reduce((sum, { index, stride }) => sum + stride * fixed[index].orbital, 0) };
  }

  private shapeOf({ indices }: TensorName, spins: Spins): Shape {
    return indices.map((index) => ({ index, size: this.source.sizes[spaceOf(index)][spins[index]] }));
  }
}
