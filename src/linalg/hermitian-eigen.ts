import { ComplexMatrix } from './complex-matrix.js';
import { largestMagnitude, range } from './vectors.js';

export interface HermitianEigensystem {
  /** The eigenvalues, ascending. */
  readonly values: readonly number[];
  /** The unitary U for which U A U* is diagonal: row k is the conjugate of eigenvector k. */
  readonly basis: ComplexMatrix;
}

const MAX_SWEEPS = 60;

/** Rows p and q become c p - conj(s) q and s p + c q, where s = re + i im. */
function rotateRows({ size, data }: ComplexMatrix, p: number, q: number, c: number, re: number, im: number): void {
  for (let a = 2 * p * size, b = 2 * q * size; a < 2 * (p + 1) * size; a += 2, b += 2) {
    const [pr, pi, qr, qi] = [data[a], data[a + 1], data[b], data[b + 1]];
    data[a] = c * pr - re * qr - im * qi;
    data[a + 1] = c * pi - re * qi + im * qr;
    data[b] = c * qr + re * pr - im * pi;
    data[b + 1] = c * qi + re * pi + im * pr;
  }
}

/** Diagonalises a small Hermitian matrix by Jacobi's rotations. ml-matrix has no complex numbers. */
export function hermitianEigen({ size, data: entries }: ComplexMatrix): HermitianEigensystem {
  const work = new ComplexMatrix(size, entries.slice());
  const basis = ComplexMatrix.identity(size);
  const { data } = work;
  const at = (row: number, column: number): number => 2 * (row * size + column);
  const negligible = Number.EPSILON * largestMagnitude(data);

  for (let sweep = 0, rotated = true; rotated && sweep < MAX_SWEEPS; sweep++) {
    rotated = false;
    for (let p = 0; p < size; p++) {
      for (let q = p + 1; q < size; q++) {
        const [re, im] = work.get(q, p);
        const coupling = Math.hypot(re, im);
        if (coupling <= negligible) continue;
        rotated = true;
        const [upper, lower] = [data[at(p, p)], data[at(q, q)]];
        const gap = (lower - upper) / (2 * coupling);
        const tangent = (gap < 0 ? -1 : 1) / (Math.abs(gap) + Math.hypot(1, gap));
        const cosine = 1 / Math.hypot(1, tangent);
        const sine = (cosine * tangent) / coupling;
        for (const matrix of [work, basis]) rotateRows(matrix, p, q, cosine, sine * re, sine * im);
        // The columns mirror the rows, and the four entries where they cross are known.
        data.set([upper - tangent * coupling, 0], at(p, p));
        data.set([lower + tangent * coupling, 0], at(q, q));
        data.set([0, 0], at(p, q));
        data.set([0, 0], at(q, p));
        for (const row of [p, q]) {
          for (let k = 0; k < size; k++) {
            data[at(k, row)] = data[at(row, k)];
            data[at(k, row) + 1] = -data[at(row, k) + 1];
          }
        }
      }
    }
  }
  const order = range(size).sort((a, b) => data[at(a, a)] - data[at(b, b)]);
  return {
    values: order.map((k) => data[at(k, k)]),
    basis: ComplexMatrix.build(size, (row, column) => basis.get(order[row], column)),
  };
}
