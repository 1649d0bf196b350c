import type { ReportProgress } from '../../feedback.js';
import { pairIndex, pairMembers } from '../../linalg/combinatorics.js';
import { yieldToEventLoop } from '../../runtime.js';
import { Matrix } from '../matrix.js';

/** The orbitals for each index of (pq|rs). */
export type OrbitalSets = readonly [Matrix, Matrix, Matrix, Matrix];

export interface CoulombAndExchange {
  readonly coulomb: Matrix;
  readonly exchange: Matrix;
}

/** What can be asked of the repulsion integrals over basis functions, however they are kept. */
export type BasisRepulsion = Pick<PackedRepulsion, 'contract' | 'closedShellField' | 'transform' | 'partialTransform'>;

/**
 * (ij|kl) over basis functions, with one of each eight equal ones kept, at pairIndex(pairIndex(i, j), pairIndex(k, l)).
 * Its plain loops serve the smallest molecules, and are the slow twin of `KernelRepulsion`.
 */
export class PackedRepulsion {
  constructor(
    readonly size: number,
    readonly values: Float64Array = new Float64Array(PackedRepulsion.lengthFor(size)),
  ) {}

  static lengthFor(size: number): number {
    const pairs = (size * (size + 1)) / 2;
    return (pairs * (pairs + 1)) / 2;
  }

  /** J_ij = sum of (ij|kl) D_kl and K_ik = sum of (ij|kl) D_jl, for a symmetric density D. */
  contract(density: Matrix): CoulombAndExchange {
    const n = this.size;
    const [coulomb, exchange] = [new Matrix(n, n), new Matrix(n, n)];
    for (let i = 0; i < n; i++) {
      for (let j = 0; j <= i; j++) this.contractRow(i, j, density.data, coulomb.data, exchange.data);
    }
    return { coulomb: coulomb.plus(coulomb.transposed()), exchange: exchange.plus(exchange.transposed()) };
  }

  /** J - K / 2, where `density` is that of both spins together. */
  closedShellField(density: Matrix): Matrix {
    const { coulomb, exchange } = this.contract(density);
    return coulomb.plus(exchange, -0.5);
  }

  /** Adds half of the eight images of each (ij|kl); the transposes supply the rest. Coinciding images count once. */
  private contractRow(
    i: number,
    j: number,
    density: Float64Array,
    coulomb: Float64Array,
    exchange: Float64Array,
  ): void {
    const { values, size: n } = this;
    const rowI = i * n;
    const rowJ = j * n;
    const scale = i === j ? 0.5 : 1;
    const densityIJ = 2 * density[rowI + j];
    let coulombIJ = 0;
    for (let k = 0, at = pairIndex(pairIndex(i, j), 0); k <= i; k++) {
      const rowK = k * n;
      const last = k === i ? j : k;
      const densityIK = density[rowI + k];
      const densityJK = density[rowJ + k];
      let exchangeIK = 0;
      let exchangeJK = 0;
      for (let l = 0; l <= last; l++) {
        let value = scale * values[at++];
        if (value === 0) continue;
        if (l === last) value *= k === i && l === k ? 0.25 : 0.5;
        coulombIJ += value * density[rowK + l];
        coulomb[rowK + l] += value * densityIJ;
        exchangeIK += value * density[rowJ + l];
        exchangeJK += value * density[rowI + l];
        exchange[rowI + l] += value * densityJK;
        exchange[rowJ + l] += value * densityIK;
      }
      exchange[rowI + k] += exchangeIK;
      exchange[rowJ + k] += exchangeJK;
    }
    coulomb[rowI + j] += 2 * coulombIJ;
  }

  /** All m^4 integrals over m orbitals, given as rows. Those that should be equal are exactly so. */
  async transform(orbitals: Matrix, progress?: ReportProgress): Promise<Float64Array> {
    return symmetrised(
      await this.partialTransform([orbitals, orbitals, orbitals, orbitals], progress),
      orbitals.rows,
      1 / 2,
    );
  }

  /**
   * (pq|rs) with each index over its own orbitals, given as rows, and with s running fastest. It takes about n^4 / 2
   * multiplications for each orbital of the last set, so that should be the smallest.
   */
  async partialTransform([p, q, r, s]: OrbitalSets, progress?: ReportProgress): Promise<Float64Array> {
    const { values, size: n } = this;
    const [pairs, kets] = [pairIndex(n, 0), r.rows * s.rows];
    const advance = (done: number): Promise<void> => {
      progress?.({ stage: 'Orbital integrals', done, total: pairs + kets });
      return yieldToEventLoop();
    };
    const row = new Float64Array(pairs);
    const half = new Matrix(kets, pairs);
    for (let ij = 0; ij < pairs; ij++) {
      for (let kl = 0; kl < pairs; kl++) row[kl] = values[pairIndex(ij, kl)];
      const transformed = transformTriangle(row, r, s);
      for (let rs = 0; rs < kets; rs++) half.data[rs * pairs + ij] = transformed[rs];
      await advance(ij + 1);
    }
    const result = new Float64Array(p.rows * q.rows * kets);
    for (let rs = 0; rs < kets; rs++) {
      const transformed = transformTriangle(half.row(rs), p, q);
      for (let pq = 0; pq < transformed.length; pq++) result[pq * kets + rs] = transformed[pq];
      await advance(pairs + rs + 1);
    }
    return result;
  }
}

/** Overwrites X(pq|rs) over m orbitals with `scale` times X(pq|rs) + X(rs|pq), the same in all eight orders. */
export function symmetrised(all: Float64Array, m: number, scale: number): Float64Array {
  const members = pairMembers(m);
  const [forward, backward] = [members.map(([p, q]) => p * m + q), members.map(([p, q]) => q * m + p)];
  const row = m * m;
  for (let a = 0; a < members.length; a++) {
    const pq = forward[a];
    const qp = backward[a];
    for (let b = 0; b <= a; b++) {
      const rs = forward[b];
      const sr = backward[b];
      const value = scale * (all[pq * row + rs] + all[rs * row + pq]);
      all[pq * row + rs] = all[pq * row + sr] = all[qp * row + rs] = all[qp * row + sr] = value;
      all[rs * row + pq] = all[sr * row + pq] = all[rs * row + qp] = all[sr * row + qp] = value;
    }
  }
  return all;
}

/** left A right^T, for a symmetric A that is given as a packed triangle. */
function transformTriangle(triangle: Float64Array, left: Matrix, { rows, columns: n, data }: Matrix): Float64Array {
  const result = new Float64Array(left.rows * rows);
  const image = new Float64Array(n);
  for (let q = 0; q < rows; q++) {
    for (let k = 0, at = 0; k < n; k++) {
      const factor = data[q * n + k];
      let sum = 0;
      for (let l = 0; l < k; l++, at++) {
        sum += triangle[at] * data[q * n + l];
        image[l] += triangle[at] * factor;
      }
      image[k] = sum + triangle[at++] * factor;
    }
    for (let p = 0; p < left.rows; p++) {
      let sum = 0;
      for (let k = 0; k < n; k++) sum += image[k] * left.data[p * n + k];
      result[p * rows + q] = sum;
    }
  }
  return result;
}

/** The symmetric matrix with this packed lower triangle. */
export function unpackTriangle(triangle: Float64Array, size: number): Matrix {
  const data = new Float64Array(size * size);
  for (let i = 0, ij = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) data[i * size + j] = data[j * size + i] = triangle[ij++];
  }
  return new Matrix(size, size, data);
}
