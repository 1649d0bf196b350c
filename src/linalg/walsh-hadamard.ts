/**
 * In place, values[k] becomes the sum over z of (-1)^|k & z| values[z]. The length is a power of two. With `columns`,
 * it is each column of a matrix, stored by rows, that is transformed.
 */
export function walshHadamard(values: Float64Array, columns = 1): void {
  for (let half = columns; half < values.length; half *= 2) {
    for (let start = 0; start < values.length; start += 2 * half) {
      for (let low = start; low < start + half; low++) {
        const difference = values[low] - values[low + half];
        values[low] += values[low + half];
        values[low + half] = difference;
      }
    }
  }
}
