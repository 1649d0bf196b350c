// Dense real tensors of up to four indices. An operation is prepared once from the layouts of its tensors, and then
// runs on any data. A contraction lays its factors out as matrices and multiplies those.

/** An index of a tensor, named by a letter. Indices of the same name in two tensors run together. */
export interface Axis {
  readonly index: string;
  readonly size: number;
  readonly stride: number;
}

export type Layout = readonly Axis[];

export type Shape = readonly Pick<Axis, 'index' | 'size'>[];

/** The entries of a tensor, which may be a slice of a larger one. */
export interface Entries {
  readonly data: Float64Array;
  readonly offset: number;
}

/** Adds `scale` times the product of the factors to the target. */
export type TensorOperation = (target: Entries, scale: number, ...factors: Entries[]) => void;

/**
 * Gives room for the two factors of a product, by rows, to be filled before `multiply` is called. All three matrices
 * last only until the next product. No size may be 0.
 */
export type MatrixProduct = (
  rows: number,
  inner: number,
  columns: number,
) => { readonly left: Float64Array; readonly right: Float64Array; multiply(): Float64Array };

export const sizeOf = (shape: Shape): number => shape.reduce((count, { size }) => count * size, 1);

export const whole = (data: Float64Array): Entries => ({ data, offset: 0 });

/** The layout without gaps in which the last index runs fastest. */
export function denseLayout(shape: Shape): Layout {
  return shape.map(({ index, size }, at) => ({ index, size, stride: sizeOf(shape.slice(at + 1)) }));
}

const axisOf = (layout: Layout, name: string): Axis | undefined => layout.find(({ index }) => index === name);

/** target += scale * source, where the two have the same indices in any order. */
export function prepareSum(target: Layout, source: Layout): TensorOperation {
  const loops = loopsOver(target, source);
  return (sum, scale, term) => walk(addPlane, loops, sum, scale, term);
}

/** target += scale * first * second, summed over the indices that the factors share. The target has all the others. */
export function prepareContraction(
  target: Layout,
  first: Layout,
  second: Layout,
  product: MatrixProduct,
): TensorOperation {
  // The larger factor decides the order of the indices, so that it can often be copied as it is.
  const [large, small] = sizeOf(first) >= sizeOf(second) ? [first, second] : [second, first];
  const inner = large.filter(({ index }) => axisOf(small, index));
  const [left, right] = inner.length === 0 || inner[0] === large[0] ? [small, large] : [large, small];
  const [rows, columns] = [left, right].map((layout) => layout.filter(({ index }) => axisOf(target, index)));
  const [rowCount, innerCount, columnCount] = [rows, inner, columns].map(sizeOf);
  const copyLeft = prepareCopy([...rows, ...inner], left);
  const copyRight = prepareCopy([...inner, ...columns], right);
  const add = prepareSum(target, denseLayout([...rows, ...columns]));
  return (sum, scale, a, b) => {
    const room = product(rowCount, innerCount, columnCount);
    copyLeft(room.left, left === first ? a : b);
    copyRight(room.right, left === first ? b : a);
    add(sum, scale, whole(room.multiply()));
  };
}

/** Overwrites an array with a tensor, its indices in the given order. */
function prepareCopy(order: Shape, source: Layout): (room: Float64Array, entries: Entries) => void {
  const loops = loopsOver(denseLayout(order), source);
  if (loops.sizes[3] === sizeOf(order) && loops.from[3] === 1) {
    return (room, { data, offset }) => room.set(data.subarray(offset, offset + room.length));
  }
  return (room, entries) => walk(copyPlane, loops, whole(room), 1, entries);
}

/** Four nested loops, the outermost first, with the strides of each in the target and in the source. */
interface Loops {
  readonly sizes: Int32Array;
  readonly to: Int32Array;
  readonly from: Int32Array;
}

/** Indices that follow each other in both tensors make one loop. */
function loopsOver(target: Layout, source: Layout): Loops {
  const [sizes, to, from] = [Int32Array.of(1, 1, 1, 1), new Int32Array(4), new Int32Array(4)];
  let loop = 4;
  for (const { index, size, stride } of target.toReversed()) {
    const other = axisOf(source, index)?.stride ?? 0;
    if (loop === 4 || stride !== to[loop] * sizes[loop] || other !== from[loop] * sizes[loop]) {
      to[--loop] = stride;
      from[loop] = other;
    }
    sizes[loop] *= size;
  }
  return { sizes, to, from };
}

/** The two inner loops, from given places in the target and the source. */
type Plane = (
  loops: Loops,
  target: Float64Array,
  at: number,
  source: Float64Array,
  start: number,
  scale: number,
) => void;

function walk(plane: Plane, loops: Loops, target: Entries, scale: number, source: Entries): void {
  const { sizes, to, from } = loops;
  for (let p = 0; p < sizes[0]; p++) {
    for (let q = 0; q < sizes[1]; q++) {
      const at = target.offset + p * to[0] + q * to[1];
      plane(loops, target.data, at, source.data, source.offset + p * from[0] + q * from[1], scale);
    }
  }
}

const addPlane: Plane = ({ sizes, to, from }, target, at, source, start, scale) => {
  const count = sizes[3];
  const targetStep = to[3];
  const sourceStep = from[3];
  for (let r = 0; r < sizes[2]; r++) {
    let write = at + r * to[2];
    let read = start + r * from[2];
    for (let s = 0; s < count; s++, write += targetStep, read += sourceStep) target[write] += scale * source[read];
  }
};

/** Its target has no gaps. */
const copyPlane: Plane = ({ sizes, from }, target, at, source, start) => {
  const step = from[3];
  for (let r = 0, write = at; r < sizes[2]; r++) {
    for (let read = start + r * from[2], end = write + sizes[3]; write < end; read += step)
      target[write++] = source[read];
  }
};
