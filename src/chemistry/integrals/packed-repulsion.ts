import type { ReportProgress } from '../../feedback.js';
import { yieldToEventLoop } from '../../runtime.js';
import { Matrix } from '../matrix.js';
import { pairIndex } from './shell-pair.js';

/** (ij|kl) over basis functions, with one of each eight equal ones kept, at pairIndex(pairIndex(i, j), pairIndex(k, l)). */
export class PackedRepulsion {
  readonly values: Float64Array;

  constructor(readonly size: number) {
    this.values = new Float64Array(PackedRepulsion.lengthFor(size));
  }

  static lengthFor(size: number): number {
    const pairs = (size * (size + 1)) / 2;
    return (pairs * (pairs + 1)) / 2;
  }

  /** J_ij = sum of (ij|kl) D_kl and K_ik = sum of (ij|kl) D_jl, for a symmetric density D. */
  contract(density: Matrix): { coulomb: Matrix; exchange: Matrix } {
    const n = this.size;
    const [coulomb, exchange] = [new Matrix(n, n), new Matrix(n, n)];
    for (let i = 0; i < n; i++) {
      for (let j = 0; j <= i; j++) this.contractRow(i, j, density.data, coulomb.data, exchange.data);
    }
    return { coulomb: coulomb.plus(coulomb.transposed()), exchange: exchange.plus(exchange.transposed()) };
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

  /** All m^4 integrals over m orbitals, given as rows. */
  async transform(orbitals: Matrix, progress?: ReportProgress): Promise<Float64Array> {
    const { values, size: n } = this;
    const m = orbitals.rows;
    const [pairs, orbitalPairs] = [(n * (n + 1)) / 2, (m * (m + 1)) / 2];
    const row = new Float64Array(pairs);
    const advance = (done: number): Promise<void> => {
      progress?.({ stage: 'Orbital integrals', done, total: pairs + orbitalPairs });
      return yieldToEventLoop();
    };
    const half = new Matrix(orbitalPairs, pairs);
    for (let ij = 0; ij < pairs; ij++) {
      for (let kl = 0; kl < pairs; kl++) row[kl] = values[pairIndex(ij, kl)];
      const rs = transformPacked(row, orbitals);
      for (let at = 0; at < orbitalPairs; at++) half.data[at * pairs + ij] = rs[at];
      await advance(ij + 1);
    }
    const packed = new Float64Array(PackedRepulsion.lengthFor(m));
    for (let rs = 0; rs < orbitalPairs; rs++) {
      packed.set(transformPacked(half.row(rs), orbitals).subarray(0, rs + 1), pairIndex(rs, 0));
      await advance(pairs + rs + 1);
    }
    const pairOf = Matrix.build(m, m, pairIndex).data;
    return Matrix.build(m * m, m * m, (pq, rs) => packed[pairIndex(pairOf[pq], pairOf[rs])]).data;
  }
}

/** C A C^T for a symmetric A, from one packed triangle to another. */
function transformPacked(triangle: Float64Array, { rows: m, columns: n, data: orbitals }: Matrix): Float64Array {
  const result = new Float64Array((m * (m + 1)) / 2);
  const image = new Float64Array(n);
  for (let p = 0, to = 0; p < m; p++) {
    for (let k = 0, at = 0; k < n; k++) {
      const factor = orbitals[p * n + k];
      let sum = 0;
      for (let l = 0; l < k; l++, at++) {
        sum += triangle[at] * orbitals[p * n + l];
        image[l] += triangle[at] * factor;
      }
      image[k] = sum + triangle[at++] * factor;
    }
    for (let q = 0; q <= p; q++) {
      let sum = 0;
      for (let k = 0; k < n; k++) sum += image[k] * orbitals[q * n + k];
      result[to++] = sum;
    }
  }
  return result;
}
