// `dot` and `addScaled` have a loop for typed arrays alone. V8 compiles each loop for the kinds of array that it has
// seen, and one that has seen them all is several times slower.

export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let sum = 0;
  if (a instanceof Float64Array && b instanceof Float64Array) for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  else for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

export function totalOf(values: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i];
  return sum;
}

export const averageOf = (values: ArrayLike<number>): number => totalOf(values) / values.length;

export function norm(vector: ArrayLike<number>): number {
  return Math.sqrt(dot(vector, vector));
}

export function largestMagnitude(vector: ArrayLike<number>): number {
  let largest = 0;
  for (let i = 0; i < vector.length; i++) largest = Math.max(largest, Math.abs(vector[i]));
  return largest;
}

/** target += scale * source. */
export function addScaled(target: Float64Array | number[], scale: number, source: ArrayLike<number>): void {
  if (target instanceof Float64Array && source instanceof Float64Array)
    for (let i = 0; i < target.length; i++) target[i] += scale * source[i];
  else for (let i = 0; i < target.length; i++) target[i] += scale * source[i];
}

/** Removes the parts along orthonormal vectors, in place. Twice, since once leaves too much where they nearly cancel. */
export function projectOut(target: Float64Array, units: readonly Float64Array[]): void {
  for (const unit of [...units, ...units]) addScaled(target, -dot(target, unit), unit);
}

/** 0, 1, ..., count - 1. */
export function range(count: number): number[] {
  // `Array.from` takes ten times as long.
  const numbers: number[] = [];
  for (let i = 0; i + 1 <= count; i++) numbers.push(i);
  return numbers;
}

/** A longer copy of a list, with zeros at its end. */
export function resized(list: Int32Array, length: number): Int32Array {
  const longer = new Int32Array(length);
  longer.set(list);
  return longer;
}
