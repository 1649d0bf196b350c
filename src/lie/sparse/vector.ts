import type { PauliSentence } from '../../pauli/sentence.js';

/** A vector as its ascending indices, with values that are not zero. */
export interface SparseVector {
  readonly indices: Int32Array;
  readonly values: Float64Array;
}

export function sparseOf(entries: readonly (readonly [index: number, value: number])[]): SparseVector {
  const sorted = entries.filter(([, value]) => value !== 0).sort(([a], [b]) => a - b);
  const vector = { indices: new Int32Array(sorted.length), values: new Float64Array(sorted.length) };
  sorted.forEach(([index, value], at) => {
    vector.indices[at] = index;
    vector.values[at] = value;
  });
  return vector;
}

/** A sentence's coefficients, each at the position of its term. */
export function coefficientsOf({ terms }: PauliSentence): SparseVector {
  return sparseOf(terms.map(({ coefficient }, at) => [at, coefficient]));
}

export function entriesOf({ indices, values }: SparseVector): [index: number, value: number][] {
  return Array.from(indices, (index, at) => [index, values[at]]);
}

/** The first place in an ascending list that holds `index` or more. */
export function firstFrom(indices: Int32Array, index: number): number {
  let low = 0;
  for (let high = indices.length; low < high; ) {
    const middle = (low + high) >>> 1;
    if (indices[middle] < index) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function valueAt({ indices, values }: SparseVector, index: number): number {
  const at = firstFrom(indices, index);
  return at < indices.length && indices[at] === index ? values[at] : 0;
}

export function sparseDot({ indices, values }: SparseVector, dense: Float64Array): number {
  let sum = 0;
  for (let at = 0; at < indices.length; at++) sum += values[at] * dense[indices[at]];
  return sum;
}

/** dense += factor vector. */
export function scatter({ indices, values }: SparseVector, factor: number, dense: Float64Array): void {
  for (let at = 0; at < indices.length; at++) dense[indices[at]] += factor * values[at];
}

/** The columns of a sparse matrix in one block: column c lies from starts[c] to starts[c + 1]. */
export interface Columns {
  readonly starts: Int32Array;
  readonly indices: Int32Array;
  readonly values: Float64Array;
}

export function columnsOf(rows: readonly SparseVector[], width: number): Columns {
  const starts = new Int32Array(width + 2);
  for (const { indices } of rows) for (let at = 0; at < indices.length; at++) starts[indices[at] + 2]++;
  for (let column = 2; column < starts.length; column++) starts[column] += starts[column - 1];
  const columns = { starts, indices: new Int32Array(starts[width + 1]), values: new Float64Array(starts[width + 1]) };
  rows.forEach(({ indices, values }, row) => {
    for (let at = 0; at < indices.length; at++) {
      const place = starts[indices[at] + 1]++;
      columns.indices[place] = row;
      columns.values[place] = values[at];
    }
  });
  return columns;
}
