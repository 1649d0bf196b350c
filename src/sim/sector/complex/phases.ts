// The phases of one stretch, in one pass over the amplitudes. A term is a sign of the row times a sign of the column, so
// a row's factors are a product over the few sets of beta orbitals that the terms read.
import type { Spin } from '../../../chemistry/electronic-structure.js';
import { addScaled, dot } from '../../../linalg/vectors.js';
import { paritySign32 } from '../../../pauli/bits.js';
import type { Space } from '../space.js';
import type { PhaseTerm } from './stretches.js';

/** The real and the imaginary parts of a vector. */
export type Parts<Vector = Float64Array> = readonly [re: Vector, im: Vector];

/** A term, by its place among the angles, with its sign for each string of one spin. */
interface Signed {
  readonly term: number;
  readonly signs: Float64Array;
}

/** Visits a row, with the place of its first amplitude, its first column, and the factor of each column from there. */
type RowVisitor = (row: number, offset: number, first: number, factors: Parts) => void;

export class PhasePass {
  private readonly ofRows: Signed[] = [];
  private readonly ofColumns: Signed[] = [];
  /** The terms that read both spins, grouped by their signs on the columns. */
  private readonly crossed: { columns: Float64Array; terms: Signed[] }[] = [];

  constructor(
    private readonly space: Space,
    terms: readonly PhaseTerm[],
  ) {
    const known = new Map<string, Float64Array>();
    const signsOf = (spin: Spin, mask: number): Float64Array => {
      const signs = known.get(spin + mask) ?? Float64Array.from(space[spin].all, (bits) => paritySign32(bits & mask));
      known.set(spin + mask, signs);
      return signs;
    };
    const groups = new Map<number, Signed[]>();
    for (const [term, { alpha, beta }] of terms.entries()) {
      if (beta === 0) this.ofRows.push({ term, signs: signsOf('alpha', alpha) });
      else if (alpha === 0) this.ofColumns.push({ term, signs: signsOf('beta', beta) });
      else groups.set(beta, [...(groups.get(beta) ?? []), { term, signs: signsOf('alpha', alpha) }]);
    }
    for (const [beta, group] of groups) this.crossed.push({ columns: signsOf('beta', beta), terms: group });
  }

  /** The phase of each string of either spin, where no term reads both. */
  bySpin(angles: Float64Array): Record<Spin, Float64Array> | undefined {
    return this.crossed.length === 0 ? this.ownPhases(angles) : undefined;
  }

  forward(angles: Float64Array, [re, im]: Parts): void {
    this.eachRow(angles, (_row, offset, _first, [cos, sin]) => multiply(re, im, offset, cos, sin));
  }

  /** Undoes `forward` on amplitudes that are interleaved with their co-state's, and gives the derivative by each angle. */
  backward(angles: Float64Array, [re, im]: Parts): Float64Array {
    const { alpha, beta } = this.space;
    const [byRow, ...byGroup] = [0, ...this.crossed].map(() => new Float64Array(alpha.all.length));
    const [byColumn, slopes, ones] = [0, 0, 1].map((value) => new Float64Array(beta.all.length).fill(value));
    this.eachRow(angles, (row, offset, first, [cos, sin]) => {
      const own = slopes.subarray(0, cos.length);
      divide(re, im, offset, cos, sin, own);
      byRow[row] = dot(own, ones);
      addScaled(byColumn.subarray(first, first + own.length), 1, own);
      for (const [k, { columns }] of this.crossed.entries()) byGroup[k][row] = dot(own, columns.subarray(first));
    });
    const gradient = new Float64Array(angles.length);
    const collect = (terms: readonly Signed[], sums: Float64Array): void => {
      for (const { term, signs } of terms) gradient[term] = dot(signs, sums);
    };
    collect(this.ofRows, byRow);
    collect(this.ofColumns, byColumn);
    for (const [k, { terms }] of this.crossed.entries()) collect(terms, byGroup[k]);
    return gradient;
  }

  private ownPhases(angles: Float64Array): Record<Spin, Float64Array> {
    const { alpha, beta } = this.space;
    return {
      alpha: sumOf(this.ofRows, angles, alpha.all.length),
      beta: sumOf(this.ofColumns, angles, beta.all.length),
    };
  }

  private eachRow(angles: Float64Array, visit: RowVisitor): void {
    const { alpha, beta, blocks, rowOffsets } = this.space;
    const { alpha: rows, beta: columns } = this.ownPhases(angles);
    const weights = this.crossed.map(({ terms }) => sumOf(terms, angles, alpha.all.length));
    for (let block = 0; block < blocks.length; block++) {
      const first = beta.starts[block];
      const own = columns.subarray(first, beta.starts[block + 1]);
      const [cos, sin] = [own.map(Math.cos), own.map(Math.sin)];
      const factors: Parts = [cos.slice(), sin.slice()];
      for (let row = alpha.starts[block]; row < alpha.starts[block + 1]; row++) {
        turnAll(factors[0], factors[1], cos, sin, rows[row]);
        for (let k = 0; k < weights.length; k++)
          turnBySigns(factors[0], factors[1], this.crossed[k].columns, first, weights[k][row]);
        visit(row, rowOffsets[row], first, factors);
      }
    }
  }
}

function sumOf(terms: readonly Signed[], angles: Float64Array, strings: number): Float64Array {
  const sums = new Float64Array(strings);
  for (const { term, signs } of terms) addScaled(sums, angles[term], signs);
  return sums;
}

/** (re, im) = (cos, sin) exp(i angle). */
function turnAll(re: Float64Array, im: Float64Array, cos: Float64Array, sin: Float64Array, angle: number): void {
  const c = Math.cos(angle);
  const s = Math.sin(angle);
  for (let k = 0; k < re.length; k++) {
    const x = cos[k];
    const y = sin[k];
    re[k] = c * x - s * y;
    im[k] = c * y + s * x;
  }
}

/** (re, im) *= exp(i sign angle). */
function turnBySigns(re: Float64Array, im: Float64Array, signs: Float64Array, first: number, angle: number): void {
  const c = Math.cos(angle);
  const sin = Math.sin(angle);
  for (let k = 0; k < re.length; k++) {
    const s = sin * signs[first + k];
    const x = re[k];
    const y = im[k];
    re[k] = c * x - s * y;
    im[k] = c * y + s * x;
  }
}

function multiply(re: Float64Array, im: Float64Array, offset: number, cos: Float64Array, sin: Float64Array): void {
  for (let k = 0, at = offset | 0; k < cos.length; k++, at++) {
    const x = re[at];
    const y = im[at];
    re[at] = cos[k] * x - sin[k] * y;
    im[at] = cos[k] * y + sin[k] * x;
  }
}

/** Divides pairs by the factors. The derivative by an amplitude's phase is 2 Re(conj(costate) i amplitude). */
function divide(
  re: Float64Array,
  im: Float64Array,
  offset: number,
  cos: Float64Array,
  sin: Float64Array,
  slopes: Float64Array,
): void {
  for (let k = 0, at = (2 * offset) | 0; k < cos.length; k++, at += 2) {
    const c = cos[k];
    const s = sin[k];
    const x = re[at];
    const y = im[at];
    const u = re[at + 1];
    const v = im[at + 1];
    slopes[k] = 2 * (v * x - u * y);
    re[at] = c * x + s * y;
    im[at] = c * y - s * x;
    re[at + 1] = c * u + s * v;
    im[at + 1] = c * v - s * u;
  }
}
