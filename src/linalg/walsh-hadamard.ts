/** In place, values[k] becomes the sum over z of (-1)^|k & z| values[z]. The length is a power of two. */
export function walshHadamard(values: Float64Array): void {
  for (let half = 1; half < values.length; half *= 2) {
    for (let start = 0; start < values.length; start += 2 * half) {
      for (let low = start; low < start + half; low++) {
        const difference = values[low] - values[low + half];
        values[low] += values[low + half];
        values[low + half] = difference;
      }
    }
  }
}
