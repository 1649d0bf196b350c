import {
  addContraction,
  addTensor,
  denseView,
  entriesOf,
  type MatrixProduct,
  type TensorView,
} from '../../linalg/tensor.js';
import { range } from '../../linalg/vectors.js';
import { yieldToEventLoop } from '../../runtime.js';
import { type Equation, type Space, spaceOf, type TensorName, type Term, tensorName } from './equations.js';

/** The spin of each index, by its letter: 0 for alpha and 1 for beta. A closed shell has only 0. */
export type Spins = Readonly<Record<string, number>>;

/** Indices that an equation holds at one orbital, which is counted within its space and spin. */
export type FixedIndices = Readonly<Record<string, { readonly spin: number; readonly orbital: number }>>;

/** The orbitals that indices run over, and the tensors that equations read without defining them. */
export interface TensorSource {
  /** The orbitals in each space, for each distinct spin. */
  readonly sizes: Readonly<Record<Space, readonly number[]>>;
  readonly constants: Readonly<Record<string, (indices: readonly string[], spins: Spins) => Float64Array | undefined>>;
}

/** A tensor's blocks, by the spins of its indices as binary digits. A block that is absent is zero. */
type Blocks = Map<number, Float64Array | undefined>;

const blockKey = ({ indices }: TensorName, spins: Spins): number =>
  indices.reduce((key, index) => 2 * key + spins[index], 0);

/** Whether the first half of the indices have as many beta spins as the second half. */
export function conservesSpin(indices: readonly string[], spins: Spins): boolean {
  return indices.reduce((sum, index, at) => sum + (2 * at < indices.length ? 1 : -1) * spins[index], 0) === 0;
}

/** Named tensors, and the evaluation of equations among them. Blocks that spin forbids are never stored or multiplied. */
export class Workspace {
  private readonly tensors = new Map<string, Blocks>();
  private readonly knownSpins = new Map<string, readonly Spins[]>();

  constructor(
    private readonly source: TensorSource,
    private readonly product: MatrixProduct,
  ) {}

  /** It yields after each product of two blocks, so that a signal is heard within a fraction of a second. */
  async evaluate(equations: readonly Equation[], fixed: FixedIndices = {}): Promise<void> {
    for (const { target, terms } of equations) {
      const spare = this.tensors.get(target.key);
      const blocks: Blocks = new Map();
      this.tensors.set(target.key, blocks);
      for (const term of terms) {
        for (const spins of this.spinsOf(term.indices, fixed)) {
          if (!term.factors.every((factor) => this.block(factor, spins))) continue;
          const key = blockKey(target, spins);
          if (!blocks.has(key)) blocks.set(key, spare?.get(key)?.fill(0) ?? this.zeros(target, spins));
          this.addTerm(target, term, spins, fixed);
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
    const key = indices.reduce((text, index) => text + index + (fixed[index]?.spin ?? ''), '');
    const known = this.knownSpins.get(key);
    if (known) return known;
    let ways: Spins[] = [{}];
    for (const index of indices) {
      const sizes = this.source.sizes[spaceOf(index)];
      const spins = index in fixed ? [fixed[index].spin] : range(sizes.length).filter((spin) => sizes[spin] > 0);
      ways = ways.flatMap((way) => spins.map((spin) => ({ ...way, [index]: spin })));
    }
    this.knownSpins.set(key, ways);
    return ways;
  }

  /** The entries of the named tensors as one new vector, over the blocks that conserve spin. */
  read(...names: string[]): Float64Array {
    const { parts, length } = this.layoutOf(names);
    const vector = new Float64Array(length);
    for (const { tensor, spins, start } of parts) vector.set(this.block(tensor, spins) ?? [], start);
    return vector;
  }

  /** The inverse of `read`. The tensors become views of the vector. */
  write(vector: Float64Array, ...names: string[]): void {
    for (const name of names) this.tensors.set(tensorName(name).key, new Map());
    for (const { tensor, spins, start, end } of this.layoutOf(names).parts) {
      this.tensors.get(tensor.key)?.set(blockKey(tensor, spins), vector.subarray(start, end));
    }
  }

  private layoutOf(names: readonly string[]) {
    let length = 0;
    const parts = names.map(tensorName).flatMap((tensor) =>
      this.spinsOf(tensor.indices)
        .filter((spins) => conservesSpin(tensor.indices, spins))
        .map((spins) => {
          const start = length;
          length += entriesOf(this.shapeOf(tensor, spins));
          return { tensor, spins, start, end: length };
        }),
    );
    return { parts, length };
  }

  private addTerm(target: TensorName, { scale, factors }: Term, spins: Spins, fixed: FixedIndices): void {
    const [sum, first, second] = [target, ...factors].map((tensor) => this.view(tensor, spins, fixed));
    if (second) addContraction(sum, scale, first, second, this.product);
    else addTensor(sum, scale, first);
  }

  private view(tensor: TensorName, spins: Spins, fixed: FixedIndices): TensorView {
    const { data, axes } = denseView(
      this.block(tensor, spins) ?? this.zeros(tensor, spins),
      this.shapeOf(tensor, spins),
    );
    const offset = axes.reduce((sum, { index, stride }) => sum + stride * (fixed[index]?.orbital ?? 0), 0);
    return { data, offset, axes: axes.filter(({ index }) => !(index in fixed)) };
  }

  private zeros(tensor: TensorName, spins: Spins): Float64Array {
    return new Float64Array(entriesOf(this.shapeOf(tensor, spins)));
  }

  private shapeOf({ indices }: TensorName, spins: Spins): { index: string; size: number }[] {
    return indices.map((index) => ({ index, size: this.source.sizes[spaceOf(index)][spins[index]] }));
  }
}
