export type Complex = readonly [re: number, im: number];

export const complexOf = (value: number | Complex): Complex => (typeof value === 'number' ? [value, 0] : value);

export const complexProduct = ([a, b]: Complex, [c, d]: Complex): Complex => [a * c - b * d, a * d + b * c];

export const conjugate = ([re, im]: Complex): Complex => [re, -im];

export const argumentOf = ([re, im]: Complex): number => Math.atan2(im, re);

/** The unit complex number exp(i angle). */
export const cis = (angle: number): Complex => [Math.cos(angle), Math.sin(angle)];

/** A small square complex matrix, by rows, with real and imaginary parts interleaved. ml-matrix has only real ones. */
export class ComplexMatrix {
  constructor(
    readonly size: number,
    readonly data: Float64Array = new Float64Array(2 * size * size),
  ) {}

  static build(size: number, entry: (row: number, column: number) => number | Complex): ComplexMatrix {
    const matrix = new ComplexMatrix(size);
    for (let row = 0; row < size; row++) {
      for (let column = 0; column < size; column++) {
        matrix.data.set(complexOf(entry(row, column)), 2 * (row * size + column));
      }
    }
    return matrix;
  }

  static fromRows(rows: readonly (readonly (number | Complex)[])[]): ComplexMatrix {
    return ComplexMatrix.build(rows.length, (row, column) => rows[row][column]);
  }

  static identity(size: number): ComplexMatrix {
    return ComplexMatrix.build(size, (row, column) => Number(row === column));
  }

  get(row: number, column: number): Complex {
    const at = 2 * (row * this.size + column);
    return [this.data[at], this.data[at + 1]];
  }

  toRows(): Complex[][] {
    const { size } = this;
    return Array.from({ length: size }, (_, row) => Array.from({ length: size }, (_, column) => this.get(row, column)));
  }

  adjoint(): ComplexMatrix {
    return ComplexMatrix.build(this.size, (row, column) => {
      const [re, im] = this.get(column, row);
      return [re, -im];
    });
  }

  times(right: ComplexMatrix): ComplexMatrix {
    const { size, data } = this;
    const product = new ComplexMatrix(size);
    for (let row = 0; row < size; row++) {
      for (let inner = 0; inner < size; inner++) {
        const re = data[2 * (row * size + inner)];
        const im = data[2 * (row * size + inner) + 1];
        if (re === 0 && im === 0) continue;
        for (let column = 0; column < size; column++) {
          const from = 2 * (inner * size + column);
          const to = 2 * (row * size + column);
          product.data[to] += re * right.data[from] - im * right.data[from + 1];
          product.data[to + 1] += re * right.data[from + 1] + im * right.data[from];
        }
      }
    }
    return product;
  }

  /** The largest difference between matching real or imaginary parts. */
  distance(other: ComplexMatrix): number {
    return this.data.reduce((largest, value, i) => Math.max(largest, Math.abs(value - other.data[i])), 0);
  }
}
