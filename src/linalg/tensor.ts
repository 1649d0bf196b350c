// Dense real tensors of up to four indices. An operation is prepared once from the layouts of its tensors, and then
// runs on any data. A contraction lays its factors out as matrices and multiplies those.

/** An index of a tensor, named by a letter. Indices of the same name in two tensors run together. */
export interface TensorIndex {
  readonly index: string;
  readonly size: number;
  readonly stride: number;
}

export type TensorLayout = readonly TensorIndex[];

export type Shape = readonly Pick<TensorIndex, 'index' | 'size'>[];

/** The entries of a tensor, which may be a slice of a larger one. */
export interface Entries {
  readonly data: Float64Array;
  readonly offset: number;
}

/** Adds `scale` times the product of the factors to the target. */
export type TensorOperation = (target: Entries, scale: number, ...factors: Entries[]) => void;

/** The sizes of four nested loops, the outermost first, then their strides in a target, and then in a source. */
export type Loops = Int32Array;

/** The inner loops of the operations. They work only on arrays that `zeros` gave. */
export interface TensorKernels {
  zeros(length: number): Float64Array;
  release(data: Float64Array): void;
  clear(data: Float64Array): void;
  /** target += scale * source. */
  add(loops: Loops, target: Entries, scale: number, source: Entries): void;
  copy(loops: Loops, target: Entries, source: Entries): void;
  /**
   * Room for the two factors of a matrix product, by rows, to be filled before `multiply` is called. All three matrices
   * last only until the next product. No size may be 0.
   */
  product(rows: number, inner: number, columns: number): { left: Entries; right: Entries; multiply(): Entries };
}

/** A copy of an array, on which the kernels can work. */
export function stored(kernels: TensorKernels, values: Float64Array): Float64Array {
  const data = kernels.zeros(values.length);
  data.set(values);
  return data;
}

export const sizeOf = (shape: Shape): number => shape.reduce((count, { size }) => count * size, 1);

export const whole = (data: Float64Array): Entries => ({ data, offset: 0 });

/** The layout without gaps in which the last index runs fastest. */
export function denseLayout(shape: Shape): TensorLayout {
  return shape.map(({ index, size }, at) => ({ index, size, stride: sizeOf(shape.slice(at + 1)) }));
}

const axisOf = (layout: TensorLayout, name: string): TensorIndex | undefined =>
  layout.find(({ index }) => index === name);

/** target += scale * source, where the two have the same indices in any order. */
export function prepareSum(target: TensorLayout, source: TensorLayout, kernels: TensorKernels): TensorOperation {
  const loops = loopsOver(target, source);
  return (sum, scale, term) => kernels.add(loops, sum, scale, term);
}

/** target += scale * first * second, summed over the indices that the factors share. The target has all the others. */
export function prepareContraction(
  target: TensorLayout,
  first: TensorLayout,
  second: TensorLayout,
  kernels: TensorKernels,
): TensorOperation {
  // The larger factor decides the order of the indices, so that it is often copied in one run.
  const [large, small] = sizeOf(first) >= sizeOf(second) ? [first, second] : [second, first];
  const inner = large.filter(({ index }) => axisOf(small, index));
  const [left, right] = inner.length === 0 || inner[0] === large[0] ? [small, large] : [large, small];
  const [rows, columns] = [left, right].map((layout) => layout.filter(({ index }) => axisOf(target, index)));
  const [rowCount, innerCount, columnCount] = [rows, inner, columns].map(sizeOf);
  const leftLoops = loopsOver(denseLayout([...rows, ...inner]), left);
  const rightLoops = loopsOver(denseLayout([...inner, ...columns]), right);
  const resultLoops = loopsOver(target, denseLayout([...rows, ...columns]));
  return (sum, scale, a, b) => {
    const product = kernels.product(rowCount, innerCount, columnCount);
    kernels.copy(leftLoops, product.left, left === first ? a : b);
    kernels.copy(rightLoops, product.right, left === first ? b : a);
    kernels.add(resultLoops, sum, scale, product.multiply());
  };
}

/** Indices that follow each other in both tensors make one loop. */
function loopsOver(target: TensorLayout, source: TensorLayout): Loops {
  const sizes = [1, 1, 1, 1];
  const to = [0, 0, 0, 0];
  const from = [0, 0, 0, 0];
  let loop = 4;
  for (const { index, size, stride } of target.toReversed()) {
    const other = axisOf(source, index)?.stride ?? 0;
    if (loop === 4 || stride !== to[loop] * sizes[loop] || other !== from[loop] * sizes[loop]) {
      to[--loop] = stride;
      from[loop] = other;
    }
    sizes[loop] *= size;
  }
  return new Int32Array(sizes.concat(to, from));
}
