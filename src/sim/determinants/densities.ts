// Density matrices summed over spin, in PySCF's index order. Each element is a sum of products of rows of the matrix of
// amplitudes, so the two-particle matrix takes as many multiplications as one product with the Hamiltonian.
import { Matrix } from '../../chemistry/matrix.js';
import { addScaled, range } from '../../linalg/vectors.js';
import { yieldToEventLoop } from '../../runtime.js';
import { allStrings } from '../sector/strings.js';
import { type CiState, type CiVector, realVectorsOf, spinFlipped, unblocked } from './ci-vector.js';
import { type Replacements, replacementsOf, signBelow } from './replacements.js';

/** Element (p, q) is <bra| a+_q a_p |ket>, summed over spin. The imaginary part is zero for real states. */
export interface OneParticleDensity {
  readonly real: Matrix;
  readonly imaginary: Matrix;
}

export function oneParticleDensity(bra: CiState, ket: CiState, orbitals: number): OneParticleDensity {
  const [real, imaginary] = [new Matrix(orbitals, orbitals), new Matrix(orbitals, orbitals)];
  for (const left of bra) {
    for (const right of ket) {
      addTransition(real, 1, left.real, right.real);
      addTransition(real, 1, left.imaginary, right.imaginary);
      addTransition(imaginary, 1, left.real, right.imaginary);
      addTransition(imaginary, -1, left.imaginary, right.real);
    }
  }
  return { real, imaginary };
}

function addTransition(density: Matrix, scale: number, bra?: CiVector, ket?: CiVector): void {
  if (!bra || !ket || bra.alpha.filled !== ket.alpha.filled || bra.beta.filled !== ket.beta.filled) return;
  // States of two circuits may be blocked by different symmetries.
  const [left, right] = bra.alpha === ket.alpha ? [bra, ket] : [unblocked(bra), unblocked(ket)];
  addScaled(density.data, scale, alphaTransition(left, right));
  addScaled(density.data, scale, alphaTransition(spinFlipped(left), spinFlipped(right)));
}

function alphaTransition(bra: CiVector, ket: CiVector): Float64Array {
  const n = ket.orbitals;
  const table = replacementsOf(ket.alpha, n);
  return Matrix.build(n, n, (p, q) => {
    let sum = 0;
    for (const [block, moves] of table[q * n + p].entries())
      if (moves.target === block) sum += contract(bra.blocks[block], moves, ket.blocks[block]);
    return sum;
  }).data;
}

/** The sum over k of signs[k] times the scalar product of row to[k] of `bra` and row from[k] of `ket`. */
function contract({ data: bra, columns }: Matrix, { from, to, signs }: Replacements, { data: ket }: Matrix): number {
  let total = 0;
  for (let k = 0; k < signs.length; k++) total += signs[k] * rowProduct(bra, to[k], ket, from[k], columns);
  return total;
}

/** The scalar product of two rows of `length` entries. Four sums at once keep the processor from waiting on any one. */
function rowProduct(
  left: Float64Array,
  leftRow: number,
  right: Float64Array,
  rightRow: number,
  length: number,
): number {
  let a = 0;
  let b = 0;
  let c = 0;
  let d = 0;
  let i = leftRow * length;
  let j = rightRow * length;
  const end = i + length;
  for (; i + 3 < end; i += 4, j += 4) {
    a += left[i] * right[j];
    b += left[i + 1] * right[j + 1];
    c += left[i + 2] * right[j + 2];
    d += left[i + 3] * right[j + 3];
  }
  while (i < end) a += left[i++] * right[j++];
  return a + b + c + d;
}

/** The real part of <a+_p a+_r a_s a_q>, with p and q of one spin and r and s of one spin, at ((p n + q) n + r) n + s. */
export async function twoParticleDensity(state: CiState, orbitals: number): Promise<Float64Array> {
  const density = new Float64Array(orbitals ** 4);
  for (const vector of realVectorsOf(state)) {
    await addAlphaPairs(density, vector);
    await addAlphaPairs(density, spinFlipped(vector));
    await addMixedPairs(density, vector);
  }
  return density;
}

/** Both electrons alpha: the sum over strings K of two electrons fewer of <psi| a+_p a+_r |K> <K| a_s a_q |psi>. */
async function addAlphaPairs(density: Float64Array, vector: CiVector): Promise<void> {
  const { orbitals: n, alpha } = vector;
  if (alpha.filled < 2) return;
  const add = (p: number, r: number, q: number, s: number, value: number): void => {
    density[((p * n + q) * n + r) * n + s] += value;
    density[((r * n + s) * n + p) * n + q] += value;
    density[((r * n + q) * n + p) * n + s] -= value;
    density[((p * n + s) * n + r) * n + q] -= value;
  };
  for (const rest of allStrings(n, alpha.filled - 2)) {
    const empty = range(n).filter((p) => !(rest & (1 << p)));
    const pairs = empty.flatMap((p, at) =>
      empty.slice(0, at).flatMap((r) => {
        const row = alpha.indexOf(rest | (1 << p) | (1 << r));
        const sign = signBelow(rest, p) * signBelow(rest, r);
        return row < 0 ? [] : { p, r, sign, block: alpha.blockOf[row], place: alpha.places[row] };
      }),
    );
    for (const [at, bra] of pairs.entries()) {
      const { data, columns } = vector.blocks[bra.block];
      for (let k = 0; k <= at; k++) {
        const ket = pairs[k];
        if (ket.block !== bra.block) continue;
        const value = bra.sign * ket.sign * rowProduct(data, bra.place, data, ket.place, columns);
        add(bra.p, bra.r, ket.p, ket.r, value);
        if (k < at) add(ket.p, ket.r, bra.p, bra.r, value);
      }
    }
    await yieldToEventLoop();
  }
}

/** One electron of each spin. The rows that a+_p a_q joins are gathered once, and then serve every r and s. */
async function addMixedPairs(density: Float64Array, { orbitals: n, alpha, beta, blocks }: CiVector): Promise<void> {
  const [alphaTable, betaTable] = [replacementsOf(alpha, n), replacementsOf(beta, n)];
  const add = (pq: number, rs: number, value: number): void => {
    density[pq * n * n + rs] += value;
    density[rs * n * n + pq] += value;
  };
  const reversed = (pq: number): number => (pq % n) * n + Math.floor(pq / n);
  for (const pq of range(n * n).filter((each) => each >= reversed(each))) {
    for (const [block, { target, from, to, signs }] of alphaTable[pq].entries()) {
      if (target < 0) continue;
      const [bra, ket] = [rowsAsColumns(blocks[target], to), rowsAsColumns(blocks[block], from, signs)];
      for (const [rs, moves] of betaTable.entries()) {
        if (moves[block].target !== target) continue;
        const value = contract(bra, moves[block], ket);
        add(pq, rs, value);
        if (pq !== reversed(pq)) add(reversed(pq), reversed(rs), value);
      }
      await yieldToEventLoop();
    }
  }
}

function rowsAsColumns({ columns, data }: Matrix, rows: Int32Array, signs?: Int32Array): Matrix {
  const count = rows.length;
  const gathered = new Float64Array(columns * count);
  for (let k = 0; k < count; k++) {
    const sign = signs?.[k] ?? 1;
    for (let from = rows[k] * columns, to = k; to < gathered.length; to += count) gathered[to] = sign * data[from++];
  }
  return new Matrix(columns, count, gathered);
}
