import { AntisymmetricNormalForm } from './antisymmetric.js';
import type { ComplexMatrix } from './complex-matrix.js';

/**
 * The eigenvalues of a Hermitian matrix H, and its eigenvectors on demand, for sizes past `hermitianEigen`.
 * Over the reals iH is antisymmetric. Once H is shifted to be positive, each plane that iH turns is one eigenvector
 * with its phases.
 */
export class HermitianSpectrum {
  /** The eigenvalues, ascending. */
  readonly values: Float64Array;
  private readonly form: AntisymmetricNormalForm;

  constructor({ size, data }: ComplexMatrix, onRow?: (row: number) => void) {
    let bound = 0;
    for (let row = 0; row < size; row++) {
      let sum = 0;
      for (let at = 2 * row * size; at < 2 * (row + 1) * size; at++) sum += Math.abs(data[at]);
      bound = Math.max(bound, sum);
    }
    const shift = 1.5 * bound || 1;
    const width = 2 * size;
    const real = new Float64Array(width * width);
    for (let row = 0; row < size; row++) {
      for (let column = row; column < size; column++) {
        const re = data[2 * (row * size + column)] + (row === column ? shift : 0);
        const at = 2 * (row * width + column);
        real[at] = real[at + width + 1] = -data[2 * (row * size + column) + 1];
        real[at + 1] = -re;
        real[at + width] = re;
      }
    }
    this.form = new AntisymmetricNormalForm(real, width, true, onRow && ((row) => onRow(row >> 1)));
    this.values = this.form.frequencies.slice(size).map((frequency) => frequency - shift);
  }

  /** A unit eigenvector, with real and imaginary parts interleaved. Those of equal eigenvalues are orthogonal too. */
  vector(index: number): Float64Array {
    const { length } = this.values;
    return this.form.fromNormal(new Float64Array(2 * length).fill(1, length + index, length + index + 1));
  }
}
