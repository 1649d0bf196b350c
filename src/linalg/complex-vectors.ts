// Complex vectors, with real and imaginary parts interleaved.
import { type Complex, ComplexMatrix } from './complex-matrix.js';
import { norm } from './vectors.js';

/** <a|b>. */
export function inner(a: Float64Array, b: Float64Array): Complex {
  let re = 0;
  let im = 0;
  for (let at = 0; at < a.length; at += 2) {
    re += a[at] * b[at] + a[at + 1] * b[at + 1];
    im += a[at] * b[at + 1] - a[at + 1] * b[at];
  }
  return [re, im];
}

/** target += factor source. */
export function addMultiple(target: Float64Array, re: number, im: number, source: Float64Array): void {
  for (let at = 0; at < target.length; at += 2) {
    target[at] += re * source[at] - im * source[at + 1];
    target[at + 1] += re * source[at + 1] + im * source[at];
  }
}

export function normalised(vector: Float64Array): Float64Array {
  const length = norm(vector);
  return vector.map((value) => value / length);
}

/** The Hermitian matrix of <unit_i|image_j>, where each image is a Hermitian operator times that unit. */
export function matrixBetween(units: readonly Float64Array[], images: readonly Float64Array[]): ComplexMatrix {
  const size = units.length;
  const matrix = new ComplexMatrix(size);
  const { data } = matrix;
  for (let row = 0; row < size; row++) {
    for (let column = row; column < size; column++) {
      const [re, im] = inner(units[row], images[column]);
      data[2 * (row * size + column)] = data[2 * (column * size + row)] = re;
      if (row === column) continue;
      data[2 * (row * size + column) + 1] = im;
      data[2 * (column * size + row) + 1] = -im;
    }
  }
  return matrix;
}
