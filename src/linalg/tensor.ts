// Dense real tensors of up to four indices. A contraction lays its factors out as matrices and multiplies those.

/** An index of a tensor, named by a letter. Indices of the same name in two tensors run together. */
export interface Axis {
  readonly index: string;
  readonly size: number;
  readonly stride: number;
}

/** A tensor that lies in `data` from `offset` on. It may be a slice of a larger one. */
export interface TensorView {
  readonly data: Float64Array;
  readonly offset: number;
  readonly axes: readonly Axis[];
}

/**
 * Gives room for the two factors of a product, by rows, to be filled before `multiply` is called. All three matrices
 * last only until the next product. No size may be 0.
 */
export type MatrixProduct = (
  rows: number,
  inner: number,
  columns: number,
) => { readonly left: Float64Array; readonly right: Float64Array; multiply(): Float64Array };

type Shape = readonly Pick<Axis, 'index' | 'size'>[];

export const entriesOf = (shape: Shape): number => shape.reduce((count, { size }) => count * size, 1);

/** The whole of `data` as a tensor whose last index runs fastest. */
export function denseView(data: Float64Array, shape: Shape): TensorView {
  let stride = data.length;
  const axes = shape.map(({ index, size }) => {
    stride /= size;
    return { index, size, stride: stride | 0 };
  });
  return { data, offset: 0, axes };
}

const axisOf = ({ axes }: TensorView, name: string): Axis | undefined => axes.find(({ index }) => index === name);

/** target += scale * source, where the two have the same indices in any order. */
export function addTensor(target: TensorView, scale: number, source: TensorView): void {
  const sizes = [1, 1, 1, 1];
  const to = [0, 0, 0, 0];
  const from = [0, 0, 0, 0];
  // From the last index back. Indices that follow each other in both tensors make one loop.
  let loop = 4;
  for (let at = target.axes.length - 1; at >= 0; at--) {
    const { index, size, stride } = target.axes[at];
    const other = axisOf(source, index)?.stride ?? 0;
    if (loop === 4 || stride !== to[loop] * sizes[loop] || other !== from[loop] * sizes[loop]) {
      to[--loop] = stride;
      from[loop] = other;
    }
    sizes[loop] *= size;
  }
  for (let p = 0; p < sizes[0]; p++) {
    for (let q = 0; q < sizes[1]; q++) {
      const start = target.offset + p * to[0] + q * to[1];
      addPlane(target.data, start, to, scale, source.data, source.offset + p * from[0] + q * from[1], from, sizes);
    }
  }
}

/** The two inner loops, apart so that V8 compiles them early. */
function addPlane(
  target: Float64Array,
  targetStart: number,
  to: readonly number[],
  scale: number,
  source: Float64Array,
  sourceStart: number,
  from: readonly number[],
  sizes: readonly number[],
): void {
  const count = sizes[3];
  const targetStep = to[3];
  const sourceStep = from[3];
  for (let r = 0; r < sizes[2]; r++) {
    let write = targetStart + r * to[2];
    let read = sourceStart + r * from[2];
    for (let s = 0; s < count; s++, write += targetStep, read += sourceStep) target[write] += scale * source[read];
  }
}

/** Overwrites `room` with the tensor, its indices in the given order. */
function layOut(room: Float64Array, order: Shape, source: TensorView): void {
  const target = denseView(room, order);
  const isInOrder = target.axes.every(({ index, stride }) => axisOf(source, index)?.stride === stride);
  if (isInOrder) room.set(source.data.subarray(source.offset, source.offset + room.length));
  else {
    room.fill(0);
    addTensor(target, 1, source);
  }
}

/** target += scale * first * second, summed over the indices that the factors share. The target has all the others. */
export function addContraction(
  target: TensorView,
  scale: number,
  first: TensorView,
  second: TensorView,
  product: MatrixProduct,
): void {
  // The larger factor decides the layout, so that it can often be copied as it is.
  const [large, small] = entriesOf(first.axes) >= entriesOf(second.axes) ? [first, second] : [second, first];
  const inner = large.axes.filter(({ index }) => axisOf(small, index));
  const [left, right] = inner.length === 0 || inner[0] === large.axes[0] ? [small, large] : [large, small];
  const [rows, columns] = [left, right].map(({ axes }) => axes.filter(({ index }) => axisOf(target, index)));
  const room = product(entriesOf(rows), entriesOf(inner), entriesOf(columns));
  layOut(room.left, rows.concat(inner), left);
  layOut(room.right, inner.concat(columns), right);
  addTensor(target, scale, denseView(room.multiply(), rows.concat(columns)));
}
